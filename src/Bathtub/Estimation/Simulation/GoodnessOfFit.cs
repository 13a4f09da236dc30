namespace Bathtub;

/// <summary>A test of whether data could have come from a model of some form.</summary>
public sealed class GoodnessOfFit
{
    internal GoodnessOfFit(double statistic, double pValue, double largestGap, int simulations)
    {
        Statistic = statistic;
        PValue = pValue;
        LargestGap = largestGap;
        Simulations = simulations;
    }

    /// <summary>
    /// The Anderson-Darling distance between where the failures fell and where the model expects them, given who was at
    /// risk.
    /// </summary>
    public double Statistic { get; }

    /// <summary>
    /// The share of simulated data sets, each refitted, that lie at least as far from their model. A small value
    /// rejects the model.
    /// </summary>
    public double PValue { get; }

    /// <summary>
    /// The largest gap between the observed and expected numbers of failures up to any age, as a share of all failures.
    /// </summary>
    public double LargestGap { get; }

    /// <summary>The number of simulated data sets.</summary>
    public int Simulations { get; }

    /// <summary>Whether the data contradict the model: the p-value is below 0.05.</summary>
    public bool IsRejected => PValue < 0.05;

    /// <summary>The warning <c>poor-fit</c>, if the model is rejected.</summary>
    public IReadOnlyList<ResultWarning> Warnings =>
        IsRejected ? [PoorFitWarning("An analysis of the data compares other models.")] : [];

    internal string PValueText => Words.PValue(PValue);

    /// <summary>The verdict, with the statistic and the p-value.</summary>
    public override string ToString() =>
        $"The model is {(IsRejected ? "rejected" : "not rejected")} "
        + $"(Anderson-Darling {Words.Rounded(Statistic)}, {PValueText})";

    internal ResultWarning PoorFitWarning(string advice) =>
        new(
            "poor-fit",
            $"The data depart from this model by more than chance ({PValueText}). The largest gap between the observed "
                + $"and expected numbers of failures up to any age is {Words.Percent(LargestGap)} of all failures. "
                + advice
        );
}
