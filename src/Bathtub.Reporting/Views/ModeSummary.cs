namespace Bathtub.Reporting;

/// <summary>A failure mode with the summary of its own fit.</summary>
internal sealed record ModeSummary(FailureMode Mode, FitSummary Summary)
{
    /// <summary>The B10 life under the other modes; infinite if there are none, since nothing would fail.</summary>
    public double B10IfRemoved => Mode.WithoutMode?.DesignLife(LifeWords.B10Reliability) ?? double.PositiveInfinity;

    /// <summary>The MTTF under the other modes; infinite if there are none.</summary>
    public double MttfIfRemoved => Mode.WithoutMode?.Mttf ?? double.PositiveInfinity;

    /// <summary>The modes of a fit, in order.</summary>
    public static IEnumerable<ModeSummary> ListOf(FitSummary summary) =>
        summary.Fit.Modes.Zip(summary.Modes, (mode, modeSummary) => new ModeSummary(mode, modeSummary));
}
