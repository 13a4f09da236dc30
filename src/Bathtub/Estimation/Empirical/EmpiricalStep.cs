using System.Diagnostics.CodeAnalysis;

namespace Bathtub;

/// <summary>A fall in an empirical reliability.</summary>
/// <param name="From">
/// Where the fall may begin. It is before <paramref name="Age"/> only where the failures lie in an interval.
/// </param>
/// <param name="Age">The age by which it has happened.</param>
/// <param name="AtRisk">The units at risk just before; an expected number for Turnbull's estimate.</param>
/// <param name="Failures">The units that failed; an expected number for Turnbull's estimate.</param>
/// <param name="Reliability">The reliability after the fall, with its bounds.</param>
/// <param name="StandardError">The standard error of the reliability.</param>
/// <param name="CumulativeHazard">Minus the logarithm of the reliability.</param>
public readonly record struct EmpiricalStep(
    double From,
    double Age,
    double AtRisk,
    double Failures,
    Estimate Reliability,
    double StandardError,
    double CumulativeHazard
)
{
    /// <summary>The age, the failures and the reliability, rounded.</summary>
    [SuppressMessage("ApiDesign", "RS0036", Justification = "The released signature has no nullable annotation.")]
    public override string ToString()
    {
        string ages = From == Age ? $"Age {Words.Rounded(Age)}" : $"Ages {Words.Rounded(From)} to {Words.Rounded(Age)}";
        return $"{ages}: {Words.Rounded(Failures)} of {Words.Rounded(AtRisk)} at risk failed, "
            + $"reliability {Words.Rounded(Reliability.Value)}";
    }
}
