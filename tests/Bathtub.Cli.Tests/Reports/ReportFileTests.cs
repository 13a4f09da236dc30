using System.Security.Cryptography;
using System.Text.RegularExpressions;
using System.Xml.Linq;
using Bathtub.Reporting;

namespace Bathtub.Cli.Tests;

public sealed class ReportFileTests : IDisposable
{
    private readonly DirectoryInfo _folder = Directory.CreateTempSubdirectory("bathtub");

    public static TheoryData<string> SampleNames => [.. Samples.Names];

    private string ReportPath => Path.Combine(_folder.FullName, "report.html");

    private string PlotFolder => Path.Combine(_folder.FullName, "plots");

    public void Dispose() => _folder.Delete(recursive: true);

    [Fact]
    public void A_report_goes_from_the_finding_to_how_to_repeat_it()
    {
        Outcome outcome = Samples.Run("fans", "--report", ReportPath);
        Assert.Equal(Samples.Run("fans").Output, outcome.Output);

        string html = File.ReadAllText(ReportPath);
        byte[] input = File.ReadAllBytes(Repository.PathOf("examples/fans.csv"));
        string hash = Convert.ToHexStringLower(SHA256.HashData(input));
        string[] parts =
        [
            "B10 life: 3,137 hours",
            "B10 life (hours)",
            "<h2>Warnings",
            "<svg",
            "smallest extreme value</td>",
            hash,
            "bathtub analyze",
            "Bathtub 0.",
        ];
        int[] places = Array.ConvertAll(parts, part => html.IndexOf(part, StringComparison.Ordinal));
        Assert.DoesNotContain(-1, places);
        Assert.Equal(places.Order(), places);
        Assert.DoesNotMatch(@"<script|<link|\b(src|href|style)=|https?:|@import", html);
    }

    [Theory]
    [InlineData("fans", "candidate-lives candidates density failure-rate mean-residual-life probability reliability")]
    [InlineData(
        "modes and entry",
        "density failure-rate mean-residual-life mode-failure-rates modes probability reliability"
    )]
    [InlineData("markup", "contours density failure-rate group-lives mean-residual-life probability reliability")]
    [InlineData("no failures", "probability reliability")]
    [InlineData("life table", "density failure-rate reliability")]
    [InlineData("series", "cumulative-hazard density failure-rate mean-residual-life reliability")]
    [InlineData("renewals", "fleet-failure-rate forecast")]
    [InlineData("burn-in", "burn-in burn-in-loss failure-rate")]
    [InlineData("replace", "cost-rate failure-rate reliability")]
    [InlineData("growth", "crow-amsaa cumulative")]
    public void Plots_have_stable_names(string sample, string names)
    {
        Samples.Run(sample, "--plots", PlotFolder);
        Assert.Equal(
            names.Split(' '),
            Directory.GetFiles(PlotFolder).Select(Path.GetFileNameWithoutExtension).Order(StringComparer.Ordinal)
        );
    }

    [Theory]
    [MemberData(nameof(SampleNames))]
    public void Every_plot_is_drawn_as_plain_SVG_with_labelled_ticks(string sample)
    {
        Assert.DoesNotContain("not drawn", Samples.Run(sample, "--plots", PlotFolder).Error);
        string[] files = Directory.GetFiles(PlotFolder);
        Assert.NotEmpty(files);
        Assert.All(files, path =>
        {
            XElement svg = XElement.Load(path);
            HashSet<string> allowedElements = ["rect", "path", "text", "g", "clipPath", "circle"];
            Assert.Subset(allowedElements, svg.Descendants().Select(element => element.Name.LocalName).ToHashSet());
            Assert.DoesNotMatch("NaN|Infinity|∞", svg.ToString());
            AssertHasDistinctTickLabels(svg, "x");
            AssertHasDistinctTickLabels(svg, "y");
        });
    }

