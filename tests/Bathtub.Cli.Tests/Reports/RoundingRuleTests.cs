using System.Globalization;
using System.Text.RegularExpressions;
using Bathtub.Reporting;

namespace Bathtub.Cli.Tests;

/// <summary>One quantity is rounded one way, in a report's finding, tables, plots and warnings.</summary>
public partial class RoundingRuleTests
{
    [Theory]
    [InlineData(13_615.4, "13,615")]
    [InlineData(999.96, "1,000")]
    [InlineData(1.05845, "1.058")]
    [InlineData(0.000012346, "1.235e-5")]
    [InlineData(2.5e9, "2.5e9")]
    public void The_library_and_reports_round_alike(double value, string expected)
    {
        Assert.Equal(expected, Display.Number(value));
        Assert.Equal(expected, new Estimate(value, double.NaN, double.NaN).ToString());
        Assert.Equal(
            $"exponential(rate={expected.Replace(",", "")})",
            new ExponentialDistribution(value).ToRoundedString()
        );
    }

    [Theory]
    [InlineData("mttf.estimate")]
    [InlineData("parameters.scale.estimate")]
    [InlineData("parameters.shape.estimate")]
    [InlineData("designLife.0.time.estimate")]
    public void A_result_has_one_form_in_a_whole_report(string path)
    {
        double value = Tool.Json("analyze", "examples/fans.csv").Number($"recommended.{path}");
        Report report = Report.Of(LifeAnalysis.Of(IO.LifeDataReader.Read(Repository.PathOf("examples/fans.csv")).Data));

        // The methods repeat the model with every digit, on purpose.
        string html = report.ToHtml().Split("To repeat this")[0].Split("</style>")[1];
        string shown = report.ToText() + Tag().Replace(html, " ");
        double[] roundings = [.. Enumerable.Range(3, 6).Select(digits => RoundedTo(digits, value))];
        double[] forms = [.. NumbersIn(shown).Where(roundings.Contains)];

        Assert.InRange(forms.Length, 3, int.MaxValue);
        Assert.Single(forms.Distinct());
    }

    [Fact]
    public void A_forecasts_total_is_the_same_in_the_finding_and_the_table()
    {
        // Of 100 units, 100(1 − e^−0.052) = 5.07 are expected to fail.
        string text = Tool.Run(
            "forecast",
            "--units",
            "100",
            "--model",
            "exponential(rate=0.052)",
            "--horizon",
            "1"
        ).Output;

        Assert.StartsWith("Expect about 5 failures (90% prediction interval 2 to 9)", text, StringComparison.Ordinal);
        Assert.Matches(@"Total +0 +1 +5 +2 +9\n", text);
    }

    private static double RoundedTo(int digits, double value) =>
        double.Parse(value.ToString($"G{digits}", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    private static IEnumerable<double> NumbersIn(string text) =>
        Number().Matches(text).Select(match => double.Parse(match.Value, CultureInfo.InvariantCulture));

    [GeneratedRegex("<[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex(@"\d+(,\d{3})*(\.\d+)?")]
    private static partial Regex Number();
}
