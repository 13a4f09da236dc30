namespace Bathtub.Reporting;

/// <summary>
/// Names for the reliabilities and design lives that were asked for. They are those of a new unit, or of one that has
/// reached <see cref="FitSummary.Age"/>.
/// </summary>
internal static class RequestWords
{
    /// <summary>"B10 life", or "remaining B10 life after 600 hours".</summary>
    public static string Life(Page page, FitSummary summary, double reliability) =>
        summary.Age > 0
            ? $"remaining {LifeWords.LifeName(reliability)} after {page.LabelledAge(summary.Age)}"
            : LifeWords.LifeName(reliability);

    /// <summary>"reliability at 200 hours", or "reliability for a further 200 hours after 600 hours".</summary>
    public static string Reliability(Page page, FitSummary summary, double time) =>
        summary.Age > 0
            ? $"reliability for a further {page.Age(time)} after {page.LabelledAge(summary.Age)}"
            : $"reliability at {page.LabelledAge(time)}";
}
