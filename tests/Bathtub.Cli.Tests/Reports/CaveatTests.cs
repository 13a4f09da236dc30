using System.Text.RegularExpressions;

namespace Bathtub.Cli.Tests;

/// <summary>The commands agree with one another, and put serious doubts first.</summary>
public class CaveatTests
{
    private const string Header = "time,state,count,site\n";
    private const string Replace = "replace - --planned-cost 1 --failure-cost 5";
    private const string WholeYears = "time,state,count\n1,F,64\n2,F,32\n3,F,16\n4,F,8\n4,S,8\n";

    private static readonly string WithOutlier = Header + Lives(24, shape: 3.5, scale: 900) + "9000,F,1,a\n";
    private static readonly string TwoPopulations = Header + Lives(30, 4, 100) + Lives(30, 4, 3000);

    [Fact]
    public void A_failure_free_period_changes_the_advice_for_a_falling_rate()
    {
        string rows = Header + Lives(40, shape: 0.7, scale: 600, threshold: 1000);
        Assert.Contains("Replacing units just before that period ends may pay", Text(rows, "analyze -"));
        Assert.StartsWith("Replace at age 99", Text(rows, Replace));
    }

    [Fact]
    public void A_limited_population_is_advised_as_replace_decides()
    {
        string rows = Header + Lives(40, shape: 2, scale: 100) + "2000,S,400,a\n";
        Assert.Contains("planned replacement does not pay in the long run", Text(rows, "analyze -"));
        Assert.StartsWith("Run to failure", Text(rows, Replace));
    }

    [Theory]
    [InlineData(Replace)]
    [InlineData(Replace + " --dist weibull")]
    [InlineData("burn-in - --mission 1")]
    [InlineData("forecast - --horizon 1 --units 5")]
    public void A_decision_begins_with_the_doubt_about_its_data(string command)
    {
        string repairs = File.ReadAllText(Repository.PathOf("examples/repairs.csv"));
        Assert.StartsWith("These rows look like repair histories", Text(repairs, command));
        Assert.StartsWith("The fitted failure rate depends on how the ages were rounded", Text(WholeYears, command));
        Assert.Matches("^(No model fits|This model fits the data poorly)", Text(WithOutlier, command));
    }

    [Fact]
    public void A_rejected_model_is_named_as_such()
    {
        string replacement = Text(WithOutlier, Replace);
        Assert.DoesNotContain("recommends", replacement);
        Assert.DoesNotContain("never replacing", replacement);
        Assert.Contains("With the row, the rejected", Text(WithOutlier, "analyze -"));

        // The third of 25 failures takes the Kaplan-Meier estimate below 90%: 900 (−ln(1 − 2.5/24))^(1/3.5).
        Assert.Contains("Nonparametric B10 life,479.0", Text(WithOutlier, "analyze - --csv"));
    }

    [Fact]
    public void Mixed_conditions_are_in_the_headline()
    {
        string rows = Header + Lives(30, 2, 100) + Lives(30, 2, 300, site: "b");
        Assert.Contains("The lives differ by 'site'", Text(rows, "analyze -").Split("Read ")[0]);
    }

    [Fact]
    public void A_plain_fit_is_flagged_or_said_to_be_untested()
    {
        string ordinary = Lives(60, 2, 100, site: "b");
        Assert.Contains("The data clearly depart from the Weibull", Text(TwoPopulations, "fit -"));
        Assert.Contains("group 'a' clearly depart", Text(TwoPopulations + ordinary, "fit - --by site"));
        Assert.EndsWith("not tested. To test it, use bathtub analyze.", Text(Header + ordinary, "fit -"));
    }

    [Fact]
    public void An_expected_count_is_rounded_one_way()
    {
        string rows = Header + Lives(40, shape: 2, scale: 100) + "2000,S,400,a\n";
        string text = Text(rows, "forecast - --horizon 9000 --dist weibull");
        string headline = Regex.Match(text, @"Expect about (\d+) failures").Groups[1].Value;
        Assert.Contains($"The Weibull gives {headline} expected failures", text);
    }

    [Fact]
    public void A_constant_rate_is_not_taken_for_early_failures()
    {
        const string rows = "time,state,count\n1,F,15\n2,F,14\n3,F,10\n4,F,7\n5,F,10\n6,F,9\n7,F,2\n8,F,7\n8,S,6\n";
        string text = Text(rows, "analyze - --rounded up");
        Assert.Contains("The data cannot tell whether the failure rate falls or rises", text);
        Assert.DoesNotContain("failed much earlier", text);
    }

    [Fact]
    public void The_tail_of_a_rival_alone_is_no_disagreement()
    {
        IEnumerable<string> failures = Lives(200, shape: 0.5, scale: 5000).Split('\n').Take(90);
        string text = Text(Header + string.Join('\n', failures) + "\n1800,S,110,a\n", "analyze -");
        Assert.Contains("log-logistic", text);
        Assert.DoesNotContain("disagree", text);
    }

    [Theory]
    [InlineData("lower,upper,count\n0,1000,3\n1000,,47\n", "analyze -", "bathtub empirical FILE")]
    [InlineData("time,state,count\n1000,S,40\n", "forecast - --horizon 500", "add --shape K to this command")]
    [InlineData("", "burn-in weibull(shape=0.5,scale=5000) --mission 500", "burn-in time. Add --target R.")]
    public void The_advice_names_the_next_step(string rows, string command, string advice) =>
        Assert.Contains(advice, Text(rows, command));

    [Fact]
    public void A_forecast_from_a_log_says_that_it_counts_only_the_next_failures()
    {
        const string command =
            "forecast examples/logs/work-orders.csv --fleet examples/logs/assets.csv --as-of 2026-06-30 "
            + "--failed Corrective --horizon 100 --model weibull(shape=2,scale=300)";
        Assert.Contains("To count every failure, add --replace.", Text("", command));
        Assert.DoesNotContain("only the next failure", Text("", command + " --replace"));
    }

    /// <summary>Everything that a command prints, on one line.</summary>
    private static string Text(string rows, string command)
    {
        Outcome outcome = Tool.RunWithInput(rows, command.Split(' '));
        return Regex.Replace(outcome.Output + outcome.Error, @"\s+", " ").Trim();
    }

    /// <summary>Failures at evenly spaced quantiles of a Weibull.</summary>
    private static string Lives(int count, double shape, double scale, double threshold = 0, string site = "a")
    {
        double Age(int rank) => threshold + scale * Math.Pow(-Math.Log(1 - (rank + 0.5) / count), 1 / shape);
        return string.Concat(
            Enumerable.Range(0, count).Select(rank => FormattableString.Invariant($"{Age(rank):G8},F,1,{site}\n"))
        );
    }
}
