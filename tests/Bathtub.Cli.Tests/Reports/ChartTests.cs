using System.Globalization;
using System.Text.RegularExpressions;
using Bathtub.Reporting;

namespace Bathtub.Cli.Tests;

/// <summary>What the plots show, read back from their series and axes.</summary>
public class ChartTests
{
    private static readonly LifeData Fans = IO.LifeDataReader.Read(Repository.PathOf("examples/fans.csv")).Data;
    private static readonly LifeData Lives = LifeData.Create(
        [410, 520, 590, 640, 700, 780, 830, 910, 1050, 1300],
        [600, 1400]
    );

    public static TheoryData<string> Families =>
        [.. LifeFamily.All.Where(family => family.CanBeFitted).Select(family => family.Name)];

    [Theory]
    [MemberData(nameof(Families))]
    public void A_family_is_a_straight_line_on_its_own_paper(string name)
    {
        LifeFamily family = LifeFamily.Parse(name);
        Chart chart = ChartOf(family.Fit(Lives), "probability");

        IEnumerable<Point> visible = Only<LineSeries>(chart).Points.Where(chart.Contains);
        Point[] line = [.. visible.Select(point => new Point(chart.X.Position(point.X), chart.Y.Position(point.Y)))];
        Assert.True(line.Length > 50);

        double slope = (line[^1].Y - line[0].Y) / (line[^1].X - line[0].X);
        Assert.InRange(slope, 0.3, 3);
        Assert.All(line, point => Assert.Equal(line[0].Y + slope * (point.X - line[0].X), point.Y, 1e-6));
        Assert.Contains(family.DisplayName + " paper", chart.Notes[0]);
    }

    [Fact]
    public void Failures_stand_at_their_adjusted_ranks_and_suspensions_are_marked()
    {
        LifeData data = LifeData.Create([100, 300, 400], [200, 500]);
        LifeFit fit = LifeFamily.Weibull.Fit(data, new FitOptions { Ranks = RankMethod.Benard });
        Chart chart = ChartOf(fit, "probability");

        // Johnson's ranks for failures in places 1, 3 and 4 of 5 are 1, 2.25 and 3.5.
        double[] medianRanks = [0.7 / 5.4, 1.95 / 5.4, 3.2 / 5.4];
        Point[] points = [.. Only<ScatterSeries>(chart).Points];
        Assert.Equal([100.0, 300, 400], points.Select(point => point.X));
        Assert.All(points, (point, i) => Assert.Equal(medianRanks[i], point.Y, 1e-12));

        Assert.Equal([200.0, 500], Only<RugSeries>(chart).Values);
        Assert.Equal(500, chart.Observed.To);
        Assert.Equal(500, Only<LineSeries>(chart).SolidRange.To);
        Assert.True(chart.X.Maximum > 500);
    }

    [Theory]
    [InlineData("weibull", BoundsMethod.Auto, ModelStructure.Plain)]
    [InlineData("weibull", BoundsMethod.Fisher, ModelStructure.Plain)]
    [InlineData("normal", BoundsMethod.Likelihood, ModelStructure.Plain)]
    [InlineData("weibull", BoundsMethod.Fisher, ModelStructure.Limited)]
    public void The_band_is_within_two_pixels_of_the_bounds_that_the_tables_would_give(
        string family,
        BoundsMethod bounds,
        ModelStructure structure
    )
    {
        var options = new FitOptions
        {
            Bounds = bounds,
            Confidence = 0.95,
            Structure = structure,
        };
        LifeFit fit = LifeFamily.Parse(family).Fit(Fans, options);
        Report report = Report.Of(fit.Summarize());

        AssertBandFollowsBounds(ChartOf(report, "probability"), fit, reliability => 1 - reliability);
        AssertBandFollowsBounds(ChartOf(report, "reliability"), fit, reliability => reliability);
    }

    [Fact]
    public void A_cancellation_stops_a_band_that_is_being_computed()
    {
        using var source = new CancellationTokenSource();
        var fit = new PlottedFit(LifeFamily.Weibull.Fit(Lives).Summarize(), CancellationToken.None);

        // This is first called once some bounds are known. Its large errors ask for more of them.
        double CancelAndMagnify(double reliability)
        {
            source.Cancel();
            return 1000 * reliability % 1;
        }

        Assert.ThrowsAny<OperationCanceledException>(() =>
            BoundsSampler.Sample(fit, LinearAxis.Between("", 0, 1500), CancelAndMagnify, source.Token)
        );
    }

