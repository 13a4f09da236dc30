using System.Text.Json;

namespace Bathtub.Cli.Tests;

public class AgedUnitCommandTests
{
    private const string Motors = "examples/motors.csv";

    [Theory]
    [InlineData("", "fit")]
    [InlineData("recommended.", "analyze")]
    [InlineData("groups.1.", "fit", "--by", "site")]
    public void Times_are_additional_to_the_age(string path, params string[] command)
    {
        JsonElement json = Tool.Json([.. command, Motors, "--age", "1000", "--at", "500"]);
        var model = LifeDistribution.Parse(json.At(path + "model").GetString());

        Assert.Equal(1000, json.Number(path + "age"));
        Assert.Equal("additional", json.At(path + "timesAre").GetString());
        Approx.Equal(
            model.Reliability(1500) / model.Reliability(1000),
            json.Number(path + "at.0.reliability.estimate")
        );
        Approx.Equal(
            0.9 * model.Reliability(1000),
            model.Reliability(1000 + json.Number(path + "designLife.0.time.estimate"))
        );
    }

    [Fact]
    public void The_text_says_whose_reliability_it_is() =>
        Assert.StartsWith(
            "For a unit that has survived to 1,000 hours, the reliability for a further 500 hours is",
            Tool.Run("fit", Motors, "--age", "1000", "--at", "500").Output
        );

    [Fact]
    public void A_pass_fail_test_with_no_shape_is_pointed_to_its_binomial_bounds()
    {
        const string test = "lower,upper,count\n0,500,3\n500,,17\n";

        Assert.Contains("binomial bounds", Tool.RunWithInput(test, "fit", "-").Error);
        Assert.Equal("binomial", Tool.JsonWithInput(test, "empirical", "-").At("bounds").GetString());
    }
}
