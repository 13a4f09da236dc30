using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>Fits each labelled failure mode with the others as suspensions, and joins them in series.</summary>
internal static class LabelledModes
{
    private const int MostModes = 20;
    private const int EnoughFailuresInMode = 5;
    private const string Unlabelled = "(no mode)";

    /// <summary>The modes of the failures, in order of name.</summary>
    public static string[] Names(LifeData data)
    {
        IEnumerable<string> names = data.Where(row => row.HasFailed).Select(ModeOf).Distinct();
        return [.. names.Order(StringComparer.OrdinalIgnoreCase).ThenBy(name => name, StringComparer.Ordinal)];
    }

    public static LifeFit Fit(LifeFamily family, FitData data, FitOptions options, CancellationToken cancellationToken)
    {
        NoMaximum.ThrowIfScaleIsUndetermined(data.LogSample);
        string[] names = Names(data.Data);
        CheckNames(names);

        FitOptions plain = options with { Structure = ModelStructure.Plain };
        LifeFit FitMode(int mode)
        {
            var modeData = new FitData(WithOthersSuspended(data.Data, names[mode]));
            (LifeFit? fit, string? reason) = Fitter.TryFit(family, modeData, plain, cancellationToken);
            return fit
                ?? throw new NoAnswerException(
                    "mode-not-fitted",
                    $"The mode '{names[mode]}' cannot be fitted. {reason} Otherwise, merge it with another mode."
                );
        }

        LifeFit[] fits = Parallelism.Map(names.Length, FitMode, cancellationToken);
        GeneralFit joint = IndependentModes.Join(
            family.Estimator!,
            [.. fits.Select(fit => (fit.Model, fit.FitData))],
            data
        );
        return new LifeFit(family, data, options, joint)
        {
            Modes = [.. names.Select((name, mode) => new FailureMode(name, fits[mode], LifeWithout(fits[mode], fits)))],
        };
    }

    public static IEnumerable<ResultWarning> Warnings(LifeFit fit)
    {
        if (fit.Modes.FirstOrDefault(mode => mode.Name == Unlabelled) is { } unlabelled)
        {
            yield return new(
                "unlabelled-failures",
                $"Failures with no mode ({unlabelled.Fit.Data.Failures}) are fitted as a mode of their own."
            );
        }

        if (fit.Modes.Count > 1 && fit.Data.HasIntervals)
        {
            yield return new(
                "modes-in-intervals",
                "A failure in an interval counts for the other modes as a suspension at the interval's start. Wide "
                    + "intervals make those modes' lives look shorter than they are."
            );
        }

        IEnumerable<FailureMode> rare = fit.Modes.Where(mode => mode.Fit.Data.Failures < EnoughFailuresInMode);
        string[] named = [.. rare.Select(mode => $"'{mode.Name}' ({mode.Fit.Data.Failures})")];
        if (named.Length > 0)
            yield return new("few-failures", $"These modes rest on very few failures: {Words.Listed(named)}.");
    }

    private static void CheckNames(string[] names)
    {
        if (names is [Unlabelled])
        {
            throw Guard.Invalid(
                $"{nameof(ModelStructure)}.{nameof(ModelStructure.Modes)}",
                "needs the mode of each failure. Competing modes can be fitted without labels."
            );
        }

        if (names.Length > MostModes)
        {
            throw new NoAnswerException(
                "many-modes",
                $"The data name {names.Length} modes, and at most {MostModes} can be joined. Merge the rare ones."
            );
        }
    }

    private static string ModeOf(Observation row) => string.IsNullOrEmpty(row.Mode) ? Unlabelled : row.Mode;

    private static LifeData WithOthersSuspended(LifeData data, string mode)
    {
        static Observation Suspended(Observation row) =>
            Observation.Suspension(Math.Max(row.Lower, row.Entry), row.Count) with
            {
                Entry = row.Entry,
            };
        return LifeData.FromObservations(
            data.Select(row => row.HasFailed && ModeOf(row) != mode ? Suspended(row) : row)
        );
    }

    private static LifeDistribution? LifeWithout(LifeFit removed, LifeFit[] fits)
    {
        LifeDistribution[] others = [.. fits.Where(fit => fit != removed).Select(fit => fit.Distribution)];
        return others.Length == 0 ? null : IndependentModes.InSeries(others);
    }
}