    [Fact]
    public void A_model_that_never_reaches_the_top_of_its_own_paper_goes_on_Weibull_paper()
    {
        LifeFit fit = LifeFamily.Gompertz.Fit(LifeData.Create([180], [900, 900, 900, 1500, 1500, 1500]));
        Assert.Equal("The plot is on Weibull paper.", ChartOf(fit, "probability").Notes[0]);
    }

    [Fact]
    public void A_tail_that_dies_away_does_not_flatten_the_failure_rate()
    {
        double[] failures = [2, 70, 120, 150, 180, 200, 220];
        LifeData data = LifeData.FromObservations([
            .. failures.Select(age => Observation.Failure(age)),
            Observation.Suspension(80_000, 4000),
        ]);
        var options = new FitOptions { Structure = ModelStructure.Limited, Bounds = BoundsMethod.None };

        Axis rate = ChartOf(LifeFamily.Weibull.Fit(data, options), "failure-rate").Y;
        Assert.InRange(rate.Maximum / rate.Minimum, 10, 1e5);
    }

    [Fact]
    public void The_parts_of_a_series_are_drawn_with_their_sum()
    {
        LifeDistribution system = LifeDistribution.Parse("series(exponential(rate=0.5), weibull(shape=2, scale=1))");
        Chart chart = ChartOf(Report.Of(system.Measure()), "failure-rate");

        Assert.Collection(
            chart.Series,
            total => AssertLineFollows(total, age => 0.5 + 2 * age),
            exponential => AssertLineFollows(exponential, _ => 0.5),
            weibull => AssertLineFollows(weibull, age => 2 * age)
        );
    }

    [Fact]
    public void The_marked_replacement_age_is_the_lowest_point_of_its_curve()
    {
        AgeReplacement replacement = AgeReplacement.Of(LifeFamily.Weibull.Create(2.5, 1000), 1, 5);
        Chart chart = ChartOf(Report.Of(replacement), "cost-rate");

        LineSeries costRate = chart.Series.OfType<LineSeries>().First();
        Point lowest = costRate.Points.Where(point => point.X > 0).MinBy(point => point.Y);
        Assert.Equal(lowest, Only<Callout>(chart).Point);
    }

    [Fact]
    public void The_marked_burn_in_is_where_the_curve_meets_the_target()
    {
        // With H = √t, a mission of 3 after a burn-in of 1 has H = 2 − 1.
        BurnIn burnIn = BurnIn.ToReach(LifeFamily.Weibull.Create(0.5, 1), 3, Math.Exp(-1));

        Point marked = Only<Callout>(ChartOf(Report.Of(burnIn), "burn-in")).Point;
        Approx.Equal(1, marked.X);
        Approx.Equal(Math.Exp(-1), marked.Y);
    }

    [Fact]
    public void An_axis_that_would_run_to_infinity_is_explained_and_not_called_a_bug()
    {
        // This model's 60% quantile is 2.5 to the power of 1000, which overflows a double.
        LifeDistribution model = LifeDistribution.Parse("pareto(shape=0.001, scale=1)");

        IReadOnlyList<ReportPlot> plots = Report.Of(BurnIn.ToReach(model, 1, 0.9)).ToPlots();
        Assert.NotEmpty(plots);
        Assert.All(plots, plot => Assert.EndsWith("is not drawn, since its range is not finite.", plot.Problem));
    }

    [Fact]
    public void Ticks_are_round_true_and_apart_on_any_range()
    {
        var random = new Random(7);
        for (int trial = 0; trial < 3000; trial++)
        {
            Interval numbers = RandomNumbers(random);
            Interval probabilities = RandomProbabilities(random);
            Axis axis = (trial % 4) switch
            {
                0 => LinearAxis.Between("", numbers.From, numbers.To),
                1 => LinearAxis.FromZero("", numbers.To),
                2 => LogAxis.Between("", numbers.From, numbers.To),
                _ => new ProbabilityAxis(p => Math.Log(p / (1 - p)), probabilities.From, probabilities.To),
            };
            bool isVertical = axis is ProbabilityAxis || trial % 8 < 4;
            AssertTicksAreReadable(axis, isVertical ? AxisSpace.Vertical(210) : AxisSpace.Horizontal(280));
        }
    }

    [Fact]
    public void A_line_skips_points_too_close_to_see_but_keeps_its_corners_and_gaps()
    {
        Point[] pixels =
        [
            new(0, 0),
            new(0.2, 0),
            new(0.4, 0),
            new(0.4, 10),
            new(5, double.NaN),
            new(20, 20),
            new(20.3, 20),
        ];
        Assert.Equal("M0 0L0.4 0L0.4 10M20 20L20.3 20", Polyline.Through(pixels).ToString());
    }