    [Fact]
    public void Names_from_a_file_stay_text()
    {
        string input = Path.Combine(_folder.FullName, OperatingSystem.IsWindows() ? "a&b.csv" : "<img src=x>.csv");
        File.WriteAllText(input, Samples.Groups(Samples.Markup, "odd \uFFFF\u202E").Replace("supplier", "<u>mode"));
        Outcome outcome = Tool.Run("fit", input, "--by", "<u>mode", "--report", ReportPath, "--plots", PlotFolder);
        Assert.Equal(0, outcome.ExitCode);

        string html = File.ReadAllText(ReportPath);
        Assert.DoesNotMatch("<script|<img|<u>|\u202E", html);
        Assert.Contains("&lt;script&gt;alert('&quot;&amp;')&lt;/script&gt;", html);
        Assert.Contains(XElement.Load(Path.Combine(PlotFolder, "probability.svg")).Descendants(), each =>
            each.Value == Samples.Markup
        );
    }

    [Theory]
    [InlineData("fit")]
    [InlineData("empirical")]
    [InlineData("empirical --method life-table")]
    public void A_report_on_100000_units_is_far_below_a_megabyte(string command)
    {
        string records = Samples.Weibull(units: 100_000, shape: 1.5, scale: 1000);
        Outcome outcome = Tool.RunWithInput(records, [.. command.Split(' '), "-", "--report", ReportPath]);
        Assert.Equal(0, outcome.ExitCode);
        Assert.InRange(new FileInfo(ReportPath).Length, 20_000, 300_000);
    }

    [Fact]
    public void A_plot_that_cannot_be_drawn_says_so_and_costs_nothing_else()
    {
        Outcome outcome = Tool.Run(
            "model",
            "limited(weibull(shape=2, scale=10), fraction=0.2)",
            "--report",
            ReportPath
        );
        Assert.Equal(0, outcome.ExitCode);
        Assert.Contains("“Mean residual life” is not drawn", outcome.Error);
        string html = File.ReadAllText(ReportPath);
        Assert.Contains("“Mean residual life” is not drawn", html);
        Assert.Contains("80% of the units never fail", html);
        Assert.Equal(4, Regex.Count(html, "<figure"));
    }

    [Fact]
    public void A_bug_in_a_plot_is_caught_but_a_cancellation_is_not()
    {
        var plot = new Plot("broken", "Broken", () => throw new InvalidOperationException("slip"));
        ReportPlot drawn = plot.Draw(default);
        Assert.Null(drawn.Svg);
        Assert.Contains("slip", drawn.Problem);
        Assert.Throws<OperationCanceledException>(() => plot.Draw(new CancellationToken(canceled: true)));
    }

    [Fact]
    public void A_file_that_cannot_be_written_still_leaves_the_numbers_and_the_input()
    {
        string input = Path.Combine(_folder.FullName, "lives.csv");
        string records = Samples.Weibull(units: 20, shape: 2, scale: 100);
        File.WriteAllText(input, records);
        (string Flag, string Destination)[] outputs =
        [
            ("--report", input),
            ("--plots", input),
            ("--report", Path.Combine(PlotFolder, "deeper", "out.html")),
        ];
        foreach ((string flag, string destination) in outputs)
        {
            Outcome outcome = Tool.Run("fit", input, flag, destination);
            Assert.Equal(2, outcome.ExitCode);
            Assert.Contains("B10 life", outcome.Output);
            Assert.Contains(destination, outcome.Error);
        }

        Assert.Equal(records, File.ReadAllText(input));
        Assert.Single(_folder.GetFileSystemInfos());
    }

    [Fact]
    public void A_flag_is_not_taken_for_the_name_of_a_report()
    {
        Outcome outcome = Tool.Run("fit", "examples/fans.csv", "--report", "--json");
        Assert.Equal(2, outcome.ExitCode);
        Assert.Contains("--report", outcome.Error);
    }

    [Fact]
    public void A_result_with_no_plot_still_has_a_report()
    {
        Outcome outcome = Tool.Run(
            "plan",
            "--reliability",
            "0.9",
            "--confidence",
            "0.9",
            "--report",
            ReportPath,
            "--plots",
            PlotFolder
        );
        Assert.Contains("no plot", outcome.Error);
        Assert.Contains("Test 22 units", File.ReadAllText(ReportPath));
    }

    private static void AssertHasDistinctTickLabels(XElement svg, string axis)
    {
        IEnumerable<XElement> ticks = svg.Descendants().Where(element => (string)element.Attribute("class") == axis);
        string[] labels = [.. ticks.Select(tick => tick.Value)];
        Assert.True(labels.Length >= 2, $"The {axis} axis has {labels.Length} labels.");
        Assert.Distinct(labels);
    }
}
