using System.Text.Json;

namespace Bathtub.Cli.Tests;

public class DecisionCommandTests
{
    private const string Fans = "examples/fans.csv";
    private const string Motors = "examples/motors.csv";

    [Theory]
    [InlineData("fit")]
    [InlineData("analyze")]
    public void A_saved_result_a_data_file_and_model_text_are_the_same_model(string command)
    {
        string saved = Tool.Run(command, Fans, "--json").Output,
            text = Tool.Json("fit", Fans).At("model").GetString();
        JsonElement fromSaved = Tool.JsonWithInput(saved, "model", "-"),
            fromData = Tool.Json("model", Fans);
        Assert.All([fromSaved, fromData, Tool.JsonWithInput(text + "\n", "model", "-")], result =>
            Assert.Equal(text, result.At("model").GetString())
        );
        Assert.All([fromSaved, fromData], result => Assert.Contains("fit-taken-as-known", result.WarningCodes()));
    }

    [Theory]
    [InlineData("wear-out-unproven", "replace examples/fans.csv --planned-cost 1 --failure-cost 100")]
    [InlineData("shape-contradicted", "fit examples/fans.csv --shape 5")]
    [InlineData("bound-below-zero", "fit examples/fans.csv --dist normal --reliability 0.99")]
    [InlineData("suspensions-ungrouped", "fit examples/motors.csv --by mode")]
    [InlineData("starts-after-horizon", "forecast examples/fans.csv --horizon 300 --add 5@400")]
    public void An_answer_that_would_mislead_is_warned_of(string code, string command) =>
        Assert.Contains(code, Tool.Json(command.Split(' ')).WarningCodes());

    [Theory]
    [InlineData("forecast --horizon 100")]
    [InlineData("replace --planned-cost 1 --failure-cost 8")]
    [InlineData("burn-in --mission 100")]
    [InlineData("model")]
    public void Without_a_model_flag_a_decision_uses_the_recommended_model(string command)
    {
        string[] words = [.. command.Split(' '), Motors];
        string recommended = Tool.Json("analyze", Motors).At("recommended.model").GetString();
        string weibull = Tool.Json("fit", Motors).At("model").GetString();

        Assert.NotEqual(weibull, recommended);
        Assert.Equal(recommended, Tool.Json(words).At("model").GetString());
        Assert.Contains("recommends", Tool.Run(words).Output);
        Assert.Equal(weibull, Tool.Json([.. words, "--dist", "weibull"]).At("model").GetString());
    }

    [Fact]
    public void A_forecast_lists_its_models_and_a_named_one_is_warned_of_a_rival()
    {
        string[] words = ["forecast", "examples/nevada.csv", "--horizon", "36"];
        JsonElement averaged = Tool.Json(words);
        JsonElement named = Tool.Json([.. words, "--dist", "weibull"]);

        Assert.Equal(named.Number("total.lower"), averaged.Number("models.0.lower"));
        Assert.True(averaged.Number("total.lower") < named.Number("total.lower"));
        Assert.Contains("limited failure population", Tool.Run(words).Output);
        Assert.DoesNotContain("models-disagree", averaged.WarningCodes());
        Assert.Contains("models-disagree", named.WarningCodes());
    }

    [Fact]
    public void A_replacement_age_has_bounds_only_where_the_model_was_fitted()
    {
        string[] costs = ["--planned-cost", "1", "--failure-cost", "20"];
        JsonElement usual = Tool.Json(["replace", Fans, .. costs]);
        JsonElement surer = Tool.Json(["replace", Fans, "--confidence", "0.99", .. costs]);

        Assert.True(surer.Number("replaceAtBounds.lower") < usual.Number("replaceAtBounds.lower"));
        Assert.Equal("Infinity", usual.At("replaceAtBounds.upper").GetString());
        Assert.False(
            Tool.Json(["replace", "weibull(shape=2, scale=5)", .. costs]).TryGetProperty("replaceAtBounds", out _)
        );
    }