    [Fact]
    public void A_band_has_a_gap_where_a_bound_is_missing()
    {
        // One unit is one pixel, and y is counted down from the top.
        NumberAxis axis = LinearAxis.Between("", 0, 100);
        var area = new PlotArea(axis, axis, Left: 0, Top: 0, Width: 100, Height: 100);
        BandPoint[] points =
        [
            new(0, 10, 30),
            new(20, 10, 40),
            new(40, double.NaN, 40),
            new(60, 20, 50),
            new(80, 20, 60),
        ];

        var svg = new Markup();
        new BandSeries(Label: null, Palette.Blue, points).Draw(svg, area);

        IEnumerable<string> outlines = Regex.Matches(svg.ToString(), "M[^\"]+").Select(match => match.Value);
        Assert.Equal(["M0 90L20 90L20 60L0 70", "M60 80L80 80L80 40L60 50"], outlines);
    }

    [Fact]
    public void A_long_name_keeps_both_ends_and_whole_characters()
    {
        string name = "Plant " + string.Concat(Enumerable.Repeat("😀", 200)) + " no. 7";

        string shortened = TextMetrics.Shorten(name, 200);
        Assert.Matches(@"\APlant (😀)*…(😀)*.* 7\z", shortened);
        Assert.InRange(TextMetrics.Width(shortened), 150, 200);
    }

    private static Chart ChartOf(LifeFit fit, string name) => ChartOf(Report.Of(fit.Summarize()), name);

    private static Chart ChartOf(Report report, string name) =>
        report.ToPlots().Single(plot => plot.Name == name).RenderedChart.Chart;

    private static T Only<T>(Chart chart)
        where T : Series => Assert.Single(chart.Series.OfType<T>());

    private static void AssertLineFollows(Series series, Func<double, double> expected)
    {
        LineSeries line = Assert.IsType<LineSeries>(series);
        Assert.True(line.Points.Count() > 100);
        Assert.All(line.Points, point => Approx.Equal(expected(point.X), point.Y));
    }

    private static void AssertBandFollowsBounds(Chart chart, LifeFit fit, Func<double, double> toChartValue)
    {
        const double PlotHeight = 380;
        double Pixel(double value) => PlotHeight * Math.Clamp(chart.Y.Position(value), 0, 1);

        BandSeries band = Only<BandSeries>(chart);
        Assert.True(band.Points.Count() > 100);
        Assert.All(band.Points, point =>
        {
            Estimate exact = fit.Reliability(point.X);
            Assert.Equal(Pixel(toChartValue(exact.Lower)), Pixel(point.Lower), 2.0);
            Assert.Equal(Pixel(toChartValue(exact.Upper)), Pixel(point.Upper), 2.0);
        });
    }

    /// <summary>A range that starts between 1e-20 and 1e20, and is from 1e-5 to 1e9 times as wide as that.</summary>
    private static Interval RandomNumbers(Random random)
    {
        double start = Math.Pow(10, 40 * random.NextDouble() - 20);
        double relativeWidth = Math.Pow(10, 14 * random.NextDouble() - 5);
        return new Interval(start, start * (1 + relativeWidth));
    }

    /// <summary>A range that starts at log-odds between −26 and 2, and is from 1.4 to 15.4 wide in them.</summary>
    private static Interval RandomProbabilities(Random random)
    {
        double start = 1 / (1 + Math.Exp(28 * random.NextDouble() - 2));
        double width = 1.4 + 14 * random.NextDouble();
        return new Interval(start, 1 / (1 + (1 / start - 1) * Math.Exp(-width)));
    }

    private static void AssertTicksAreReadable(Axis axis, AxisSpace space)
    {
        List<Tick> ticks = [.. axis.Ticks(space).Where(tick => tick.IsMajor).OrderBy(tick => tick.Value)];
        string labels = string.Join(" | ", ticks.Select(tick => tick.Label));
        string description = $"{axis.GetType().Name} {axis.Minimum:R} to {axis.Maximum:R}: {labels}";

        Assert.True(ticks.Count >= 2, description);
        Assert.True(space.HasRoomFor(axis, ticks), description);
        foreach (Tick tick in ticks)
        {
            double error = Math.Abs(axis.Position(ValueOf(tick.Label)) - axis.Position(tick.Value));
            Assert.True(axis.Contains(tick.Value), description);
            Assert.True(error < 1e-4, description);
        }
    }

    private static double ValueOf(string label)
    {
        double number = double.Parse(label.TrimEnd('%'), NumberStyles.Any, CultureInfo.InvariantCulture);
        return label.EndsWith('%') ? number / 100 : number;
    }
}
