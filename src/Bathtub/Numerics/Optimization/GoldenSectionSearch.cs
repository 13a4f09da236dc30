namespace Bathtub.Numerics;

/// <summary>Golden-section search (Kiefer 1953, "Sequential minimax search for a maximum").</summary>
internal static class GoldenSectionSearch
{
    /// <summary>2 minus the golden ratio.</summary>
    private const double GoldenSection = 0.3819660112501051;

    /// <summary>The highest point of a function with one peak. Each step leaves 62% of the interval.</summary>
    public static (double Point, double Value) Maximize(
        Func<double, double> function,
        double lower,
        double upper,
        int steps
    )
    {
        double bestPoint = double.Lerp(lower, upper, GoldenSection);
        double bestValue = function(bestPoint);
        for (int i = 0; i < steps; i++)
        {
            double fartherEnd = upper - bestPoint > bestPoint - lower ? upper : lower;
            double trialPoint = double.Lerp(bestPoint, fartherEnd, GoldenSection);
            double trialValue = function(trialPoint);
            double worsePoint = trialPoint;
            if (trialValue > bestValue)
            {
                worsePoint = bestPoint;
                bestPoint = trialPoint;
                bestValue = trialValue;
            }

            if (worsePoint < bestPoint)
                lower = worsePoint;
            else
                upper = worsePoint;
        }

        return (bestPoint, bestValue);
    }
}
