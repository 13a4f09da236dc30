using System.Text.RegularExpressions;
using Bathtub.Reporting;

namespace Bathtub.Cli;

/// <summary>
/// Finds a model in whatever was given for one: model text, a file of it, a saved JSON result, or data to fit.
/// </summary>
internal sealed partial class ModelSource(FamilyOptions family, DataOptions data)
{
    private const int LargestSavedBytes = 64 << 20;

    /// <summary>An analysis without the bounds on its own results, which no decision uses.</summary>
    public static LifeAnalysis Analyze(Call call, LifeData records)
    {
        using var progress = new ProgressBar(call.Terminal, "Comparing models");
        var options = new AnalysisOptions { Bounds = BoundsMethod.None };
        return LifeAnalysis.Of(records, options, progress, call.Cancellation);
    }

    /// <param name="origin">A sentence on where the model came from, without its full stop.</param>
    public static ResultWarning TakenAsKnown(string origin) =>
        new(
            "fit-taken-as-known",
            $"{origin}. This answer takes the model as known, and leaves out the uncertainty of that fit."
        );

    public SourcedModel Read(Call call, ReportContext context, string source)
    {
        if (source == "-")
            return ReadStandardInput(call, context);
        if (!Path.Exists(source))
        {
            bool looksLikeFile = !source.Contains('(') && source.AsSpan().ContainsAny("./\\");
            if (looksLikeFile)
                throw new UsageException($"There is no file '{source}'. Check its name and folder.");
            return Known(call, LifeDistribution.Parse(source), context);
        }

        if (SavedTextOfFile(source) is not { } text)
            return Fitted(call, context, data.Read(call, [source]));
        call.InputPaths.Add(source);
        return Saved(call, context, text, source);
    }

    /// <summary>Fits the model that the flags name or, without any, the one that an analysis recommends.</summary>
    public SourcedModel Fitted(Call call, ReportContext context, LifeData records)
    {
        context = context.WithSource(records.Source);
        if (family.FirstGiven(call) is null)
            return new RecommendedModel(Analyze(call, records), context);

        LifeFit fit = family.Family(call).Fit(records, family.Options(call), call.Cancellation);
        return new NamedModel(fit, context with { Warnings = [.. context.Warnings, .. PoorFitWarnings(call, fit)] });
    }

    private static IReadOnlyList<ResultWarning> PoorFitWarnings(Call call, LifeFit fit)
    {
        try
        {
            return fit.TestGoodnessOfFit(cancellationToken: call.Cancellation).Warnings;
        }
        catch (NoAnswerException)
        {
            // There are too few failures to test, which the fit's own warnings say.
            return [];
        }
    }

    private static string? SavedTextOfFile(string path)
    {
        try
        {
            // A pipe or a device has no length, and reading its start would lose it.
            if (new FileInfo(path) is not { Exists: true, Length: > 0 and < LargestSavedBytes })
                return null;
            using FileStream stream = File.OpenRead(path);
            return SavedText(stream);
        }
        catch (Exception exception) when (exception is IOException or UnauthorizedAccessException)
        {
            // The reader of data files explains what is wrong with the file.
            return null;
        }
    }

    /// <summary>The text of a saved result or model; null for anything else, which is then read as data.</summary>
    private static string? SavedText(Stream stream)
    {
        using var reader = new StreamReader(stream, leaveOpen: true);
        char[] buffer = new char[256];
        string start = new(buffer, 0, reader.ReadBlock(buffer));
        return SavedStart().IsMatch(start) ? (start + reader.ReadToEnd()).Trim() : null;
    }

    /// <summary>A brace, or a name and a bracket that do not go on as a header with a unit would: "Time (h)".</summary>
    [GeneratedRegex(@"\A\s*(\{|\w+\s*\((?![^()=]*\)\s*([,;\t]|\n\s*\S)))")]
    private static partial Regex SavedStart();

    private SourcedModel ReadStandardInput(Call call, ReportContext context)
    {
        // Standard input can be read only once, and its kind shows only in its first characters.
        using var piped = new MemoryStream();
        call.Terminal.OpenInput().CopyTo(piped);
        piped.Position = 0;
        if (SavedText(piped) is { } text)
            return Saved(call, context, text, DataOptions.StandardInputName);

        piped.Position = 0;
        return Fitted(call, context, data.Read(call, piped, DataOptions.StandardInputName));
    }

    private KnownModel Saved(Call call, ReportContext context, string text, string name)
    {
        try
        {
            if (!text.StartsWith('{'))
                return Known(call, LifeDistribution.Parse(text), context);

            var saved = SavedResult.Parse(text);
            ResultWarning[] notes = saved.IsFitted ? [TakenAsKnown($"The model in {name} was fitted to data")] : [];
            ReportContext withSaved = context with
            {
                TimeUnit = context.TimeUnit ?? saved.TimeUnit,
                Warnings = [.. context.Warnings, .. notes, .. saved.Warnings],
            };
            return Known(call, saved.Distribution, withSaved);
        }
        catch (NotASavedResultException)
        {
            throw new UsageException(
                $"{name} cannot be used as a model. {NotASavedResultException.Problem} "
                    + "Save one with fit or analyze and --json."
            );
        }
        catch (FormatException exception)
        {
            throw new UsageException($"{name} cannot be used as a model. {exception.Message}");
        }
    }

    private KnownModel Known(Call call, LifeDistribution model, ReportContext context)
    {
        if (family.FirstGiven(call) is { } flag)
            throw new UsageException($"{flag.Name} says what to fit to data, but the model is already given.");
        return new KnownModel(model, context);
    }
}
