namespace Bathtub.Cli.Tests;

/// <summary>The sentences that a report leads with, on lives at even probabilities of known distributions.</summary>
public class FindingTests
{
    [Fact]
    public void A_mixture_says_what_share_fails_early_and_when()
    {
        string finding = Finding(Lives("a", 20, shape: 3, scale: 100) + Lives("a", 80, 4, 5000), "--mixture", "2");

        // The medians are 100 (ln 2)^(1/3) = 88.5 and 5,000 (ln 2)^(1/4) = 4,562.
        Assert.Matches(@"20% \(.*\) of the units fail early\. Half of those fail within 88\.\d+,", finding);
        Assert.Matches(@"Another 80% have a median life of 4,5\d\d\.", finding);
    }

    [Fact]
    public void A_threshold_is_given_as_a_failure_free_period() =>
        Assert.Matches(@"failure-free period of 5\d\d", Finding(Lives("a", 80, 2, 100, start: 510), "--threshold"));

    [Fact]
    public void A_limited_failure_population_gives_the_share_that_can_fail() =>
        Assert.Contains(
            "the share of the units that can fail is 4% (",
            Finding(Lives("a", 40, 2, 100) + "a,9000,S,960\n", "--limited"),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_life_beyond_the_data_is_called_an_extrapolation()
    {
        const string Sentence = "This is an extrapolation: the oldest unit has reached age 300.";
        string failures = Lives("a", 10, 2, 100);

        Assert.EndsWith(Sentence, Finding(failures + "a,300,S,990\n"), StringComparison.Ordinal);
        Assert.DoesNotContain("extrapolation", Finding(failures), StringComparison.Ordinal);
    }

    [Fact]
    public void The_group_that_lasts_longer_is_named() =>
        Assert.StartsWith(
            "Group b lasts longer: its B10 life is",
            Finding(Lives("a", 30, 2, 100) + Lives("b", 30, 2, 300), "--by", "lot"),
            StringComparison.Ordinal
        );

    [Fact]
    public void Groups_whose_curves_cross_have_no_winner()
    {
        string finding = Finding(Lives("a", 40, 6, 100) + Lives("b", 40, 0.8, 300), "--by", "lot");

        Assert.Matches("Group a has the longest B10 life .* but group b has the longest MTTF", finding);
        Assert.DoesNotContain("lasts longer", finding, StringComparison.Ordinal);
    }

    [Fact]
    public void Like_groups_are_not_ranked() =>
        Assert.StartsWith(
            "The data do not show that any group lasts longer",
            Finding(Lives("a", 20, 2, 100) + Lives("b", 20, 2, 104), "--by", "lot"),
            StringComparison.Ordinal
        );

    [Fact]
    public void A_close_second_and_a_group_with_no_failures_are_named()
    {
        string rows = Lives("a", 20, 2, 100) + Lives("b", 20, 2, 400) + Lives("c", 20, 2, 410) + "d,9000,S,50\n";

        string finding = Finding(rows, "--by", "lot");

        Assert.Contains("do not establish the lead of group c over group b.", finding, StringComparison.Ordinal);
        Assert.StartsWith("Group d may last longest: it has no failures in 50", finding, StringComparison.Ordinal);
        Assert.Contains("Of the other groups, group c lasts longest", finding, StringComparison.Ordinal);
    }

    /// <summary>The first paragraph that <c>fit</c> prints, on one line.</summary>
    private static string Finding(string rows, params string[] flags)
    {
        Outcome outcome = Tool.RunWithInput("lot,time,state,count\n" + rows, ["fit", "-", .. flags]);
        Assert.True(outcome.ExitCode == 0, outcome.Error);
        return outcome.Output.Split("\n\n")[0].Replace('\n', ' ');
    }

    private static string Lives(string lot, int count, double shape, double scale, double start = 0)
    {
        double Age(int rank) => start + scale * Math.Pow(-Math.Log(1 - (rank + 0.5) / count), 1 / shape);
        return string.Concat(
            Enumerable.Range(0, count).Select(rank => FormattableString.Invariant($"{lot},{Age(rank)},F,1\n"))
        );
    }
}
