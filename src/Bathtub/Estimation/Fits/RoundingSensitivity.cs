using System.Runtime.CompilerServices;

namespace Bathtub.Estimation;

/// <summary>The data as intervals, if their ages were rounded in one direction.</summary>
/// <param name="Rounded">The direction.</param>
/// <param name="Data">The intervals.</param>
/// <param name="Weibull">Their Weibull fit, if they have one.</param>
internal sealed record RoundedReading(Rounding Rounded, FitData Data, LifeFit? Weibull);

/// <summary>
/// How much the answer depends on the way in which tied failure ages were rounded, which a file does not say. It
/// compares the Weibull fit of the ages as they stand with its fit under each direction of rounding.
/// </summary>
internal sealed class RoundingSensitivity
{
    // A result has changed when it moves by both of these. The first keeps a huge sample from warning of a trifle.
    // The second takes the chance that a 95% bound is wrong to about 13%.
    private const double LeastRelativeChange = 0.05;
    private const double LeastStandardErrors = 0.5;

    /// <summary>If the step is on average a smaller share of a failure's age, no result moves by 5%.</summary>
    private const double LeastMeanRelativeStep = 0.01;

    /// <summary>Round numbers with fewer repeats than this are no sign that the recording lost anything.</summary>
    private const int FewestRepeats = 3;

    // Every model that is fitted to the same data asks for this.
    private static readonly ConditionalWeakTable<FitData, RoundingSensitivity?> Known = [];

    private readonly LifeFit _exact;

    private RoundingSensitivity(double step, LifeFit exact, RoundedReading[] readings)
    {
        Step = step;
        _exact = exact;
        Readings = readings;
        IsCoarse = readings.Any(reading => reading.Weibull is null || HasChanged(reading.Weibull));
    }

    public double Step { get; }

    public RoundedReading[] Readings { get; }

    /// <summary>The largest share of the failures that is recorded at one age.</summary>
    public double LargestTieShare
    {
        get
        {
            Sample sample = _exact.FitData.LogSample;
            return Tally.Of(sample, sample.Failures).Weights.Max() / sample.AllFailures;
        }
    }

    /// <summary>Whether some direction of rounding changes the Weibull's shape, B10 life or median.</summary>
    public bool IsCoarse { get; }

    /// <summary>Null where the failure ages are not tied on a grid, or on one too fine to matter.</summary>
    public static RoundingSensitivity? Of(FitData data, CancellationToken cancellationToken) =>
        Known.GetValue(data, _ => Measure(data, cancellationToken));

    public ResultWarning Warning()
    {
        RoundedReading[] fitted = Array.FindAll(Readings, reading => reading.Weibull is not null);
        string effect = "Taken as intervals, they may be too few to determine a model.";
        if (fitted.MaxBy(reading => Math.Abs(Math.Log(B10(reading.Weibull!) / B10(_exact)))) is { } farthest)
        {
            string direction = RoundedAges.Describe(farthest.Rounded);
            effect =
                $"Taken as exact, they give a Weibull {Describe(_exact)}. If they were rounded {direction}, they give "
                + $"a {Describe(farthest.Weibull!)}.";
        }

        return new(
            "coarse-ages",
            $"The failure ages are multiples of {Words.Rounded(Step)}, which is coarse enough to change the answer. "
                + effect
        );
    }

    private static RoundingSensitivity? Measure(FitData data, CancellationToken cancellationToken)
    {
        LifeData rows = data.Data;
        if (rows.Failures <= FewestRepeats || rows.Columns.Ages.Contains(LifeData.AgeRoundedToZero))
            return null;
        if (AgeStep.Of(rows) is not { } step || MeanRelativeStep(rows, step) < LeastMeanRelativeStep)
            return null;
        if (WithTiesMerged(rows) is not { } merged)
            return null;

        LifeFit? FitWeibull(FitData each) =>
            Fitter.TryFit(LifeFamily.Weibull, each, FitOptions.Default, cancellationToken).Result;
        RoundedReading Read(Rounding rounded)
        {
            var intervals = new FitData(new RoundedAges(rounded, step).Apply(merged));
            return new RoundedReading(rounded, intervals, FitWeibull(intervals));
        }

        return FitWeibull(new FitData(merged)) is { } exact
            ? new RoundingSensitivity(step, exact, [Read(Rounding.Up), Read(Rounding.Nearest), Read(Rounding.Down)])
            : null;
    }

    private static double MeanRelativeStep(LifeData data, double step)
    {
        LifeColumns columns = data.Columns;
        double sum = 0;
        for (int row = 0; row < data.Count; row++)
        {
            if (columns.KindAt(row) == ObservationKind.Failure)
                sum += (columns.Counts?[row] ?? 1) * step / columns.Ages[row];
        }

        return sum / data.Failures;
    }

    /// <summary>The data with equal rows merged; null unless failures repeat, at two ages or more.</summary>
    private static LifeData? WithTiesMerged(LifeData data)
    {
        var builder = new LifeDataBuilder { MergeEqualRows = true };
        var failures = new Dictionary<(double Age, double Entry, string? Mode), long>();
        foreach (Observation row in data)
        {
            if (row.Kind == ObservationKind.Failure)
            {
                (double, double, string?) life = (row.Age, row.Entry, row.Mode);
                failures[life] = Math.Min(Observation.MaxCount, failures.GetValueOrDefault(life) + row.Count);
            }
            else
            {
                builder.Add(row with { Unit = null, Context = default });
            }
        }

        int ages = failures.Keys.DistinctBy(life => life.Age).Count();
        if (ages < 2 || failures.Values.Sum() - ages < FewestRepeats)
            return null;
        foreach (((double age, double entry, string? mode), long count) in failures)
            builder.Add(Observation.Failure(age, count) with { Entry = entry, Mode = mode });
        return builder.Build();
    }

    private static double Shape(LifeFit weibull) => weibull.Model.Values[0];

    private static double B10(LifeFit weibull) => weibull.Distribution.DesignLife(0.9);

    private static string Describe(LifeFit weibull) =>
        $"shape β of {Words.Rounded(Shape(weibull))} and a B10 life of {Words.Rounded(B10(weibull))}";

    private static bool IsMaterial(double logChange, double standardError) =>
        Math.Abs(logChange) > Math.Max(LeastRelativeChange, LeastStandardErrors * standardError);

    private bool HasChanged(LifeFit other)
    {
        double shapeError = Math.Sqrt(_exact.Covariance(0, 0)) / Shape(_exact);
        return IsMaterial(Math.Log(Shape(other) / Shape(_exact)), shapeError)
            || HasLifeChanged(other, reliability: 0.9)
            || HasLifeChanged(other, reliability: 0.5);
    }

    private bool HasLifeChanged(LifeFit other, double reliability)
    {
        var line = (LocationScaleFit)_exact.Model;
        double logLife = Math.Log(_exact.Distribution.DesignLife(reliability));
        double standardError = line.StandardError(new LineVector(logLife - line.Sample.Centre, 1)) / line.Line.Slope;
        return IsMaterial(Math.Log(other.Distribution.DesignLife(reliability)) - logLife, standardError);
    }
}
