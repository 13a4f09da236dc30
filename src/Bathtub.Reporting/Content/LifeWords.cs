using System.Globalization;

namespace Bathtub.Reporting;

/// <summary>The sentences that say how long the units last under a fit.</summary>
internal static class LifeWords
{
    /// <summary>The reliability at the B10 life.</summary>
    public const double B10Reliability = 0.9;

    /// <summary>"B10 life" for a reliability of 0.9.</summary>
    public static string LifeName(double reliability)
    {
        double percentFailed = 100 * (1 - reliability);
        return string.Create(CultureInfo.InvariantCulture, $"B{percentFailed:G6} life");
    }

    /// <summary>A single result that was asked for, then the B10 life, then what the model's structure means.</summary>
    public static IEnumerable<string> Finding(Page page, FitSummary summary)
    {
        if (!summary.Fit.HasEstimate)
            return [WithNoFailures(page, summary)];
        return
        [
            .. summary.Age > 0 ? RequestedAfterAge(page, summary) : Requested(page, summary),
            DesignLife(page, summary.Fit, B10Reliability, summary.B10),
            .. StructureWords.Finding(page, summary),
        ];
    }

    /// <summary>Several ages or reliabilities are left to the table.</summary>
    private static IEnumerable<string> Requested(Page page, FitSummary summary)
    {
        if (summary.At is [var at])
        {
            string reliability = BoundsWords.Percent(at.Reliability, summary.Fit.Options.Confidence);
            yield return $"Reliability at {page.LabelledAge(at.Age)}: {reliability}."
                + Extrapolation(page, summary.Fit, at.Age);
        }

        if (summary.DesignLives is [{ Reliability: not B10Reliability } life])
            yield return DesignLife(page, summary.Fit, life.Reliability, life.Age);
    }

    private static IEnumerable<string> RequestedAfterAge(Page page, FitSummary summary)
    {
        Confidence confidence = summary.Fit.Options.Confidence;
        string unit = $"a unit that has survived to {page.LabelledAge(summary.Age)}";
        if (summary.At is [var at])
        {
            string reliability = BoundsWords.Percent(at.Reliability, confidence);
            yield return $"For {unit}, the reliability for a further {page.Age(at.Age)} is {reliability}."
                + Extrapolation(page, summary.Fit, summary.Age + at.Age);
        }
        else if (summary.DesignLives is [var life] && double.IsFinite(life.Age.Value))
        {
            yield return $"For {unit}, the remaining {LifeName(life.Reliability)} is {page.Age(life.Age, confidence)}."
                + Extrapolation(page, summary.Fit, summary.Age + life.Age.Value);
        }
        else
        {
            yield return $"The table gives the further times and reliabilities of {unit}.";
        }

        yield return "The MTTF, the median life and the B10 life are those of a new unit.";
    }

    private static string DesignLife(Page page, LifeFit fit, double reliability, Estimate age)
    {
        string name = LifeName(reliability);
        string failed = Display.Percent(1 - reliability);
        if (double.IsPositiveInfinity(age.Value))
            return $"There is no {name}: under this model, fewer than {failed} of the units ever fail.";
        string life = $"{name}: {page.Age(age.Value)} ({failed} have failed by then)";
        string? bounds = BoundsWords.Phrase(age, fit.Options.Confidence, Display.Number);
        string sentence = bounds is null ? $"{life}." : $"{life}; {bounds}.";
        return sentence + Extrapolation(page, fit, age.Value);
    }

    /// <summary>A sentence to follow a result at an age beyond the data; otherwise empty.</summary>
    private static string Extrapolation(Page page, LifeFit fit, double age)
    {
        if (!(age > fit.Data.OldestAge))
            return "";
        string verb = page.Context.TimeUnit is null ? "reached" : "run";
        return $" This is an extrapolation: the oldest unit has {verb} {page.LabelledAge(fit.Data.OldestAge)}.";
    }

    private static string WithNoFailures(Page page, FitSummary summary)
    {
        if (double.IsNaN(summary.B10.Lower))
            return "No unit has failed, so life cannot be estimated. The data can give only a lower bound on it.";

        // The lower end of a two-sided interval is a one-sided bound at a higher confidence.
        LifeFit fit = summary.Fit;
        Confidence confidence = fit.Options.Confidence;
        double level = confidence.Sided == Sided.Both ? (1 + confidence.Level) / 2 : confidence.Level;
        string assumption = fit.Options.Shape is { } shape
            ? $"the {fit.Description} shape is {Display.Number(shape)}"
            : "the failure rate is constant";
        return $"No unit has failed. If {assumption}, "
            + $"the B10 life is at least {page.Age(summary.B10.Lower)} with {Display.Percent(level)} confidence.";
    }
}
