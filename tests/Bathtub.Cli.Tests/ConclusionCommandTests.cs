using System.Text.Json;

namespace Bathtub.Cli.Tests;

public class ConclusionCommandTests
{
    // Half of the survivors fail in each year, so the rate is ln 2 a year.
    private const string WholeYears = "time,state,count\n1,F,64\n2,F,32\n3,F,16\n4,F,8\n4,S,8\n";

    [Fact]
    public void Whole_years_draw_a_warning_that_names_the_flag()
    {
        JsonElement json = Tool.JsonWithInput(WholeYears, "analyze", "-");
        Assert.Equal(JsonValueKind.Null, json.At("hazardTrend").ValueKind);
        Assert.Equal("coarse-ages", json.At("trendCaveat").GetString());
        Assert.Contains("--rounded up", json.At("warnings").ToString());
        Assert.Contains("coarse-ages", Tool.JsonWithInput(WholeYears, "fit", "-").WarningCodes());
    }

    [Fact]
    public void Rounded_ages_are_read_as_intervals()
    {
        JsonElement json = Tool.JsonWithInput(WholeYears, "fit", "-", "--rounded", "up");
        Assert.Equal(1, json.Number("parameters.shape.estimate"), 6);
        Assert.Equal(1 / Math.Log(2), json.Number("parameters.scale.estimate"), 6);
        Assert.DoesNotContain("coarse-ages", json.WarningCodes());
    }

    [Fact]
    public void Completed_years_may_be_0()
    {
        const string completed = "time,state,count\n0,F,64\n1,F,32\n2,F,16\n3,F,8\n4,S,8\n";
        JsonElement json = Tool.JsonWithInput(completed, "fit", "-", "--rounded", "down");
        Assert.Equal(1 / Math.Log(2), json.Number("parameters.scale.estimate"), 6);
        Assert.Equal(2, Tool.RunWithInput(completed, "fit", "-", "--rounded", "up").ExitCode);
    }

    [Theory]
    [InlineData("--step needs --rounded", "--step", "1")]
    [InlineData("--rounded must be one of up, nearest, down", "--rounded", "yes")]
    [InlineData("--step must be a finite number above 0", "--rounded", "up", "--step", "0")]
    public void Wrong_rounding_flags_are_explained(string message, params string[] flags)
    {
        Outcome outcome = Tool.RunWithInput(WholeYears, ["fit", "-", .. flags]);
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(message, outcome.Error);
    }

    [Fact]
    public void Repair_histories_are_not_called_wear_out()
    {
        string text = Tool.Run("analyze", "examples/repairs.csv").Output;
        Assert.StartsWith("These rows look like repair histories", text);
        Assert.Contains("growth", text);
        Assert.DoesNotContain("wear-out", text);
    }

    [Fact]
    public void A_rejected_model_is_not_the_headline()
    {
        // Five separate clusters of 40 failures, in which the 20th failure is at 1,019.
        IEnumerable<double> ages = Enumerable.Range(0, 200).Select(i => 1000 * Math.Pow(3, i / 40) + i % 40);
        string input = "hours\n" + string.Join('\n', ages);

        string text = Tool.RunWithInput(input, "analyze", "-", "--bounds", "none").Output;
        Assert.StartsWith("No model fits these data", text);
        Assert.Contains("B10 life: 1,019 hours", text);
        Assert.DoesNotContain("recommended", text);
        JsonElement json = Tool.JsonWithInput(input, "analyze", "-", "--bounds", "none");
        Assert.Equal(1019, json.Number("nonparametric.designLife.0.time.estimate"));
    }
}