    [Fact]
    public void A_forecast_without_failures_has_a_bound_and_no_model_to_reopen()
    {
        const string survivors = "time,state,count\n1000,S,12\n";
        string saved = Tool.RunWithInput(
            survivors,
            "forecast",
            "-",
            "--shape",
            "2",
            "--horizon",
            "200",
            "--json"
        ).Output;

        // Each failure falls in the future with probability 0.44/1.44, and the cube of that is the first below 0.05.
        Assert.Equal(2, JsonElement.Parse(saved).Number("total.upper"));
        Assert.Equal(2, Tool.RunWithInput(saved, "model", "-").ExitCode);
    }

    [Fact]
    public void A_saved_decision_is_known_to_come_from_a_fit()
    {
        string saved = Tool.Run("replace", Fans, "--planned-cost", "1", "--failure-cost", "20", "--json").Output;
        Assert.Equal(["fit-taken-as-known"], Tool.JsonWithInput(saved, "model", "-").WarningCodes());
    }

    [Fact]
    public void A_header_with_its_unit_is_not_taken_for_model_text() =>
        Assert.StartsWith(
            "weibull",
            Tool.JsonWithInput("Time (h)\n10\n25\n70\n", "model", "-").At("model").GetString()
        );

    [Fact]
    public void A_forecast_names_the_riskiest_units_by_their_identifiers()
    {
        JsonElement forecast = Tool.JsonWithInput(
            "unit,time,state,usage\nA,100,S,1\nB,100,S,3\nC,50,F,1\n",
            "forecast",
            "-",
            "--model",
            "exponential(rate=0.001)",
            "--horizon",
            "10",
            "--add",
            "4@5",
            "--cost",
            "2"
        );
        Assert.Equal("B", forecast.At("riskiest.0.unit").GetString());
        Approx.Equal(
            2 * (6 - Math.Exp(-0.01) - Math.Exp(-0.03) - 4 * Math.Exp(-0.005)),
            forecast.Number("total.cost.expected")
        );
    }

    [Theory]
    [InlineData("--horizon", "forecast examples/fans.csv")]
    [InlineData("--horizon", "forecast examples/fans.csv --horizon 0")]
    [InlineData("--periods", "forecast examples/fans.csv --horizon 1 --periods 0")]
    [InlineData("--service-level", "forecast examples/fans.csv --horizon 1 --service-level 1")]
    [InlineData("--add", "forecast examples/fans.csv --horizon 1 --add 5")]
    [InlineData("--model", "forecast --units 5 --horizon 1")]
    [InlineData("--dist", "forecast --units 5 --horizon 1 --model exponential(rate=1) --dist gamma")]
    [InlineData("--mission", "burn-in exponential(rate=1) --target 0.9")]
    [InlineData("--target", "burn-in exponential(rate=1) --mission 1 --target 1")]
    [InlineData("--planned-cost", "replace exponential(rate=1) --planned-cost -1 --failure-cost 5")]
    [InlineData("absent.json", "replace absent.json --planned-cost 1 --failure-cost 5")]
    [InlineData("quotes", "replace weibull(shape=2, scale=5) --planned-cost 1 --failure-cost 5")]
    [InlineData("--shape", "plan --reliability 0.9 --mission 10 --test-time 20")]
    [InlineData("--units", "plan --reliability 0.9 --mission 10 --shape 2 --units 2 --failures 2")]
    [InlineData("unit", "growth examples/fans.csv")]
    public void An_impossible_argument_is_exit_2_and_is_named(string name, string command)
    {
        Outcome outcome = Tool.Run(command.Split(' '));
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(name, outcome.Error);
    }

    [Theory]
    [InlineData("{\"schema\": 1, \"model\": ", "line 1")]
    [InlineData("{\"schema\": 99}", "later version")]
    [InlineData("{\"schema\": 1, \"model\": null}", "no model")]
    [InlineData("{}", "not a result")]
    public void A_saved_result_that_cannot_be_used_says_why(string json, string reason)
    {
        Outcome outcome = Tool.RunWithInput(json, "model", "-");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains(reason, outcome.Error);
    }
}
