namespace Bathtub.Reporting;

/// <summary>An axis of unreliability, on the scale of a probability paper.</summary>
/// <param name="scale">The height of a probability on the paper, in any unit.</param>
/// <param name="minimum">The probability at the bottom.</param>
/// <param name="maximum">The probability at the top.</param>
internal sealed class ProbabilityAxis(Func<double, double> scale, double minimum, double maximum)
    : Axis("Unreliability (%)", minimum, maximum)
{
    /// <summary>The number of decades, from 1% down, that can have ticks.</summary>
    private const int LowerTailDecades = 17;

    /// <summary>The ticks of the upper tail are 0.9, 0.99 and so on, with up to this many nines.</summary>
    private const int MaxNines = 12;

    /// <summary>An axis that holds fewer of the customary labels gets even ticks.</summary>
    private const int MinMajorTicks = 4;

    /// <summary>The least distance in pixels between a minor grid line and any other.</summary>
    private const double MinGridSpacing = 7;

    private readonly double _scaledMinimum = scale(minimum);
    private readonly double _scaledMaximum = scale(maximum);

    /// <summary>False where the paper has no place for an end of the range.</summary>
    public bool CanBeDrawn => double.IsFinite(_scaledMaximum - _scaledMinimum) && _scaledMaximum > _scaledMinimum;

    public override double VerticalLabelSpacing => 17;

    public override double Position(double value)
    {
        if (double.IsNaN(value))
            return value;
        return (scale(Math.Clamp(value, 0, 1)) - _scaledMinimum) / (_scaledMaximum - _scaledMinimum);
    }

    public override List<Tick> Ticks(AxisSpace space)
    {
        if (!CanBeDrawn)
            throw new NothingToDrawException("the paper cannot hold its range");

        List<Tick> major = [];
        List<Tick> unlabelled = [];
        foreach (double probability in ProbabilitiesByPriority())
        {
            if (probability < Minimum || probability > Maximum)
                continue;
            var tick = new Tick(probability, Label(probability));
            if (major.TrueForAll(other => space.Separates(this, tick, other)))
                major.Add(tick);
            else
                unlabelled.Add(tick.AsMinor());
        }

        if (major.Count < MinMajorTicks)
            return EvenTicks.For(this, space, TickFormat.Percent);
        return [.. major, .. MinorTicksWithRoom(unlabelled, major, space)];
    }

    /// <summary>The customary ticks of probability paper. Where two are too close, the earlier has the label.</summary>
    private static double[] ProbabilitiesByPriority() =>
        [
            0,
            0.1,
            0.5,
            .. LowerTail(leadingDigit: 1),
            .. UpperTail(),
            0.2,
            .. LowerTail(leadingDigit: 2),
            .. LowerTail(leadingDigit: 5),
            0.3,
            0.7,
            0.8,
            0.4,
            0.6,
            0.95,
            .. LowerTail(leadingDigit: 3),
        ];

    private static IEnumerable<double> LowerTail(int leadingDigit) =>
        Enumerable.Range(2, LowerTailDecades).Select(decimals => leadingDigit * Math.Pow(10, -decimals));

    private static IEnumerable<double> UpperTail() =>
        Enumerable.Range(1, MaxNines).Select(nines => 1 - Math.Pow(10, -nines));

    private List<Tick> MinorTicksWithRoom(List<Tick> candidates, List<Tick> major, AxisSpace space)
    {
        List<Tick> minor = [];
        List<double> gridPositions = major.ConvertAll(tick => Position(tick.Value));
        foreach (Tick tick in candidates)
        {
            double position = Position(tick.Value);
            if (gridPositions.Exists(other => Math.Abs(other - position) * space.Length < MinGridSpacing))
                continue;
            gridPositions.Add(position);
            minor.Add(tick);
        }

        return minor;
    }

    private string Label(double probability)
    {
        if (probability >= 0.5)
            return Display.Percent(probability);

        // The limits lie a little below powers of ten, so that rounding cannot put those on the wrong side.
        bool allLabelsAreShort = Minimum > 0.9e-10;
        bool isShort = probability is 0 or > 0.9e-6;
        double percent = 100 * probability;
        string number = allLabelsAreShort || isShort ? RoundNumbers.InFull(percent) : RoundNumbers.Scientific(percent);
        return number + "%";
    }
}
