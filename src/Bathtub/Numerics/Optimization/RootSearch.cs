namespace Bathtub.Numerics;

/// <summary>How a <see cref="RootSearch"/> stands.</summary>
internal enum RootStatus
{
    Searching,

    Found,

    /// <summary>The function kept its sign all the way to the end of the range.</summary>
    ReachedLimit,

    /// <summary>The function was NaN, or the steps ran out.</summary>
    Failed,
}

/// <summary>
/// Finds where a falling function crosses 0, from a good guess and with no bracket known. It is Newton's method or the
/// secant method, safeguarded by bisection (Press and others, <i>Numerical Recipes</i>, chapter 9). Steps grow until
/// the root is bracketed. The caller evaluates the function at <see cref="X"/> and takes a step, until the search is
/// done.
/// </summary>
/// <param name="start">The guess.</param>
/// <param name="firstStep">The longest that the first step may be.</param>
/// <param name="tolerance">The error in the root that may remain.</param>
/// <param name="lowest">The lower end of the range to search.</param>
/// <param name="highest">The upper end.</param>
internal struct RootSearch(double start, double firstStep, double tolerance, double lowest, double highest)
{
    private const int MaxSteps = 300;

    private double _bracketLow = double.NegativeInfinity;
    private double _bracketHigh = double.PositiveInfinity;
    private double _longestStep = firstStep;
    private double _lastStep = double.PositiveInfinity;
    private double _stepBeforeLast = double.PositiveInfinity;
    private double _lastX = double.NaN;
    private double _lastValue;
    private int _steps;

    /// <summary>Where to evaluate next; at the end, the root or the limit at which the search stopped.</summary>
    public double X { get; private set; } = Math.Clamp(start, lowest, highest);

    public RootStatus Status { get; private set; }

    public readonly bool IsDone => Status != RootStatus.Searching;

    public readonly bool IsBracketed => double.IsFinite(_bracketLow) && double.IsFinite(_bracketHigh);

    /// <summary>Infinite until the root is bracketed.</summary>
    public readonly double BracketWidth => _bracketHigh - _bracketLow;

    /// <summary>
    /// Runs the whole search by the secant method. It gives an infinity where the root lies beyond the range on that
    /// side, and NaN where the search fails.
    /// </summary>
    /// <param name="falling">The function.</param>
    /// <param name="firstSlope">Its likely slope, which serves until there are two points.</param>
    /// <param name="cancellationToken">Checked before each evaluation.</param>
    public double SolveBySecant(Func<double, double> falling, double firstSlope, CancellationToken cancellationToken)
    {
        while (!IsDone)
        {
            cancellationToken.ThrowIfCancellationRequested();
            TakeSecantStep(falling(X), firstSlope);
        }

        return Status switch
        {
            RootStatus.Found => X,
            RootStatus.ReachedLimit => Math.CopySign(double.PositiveInfinity, _lastValue),
            _ => double.NaN,
        };
    }

    /// <param name="value">The function at <see cref="X"/>.</param>
    /// <param name="firstSlope">Its likely slope, which serves until there are two points.</param>
    public void TakeSecantStep(double value, double firstSlope) =>
        TakeNewtonStep(value, _steps == 0 ? firstSlope : (value - _lastValue) / (X - _lastX));

    /// <param name="value">The function at <see cref="X"/>.</param>
    /// <param name="slope">Its derivative there.</param>
    public void TakeNewtonStep(double value, double slope)
    {
        _steps++;
        if (double.IsNaN(value) || double.IsNaN(X) || _steps > MaxSteps)
        {
            Status = RootStatus.Failed;
            return;
        }

        _lastX = X;
        _lastValue = value;
        if (value > 0)
            _bracketLow = X;
        else
            _bracketHigh = X;

        double step = NewtonStep(value, slope);
        if (Math.Abs(step) <= tolerance)
        {
            X += step;
            Status = RootStatus.Found;
        }
        else if (_bracketHigh - _bracketLow <= tolerance)
        {
            Status = RootStatus.Found;
        }
        else if (IsBracketed)
        {
            Move(IsSafe(step) ? step : (_bracketLow + _bracketHigh) / 2 - X);
        }
        else if (X == (value > 0 ? highest : lowest))
        {
            Status = RootStatus.ReachedLimit;
        }
        else
        {
            double length = LengthWithoutBracket(step);
            _longestStep = Math.Max(_longestStep, 3 * length);
            Move(Math.CopySign(length, value));
        }
    }

    /// <summary>NaN where the slope is not that of a falling function.</summary>
    private static double NewtonStep(double value, double slope)
    {
        if (value == 0)
            return 0;
        return slope < 0 && double.IsFinite(slope) ? -value / slope : double.NaN;
    }

    /// <summary>Whether a step stays inside the bracket, and shrinks at least as fast as bisection would.</summary>
    private readonly bool IsSafe(double step) =>
        X + step > _bracketLow && X + step < _bracketHigh && Math.Abs(step) < _stepBeforeLast / 2;

    private readonly double LengthWithoutBracket(double step)
    {
        if (double.IsNaN(step))
            return _longestStep;

        // Down the steep side of an exponential, Newton's steps stay the same size however far there is to go.
        double length = Math.Abs(step);
        if (length > 0.7 * _lastStep)
            length = Math.Max(length, 2 * _lastStep);
        return Math.Min(length, _longestStep);
    }

    private void Move(double step)
    {
        _stepBeforeLast = _lastStep;
        _lastStep = Math.Abs(step);
        X = Math.Clamp(X + step, lowest, highest);
    }
}
