using System.Text.Json;

namespace Bathtub.Cli.Tests;

public class LogCommandTests
{
    private const string Orders = "examples/logs/work-orders.csv";

    private static readonly string[] Flags =
    [
        "--fleet",
        "examples/logs/assets.csv",
        "--as-of",
        "2026-06-30",
        "--failed",
        "Corrective",
    ];

    private static int Failures =>
        File.ReadLines(Repository.PathOf(Orders)).Count(line => line.Contains(",Corrective,"));

    [Fact]
    public void A_shuffled_export_goes_to_a_report_in_one_command()
    {
        string path = Path.Combine(Directory.CreateTempSubdirectory("bathtub").FullName, "report.html");
        JsonElement json = Tool.Json(["fit", Orders, .. Flags, "--report", path]);
        string html = File.ReadAllText(path);
        Directory.Delete(Path.GetDirectoryName(path), recursive: true);

        Assert.Equal(Failures, json.Number("data.failures"));
        Assert.Equal("seal leak", json.At("log.worstModes.0.name").GetString());
        Assert.Contains("Pareto chart of units", html);
        Assert.Contains("Pareto chart of failure modes", html);
        Assert.Contains("Event timeline", html);
        Assert.DoesNotContain("is not drawn", html);
    }

    [Fact]
    public void Growth_counts_every_failure_as_a_repair() =>
        Assert.Equal(Failures, Tool.Json(["growth", Orders, .. Flags]).Number("repairs"));

    [Fact]
    public void A_forecast_has_one_running_life_for_each_unit() =>
        Assert.Contains(
            "among 12 units",
            Tool.Run(["forecast", Orders, .. Flags, "--horizon", "365", "--model", "exponential(rate=0.002)"]).Output
        );

    [Fact]
    public void Times_at_risk_are_summed_for_a_rate()
    {
        JsonElement json = Tool.JsonWithInput(
            "Asset,Days,Failures\nA,300,5\nB,200,0\nC,100,2",
            "rate",
            "estimate",
            "-"
        );
        Assert.Equal(7, json.Number("failures"));
        Assert.Equal(600, json.Number("totalTime"));
    }
}
