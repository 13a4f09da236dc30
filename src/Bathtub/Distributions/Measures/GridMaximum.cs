using Bathtub.Numerics;

namespace Bathtub;

/// <summary>
/// Finds the first age at which a model's ln f or ln z is highest. Each local maximum on a grid that could be the
/// highest is refined between its neighbours.
/// </summary>
/// <param name="model">The model.</param>
/// <param name="function">The function of age.</param>
/// <param name="ages">The grid, in order.</param>
/// <param name="values">The function on the grid.</param>
internal sealed class GridMaximum(LifeDistribution model, Func<double, double> function, double[] ages, double[] values)
{
    /// <summary>The grid is fine enough that refining a local maximum raises it by less than this.</summary>
    private const double LargestGainFromRefining = 0.5;

    /// <summary>A maximum this close to the first age of the grid, relatively, is taken to be at that age.</summary>
    private const double FirstAgeTolerance = 1e-9;

    /// <summary>A maximum with fewer failures than this before it is taken to be at the start of life.</summary>
    private const double NegligibleUnreliability = 1e-11;

    /// <summary>A maximum this close to a breakpoint, relatively, is taken to be at the breakpoint.</summary>
    private const double BreakpointTolerance = 1e-11;

    /// <summary>These shrink an interval to about 2e-15 of its width.</summary>
    private const int GoldenSectionSteps = 70;

    private readonly double _noise = model.RelativeRoundingError;

    public double FindAge()
    {
        double highestOnGrid = HighestOnGrid();
        if (double.IsPositiveInfinity(highestOnGrid))
            return ages[Array.IndexOf(values, highestOnGrid)];
        if (double.IsNegativeInfinity(highestOnGrid))
            return double.NaN;

        double bestAge = double.NaN;
        double bestValue = double.NegativeInfinity;
        foreach ((int first, int last) in LocalMaximaAbove(highestOnGrid - LargestGainFromRefining))
        {
            (double age, double value) = Refine(first, last);
            if (value > bestValue + _noise)
            {
                bestAge = age;
                bestValue = value;
            }
        }

        if (IsAtStartOfLife(bestAge))
            return model.Start;
        double breakpoint = NearestBreakpoint(bestAge);
        return Math.Abs(bestAge - breakpoint) <= BreakpointTolerance * Math.Abs(breakpoint) ? breakpoint : bestAge;
    }

    private double HighestOnGrid()
    {
        double highest = double.NegativeInfinity;
        foreach (double value in values)
        {
            if (value > highest)
                highest = value;
        }

        return highest;
    }

    /// <summary>The local maxima on the grid. Each is a run of indices whose values are equal within noise.</summary>
    private IEnumerable<(int First, int Last)> LocalMaximaAbove(double floor)
    {
        int first = 0;
        while (first < values.Length)
        {
            bool isFalling = first > 0 && values[first - 1] > values[first] + _noise;
            if (values[first] > floor && !isFalling)
            {
                int last = EndOfLevelRun(first);
                bool risesAfterwards = last + 1 < values.Length && values[last + 1] > values[first];
                if (!risesAfterwards)
                {
                    yield return (first, last);
                    first = last;
                }
            }

            first++;
        }
    }

    private int EndOfLevelRun(int first)
    {
        int last = first;
        while (last + 1 < values.Length && Math.Abs(values[last + 1] - values[first]) <= _noise)
            last++;
        return last;
    }

    private (double Age, double Value) Refine(int first, int last)
    {
        double gridAge = ages[first];
        double gridValue = values[first];
        double breakpoint = NearestBreakpoint(gridAge);

        // A level maximum that begins at a breakpoint is given by its beginning.
        bool beginsAtBreakpoint = Math.Abs(gridAge - breakpoint) <= 4 * Special.Epsilon * Math.Abs(gridAge);
        if (beginsAtBreakpoint && last > first)
            return (gridAge, gridValue);

        double age = MaximizeBetween(ages[Math.Max(0, first - 1)], ages[Math.Min(last + 1, ages.Length - 1)]);
        double value = function(age);

        // In a tie, a breakpoint is the better answer, but any other age of the grid is arbitrary.
        double valueToBeat = gridAge == breakpoint ? gridValue + _noise : gridValue - _noise;
        if (value > valueToBeat && model.IsAccurateAt(age))
            return (age, value);
        return (gridAge, gridValue);
    }

    private double MaximizeBetween(double from, double to)
    {
        (double age, double value) = GoldenSectionSearch.Maximize(function, from, to, GoldenSectionSteps);

        // Comparing values places a smooth maximum to only half of their digits. The root of the derivative has nearly
        // all of them. The step keeps the differences well inside the interval and away from any breakpoint.
        double step = Math.Min(0.02 * (to - from), 0.005 * Math.Abs(age - NearestBreakpoint(age)));
        double root = Roots.Between(at => ScaledDerivative(at, step), age - step, age + step, 1e-12 * step);
        return function(root) > value - _noise ? root : age;
    }

    /// <summary>The derivative times 60 steps, by the central difference of the sixth order.</summary>
    private double ScaledDerivative(double age, double step)
    {
        double Difference(int steps) => function(age + steps * step) - function(age - steps * step);
        return 45 * Difference(1) - 9 * Difference(2) + Difference(3);
    }

    /// <summary>Whether a maximum is as near to the start of life as a grid that lacks that age can show.</summary>
    private bool IsAtStartOfLife(double age)
    {
        bool gridLacksStart = double.IsFinite(model.Start) && ages[0] > model.Start;
        return gridLacksStart
            && (age <= ages[0] * (1 + FirstAgeTolerance) || model.Unreliability(age) < NegligibleUnreliability);
    }

    private double NearestBreakpoint(double age) =>
        model.Breakpoints.DefaultIfEmpty(double.MaxValue).MinBy(breakpoint => Math.Abs(breakpoint - age));
}
