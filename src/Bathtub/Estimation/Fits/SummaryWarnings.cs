namespace Bathtub.Estimation;

/// <summary>What to know about the particular results of a summary.</summary>
internal static class SummaryWarnings
{
    /// <summary>A result is far beyond the data at this multiple of the oldest age.</summary>
    private const double FarBeyond = 2;

    /// <summary>A life is far below the data where a sample of this size would hold fewer failures than this.</summary>
    private const double FewestExpectedFailures = 0.1;

    public static List<ResultWarning> Of(FitSummary summary, IReadOnlyList<ParameterEstimate> parameters)
    {
        LifeFit fit = summary.Fit;
        List<ResultWarning> warnings = [];
        if (!fit.HasEstimate)
            return warnings;

        // One warning names all the results that it concerns, and its verb agrees with their number.
        void Warn(string code, IEnumerable<string> results, (string Singular, string Plural) verb, string rest)
        {
            string[] names = [.. results];
            if (names.Length > 0)
            {
                string subject = Words.Capitalized(Words.Listed(names));
                warnings.Add(new(code, $"{subject} {(names.Length == 1 ? verb.Singular : verb.Plural)} {rest}"));
            }
        }

        NamedLife[] lives = [.. summary.Lives()];
        Result[] all = [.. Results(summary, parameters, lives)];
        IEnumerable<string> Named(Func<Result, bool> condition) => all.Where(condition).Select(result => result.Name);
        (string, string) has = ("has", "have");
        (string, string) extrapolation = ("is an extrapolation", "are extrapolations");

        Warn(
            "extrapolation",
            FarBeyondData(summary, lives),
            extrapolation,
            $"beyond the data: {FitWording.OldestUnit(fit.Data)}."
        );
        Warn(
            "extrapolation",
            lives.Where(life => IsTooRare(life, fit.Data)).Select(life => life.Name),
            extrapolation,
            $"to failures too rare to be seen in {Words.Counted(fit.Data.Units, "unit")}."
        );
        Warn(
            "bound-below-zero",
            lives.Where(life => life.Estimate.Lower < 0).Select(life => life.Name),
            has,
            "a lower bound below age 0, which this model allows. Read it as 0."
        );
        Warn(
            "not-computable",
            Named(result => double.IsNaN(result.Estimate.Value)),
            ("is", "are"),
            "left out, because the model's functions are not accurate enough at great ages."
        );
        if (fit.BoundsMethod == BoundsMethod.None)
            return warnings;

        Sided sided = fit.Options.Confidence.Sided;
        Warn(
            "open-bound",
            Named(result => result.HasOpenBound),
            has,
            "an open bound: at this confidence the data set no limit on that side."
        );
        Warn(
            "bound-not-found",
            Named(result => result.LacksBound(sided)),
            has,
            "a bound that could not be found, and is left out."
        );
        Warn(
            "estimate-outside-bounds",
            Named(result => sided == Sided.Both && result.IsOutsideBounds),
            has,
            "an estimate outside its own bounds. Trust the bounds."
        );
        return warnings;
    }

    private static IEnumerable<Result> Results(
        FitSummary summary,
        IReadOnlyList<ParameterEstimate> parameters,
        NamedLife[] lives
    )
    {
        foreach ((int index, (string name, Estimate estimate, double standardError)) in parameters.Index())
        {
            // A known shape of 1 has no standard error, unlike a fraction whose bound has reached 1.
            bool reachesEndOfRange = estimate.Lower == 0 || (estimate.Upper == 1 && standardError > 0);
            yield return new Result(NameOfParameter(summary.Fit, index, name), estimate, reachesEndOfRange);
        }

        foreach (NamedLife life in lives)
            yield return new Result(life.Name, life.Estimate);
        foreach (ReliabilityEstimate at in summary.At)
            yield return new Result(NameOf(at, summary), at.Reliability);
    }

    private static IEnumerable<string> FarBeyondData(FitSummary summary, NamedLife[] lives)
    {
        double farAge = FarBeyond * summary.Fit.Data.OldestAge;

        // A life that is infinite because some units never fail has a warning of its own.
        bool allFail = summary.Fit.Distribution.SurvivingFraction == 0;
        foreach (NamedLife life in lives)
        {
            if (
                life.Target.CurrentAge + life.Estimate.Value > farAge
                && (double.IsFinite(life.Estimate.Value) || allFail)
            )
                yield return life.Name;
        }

        foreach (ReliabilityEstimate at in summary.At.Where(at => summary.Age + at.Age > farAge))
            yield return NameOf(at, summary);
    }

    private static bool IsTooRare(NamedLife life, LifeData data) =>
        life.Target is DesignLifeTarget target && (1 - target.Reliability) * data.Units < FewestExpectedFailures;

    private static string NameOfParameter(LifeFit fit, int index, string name)
    {
        IReadOnlyList<string> names = fit.Family.ParameterNames;
        return fit.Options.Structure switch
        {
            ModelStructure.Mixture => ParameterWording.InMixture(names, fit.Options.Components, index),
            ModelStructure.Competing => ParameterWording.InCompetingModes(names, index),
            ModelStructure.Modes => ParameterWording.InLabelledModes(names, fit.Modes[index / names.Count].Name, index),
            ModelStructure.Limited => ParameterWording.InLimitedPopulation(names, index),
            _ => "the " + name,
        };
    }

    private static string NameOf(ReliabilityEstimate at, FitSummary summary)
    {
        string time = FitWording.Age(at.Age, summary.Fit.Data);
        return summary.Age > 0 ? $"the reliability for a further {time}" : $"the reliability at {time}";
    }

    private readonly record struct Result(string Name, Estimate Estimate, bool ReachesEndOfRange = false)
    {
        public bool HasOpenBound =>
            ReachesEndOfRange || (IsFinite && (double.IsInfinity(Estimate.Lower) || double.IsInfinity(Estimate.Upper)));

        public bool IsOutsideBounds => IsFinite && (Estimate.Value < Estimate.Lower || Estimate.Value > Estimate.Upper);

        private bool IsFinite => double.IsFinite(Estimate.Value);

        public bool LacksBound(Sided sided)
        {
            bool lacksLower = sided != Sided.Upper && double.IsNaN(Estimate.Lower);
            bool lacksUpper = sided != Sided.Lower && double.IsNaN(Estimate.Upper);
            return IsFinite && (lacksLower || lacksUpper);
        }
    }
}
