namespace Bathtub.Estimation;

/// <summary>
/// Finds the results on which models that fit about equally well disagree. Bounds assume the model, so they do not
/// show this.
/// </summary>
internal static class Disagreement
{
    /// <summary>Models disagree on a result when their values differ by more than this factor.</summary>
    private const double Factor = 1.5;

    /// <summary>
    /// With this share of the units failed, models that agree on everything else differ on the MTTF only through a
    /// tail beyond the data. A log-logistic nearly always does, so that alone is no reason to warn.
    /// </summary>
    private const double OrdinaryShareFailed = 0.25;

    public static IEnumerable<ResultWarning> Warnings(FitSummary recommended, LifeFit[] rivals)
    {
        LifeDistribution model = recommended.Fit.Distribution;
        List<string?> sentences = [];
        string? aboutMttf = null;
        foreach (NamedLife life in recommended.Lives())
        {
            sentences.Add(Describe(life.Name, life.Target.Of, Words.Rounded, model, rivals));
            if (life.Target is MttfTarget)
                aboutMttf = sentences[^1];
        }

        foreach ((double time, _) in recommended.At)
        {
            string when = recommended.Age > 0 ? "over a further" : "at age";
            string name = $"the unreliability {when} {Words.Rounded(time)}";
            ReliabilityTarget reliability = recommended.ReliabilityTargetFor(time);
            sentences.Add(Describe(name, each => 1 - reliability.Of(each), Words.Percent, model, rivals));
        }

        string[] found = [.. sentences.OfType<string>()];
        LifeData data = recommended.Fit.Data;
        bool isOrdinary = data.Failures >= OrdinaryShareFailed * data.Units;
        if (found.Any(sentence => sentence != aboutMttf || !isOrdinary))
            yield return new(
                "models-disagree",
                $"Other models fit about as well and disagree: {string.Join("; ", found)}."
            );
    }

    /// <summary>Names the rival that differs most on one result; null if none disagrees.</summary>
    private static string? Describe(
        string name,
        Func<LifeDistribution, double> result,
        Func<double, string> format,
        LifeDistribution recommended,
        LifeFit[] rivals
    )
    {
        double own = result(recommended);
        double largestRatio = Factor;
        string? sentence = null;
        foreach (LifeFit rival in rivals)
        {
            double value = result(rival.Distribution);
            double ratio = Math.Max(value / own, own / value);
            if (ratio > largestRatio)
            {
                largestRatio = ratio;
                sentence = $"{name} is {format(value)} under the {rival.Description}, not {format(own)}";
            }
        }

        return sentence;
    }
}
