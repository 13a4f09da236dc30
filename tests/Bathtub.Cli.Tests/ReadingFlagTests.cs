using System.Text.Json;

namespace Bathtub.Cli.Tests;

public class ReadingFlagTests
{
    private static readonly string[] Trial =
    [
        "examples/trial.csv",
        "--time",
        "T",
        "--state",
        "D",
        "--failed",
        "1",
        "--skip-bad-rows",
    ];

    [Fact]
    public void The_JSON_accounts_for_every_column()
    {
        JsonElement json = Tool.Json(["fit", .. Trial, "--column", "entry=W"]);
        Assert.Equal("""["Oven (C)"]""", JsonSerializer.Serialize(json.At("input.unusedColumns")));
        Assert.Equal("W", json.At("input.columns.entry").GetString());
    }

    [Fact]
    public void Conditions_may_be_repeated()
    {
        string[][] rows = [.. File.ReadLines(Repository.PathOf("examples/trial.csv")).Select(line => line.Split(','))];
        int expected = rows.Count(row => row[3] == "125" && row[0] == "0");
        JsonElement json = Tool.Json(["convert", .. Trial, "--where", "oven=125", "--where", "W<1"]);
        Assert.Equal(expected, json.Number("data.units"));
    }

    [Theory]
    [InlineData("--by \"Oven (C)\"", "analyze")]
    [InlineData("--where \"Oven (C)=125\"", "forecast", "--horizon", "100")]
    public void Mixed_conditions_name_the_command_to_run(string flag, params string[] command)
    {
        JsonElement json = Tool.Json([.. command, .. Trial]);
        JsonElement warning = json.At("warnings")
            .EnumerateArray()
            .Single(found => found.At("code").GetString() == "mixed-conditions");
        Assert.EndsWith(flag, warning.At("message").GetString());
    }

    [Fact]
    public void Groups_of_one_condition_each_are_not_mixed() =>
        Assert.DoesNotContain("mixed-conditions", Tool.Run(["analyze", .. Trial, "--by", "oven", "--json"]).Output);

    [Fact]
    public void A_condition_is_found_however_far_down_it_changes()
    {
        IEnumerable<string> rows = Enumerable
            .Range(0, 20_000)
            .Select(row => row < 15_000 ? $"{1000 + (row % 997)},F,a" : $"{100 + (row % 499)},F,b");
        JsonElement json = Tool.JsonWithInput(
            "hours,state,site\n" + string.Join('\n', rows),
            "analyze",
            "-",
            "--bounds",
            "none"
        );
        Assert.Contains("mixed-conditions", json.WarningCodes());
    }

    [Fact]
    public void A_rate_comes_from_the_sums_of_a_table_of_times_at_risk()
    {
        JsonElement json = Tool.Json("rate", "estimate", "examples/exposure.csv");
        Assert.Equal(123_650.0 / 9, json.Number("mtbf.estimate"), 6);
        Assert.Empty(json.WarningCodes());
    }

    [Fact]
    public void A_mistyped_flag_gets_the_nearest_one() =>
        Assert.Contains("Did you mean --where?", Tool.Run("fit", "examples/fans.csv", "--wehre", "a=1").Error);
}
