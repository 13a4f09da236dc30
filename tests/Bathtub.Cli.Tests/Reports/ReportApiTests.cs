using System.Text.Json;
using Bathtub.IO;
using Bathtub.Reporting;

namespace Bathtub.Cli.Tests;

/// <summary>Reports as a C# user meets them.</summary>
public class ReportApiTests
{
    private static readonly LifeData Lives = LifeData.Create([410, 820, 1150, 1530, 1900, 2480], [3000, 3000]);

    [Fact]
    public void The_report_of_a_fit_is_that_of_its_summary()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Lives);
        var context = new ReportContext { TimeUnit = "cycles" };
        GoodnessOfFit test = fit.TestGoodnessOfFit();

        string json = Report.Of(fit, context, test).ToJson();

        Assert.Equal(Report.Of(fit.Summarize(), context, test).ToJson(), json);
        Assert.Equal("cycles", JsonElement.Parse(json).At("timeUnit").GetString());
        Assert.Equal(test.PValue, JsonElement.Parse(json).Number("goodnessOfFit.pValue"));
    }

    [Fact]
    public void The_report_of_a_fit_can_be_cancelled()
    {
        LifeFit fit = LifeFamily.Weibull.Fit(Lives);
        var cancelled = new CancellationToken(canceled: true);
        Assert.ThrowsAny<OperationCanceledException>(() => Report.Of(fit, cancellationToken: cancelled));
    }

    [Fact]
    public void A_report_prints_its_finding_on_one_line()
    {
        ModelMeasures measures = LifeDistribution.Parse("exponential(mttf=1234.56)").Measure();
        var context = new ReportContext { TimeUnit = "engine\nhours", Warnings = [new("own", "Take care.")] };
        Assert.Equal(
            "Life model. The mean life (MTTF) is 1,235 engine hours. The failure rate is constant (random failures). "
                + "The report has 1 warning.",
            Report.Of(measures, context).ToString()
        );
    }

    [Fact]
    public void A_plot_prints_its_title_or_its_problem()
    {
        LifeDistribution model = LifeDistribution.Parse("limited(weibull(shape=2, scale=10), fraction=0.2)");
        Dictionary<string, ReportPlot> plots = Report.Of(model.Measure()).ToPlots().ToDictionary(plot => plot.Name);
        Assert.Equal("Failure rate (failure-rate)", plots["failure-rate"].ToString());
        Assert.StartsWith("The plot “Mean residual life” is not drawn", plots["mean-residual-life"].ToString());
    }

    [Fact]
    public void A_saved_result_prints_its_rounded_model()
    {
        SavedResult saved = SavedResult.Parse(
            """{"schema": 1, "timeUnit": "km", "model": "weibull(shape=1.23456, scale=500)", "parameters": {}}"""
        );
        Assert.Equal("Saved model: weibull(shape=1.235, scale=500), fitted to data, ages in km", saved.ToString());
    }

    [Fact]
    public void A_context_and_its_input_print_what_they_hold()
    {
        var input = new ReportInput("fans.csv") { Description = "a list of ages" };
        var context = new ReportContext { Input = input, TimeUnit = "km" };
        Assert.Equal("fans.csv, read as a list of ages", input.ToString());
        Assert.Equal("Report context: input fans.csv, ages in km, 0 warnings", context.ToString());
    }

    [Fact]
    public void A_reading_prints_what_was_read()
    {
        using var stream = new MemoryStream("time,state\n10,F\n20,F\n30,S\n"u8.ToArray());
        LifeDataReading reading = LifeDataReader.Read(stream, "fans.csv");
        Assert.Equal($"fans.csv: {reading.Description}; 3 units: 2 failures, 1 suspension", reading.ToString());
    }

    [Fact]
    public void Characters_that_XML_forbids_are_replaced_and_surrogate_pairs_are_kept()
    {
        string text = "a\uD800b\uFFFE\U0001F527<";
        Assert.Equal("a\uFFFDb\uFFFD\U0001F527&lt;", new Markup().Add($"{text}").ToString());
    }
}
