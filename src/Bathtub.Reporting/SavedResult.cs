using System.Text.Json;

namespace Bathtub.Reporting;

/// <summary>
/// The model in a saved JSON result: that of a fit, the recommended one of an analysis, or the one that another
/// result was computed from.
/// </summary>
public sealed class SavedResult
{
    /// <summary>These warnings concern the answers that the saved result gave, and not its model.</summary>
    private static readonly string[] CodesNotAboutTheModel =
    [
        "extrapolation",
        "open-bound",
        "bound-not-found",
        "estimate-outside-bounds",
        "models-disagree",
        "fit-taken-as-known",
        "wear-out-unproven",
        "heavy-loss",
        "falls-later",
        "starts-after-horizon",
        "inexact",
    ];

    private SavedResult(JsonElement root)
    {
        JsonElement fit = root.TryGetProperty("recommended", out JsonElement recommended) ? recommended : root;
        string model = TextOf(fit, "model")
            ?? throw new FormatException("It holds no model. Save a fit of data with at least one failure.");
        Distribution = LifeDistribution.Parse(model);
        IsFitted = fit.TryGetProperty("parameters", out _) || fit.TryGetProperty("modelIsRecommended", out _);
        TimeUnit = TextOf(root, "timeUnit");
        Warnings = IsFitted ? [.. WarningsAboutTheModel(root)] : [];
    }

    /// <summary>The model.</summary>
    public LifeDistribution Distribution { get; }

    /// <summary>Whether the model was fitted to data, and so is less certain than its text shows.</summary>
    public bool IsFitted { get; }

    /// <summary>The unit of age that labelled the result, if any.</summary>
    public string? TimeUnit { get; }

    /// <summary>The saved warnings that concern the fitted model and its data.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>Reads the text of <see cref="Report.ToJson"/>, from this version or any earlier one.</summary>
    /// <exception cref="FormatException">It is not such a result, or holds no single model.</exception>
    public static SavedResult Parse(string json)
    {
        using JsonDocument document = ParseJson(json);
        RequireKnownSchema(document.RootElement);
        if (document.RootElement.TryGetProperty("groups", out _))
            throw new FormatException("It holds a model for each group. Give the text of one group's model.");
        return new SavedResult(document.RootElement);
    }

    /// <summary>The model, whether it was fitted, the unit of age and the number of warnings.</summary>
    public override string ToString()
    {
        List<string> parts = [Display.Model(Distribution)];
        if (IsFitted)
            parts.Add("fitted to data");
        if (TimeUnit is not null)
            parts.Add($"ages in {TimeUnit}");
        if (Warnings.Count > 0)
            parts.Add(Display.Counted(Warnings.Count, "warning"));
        return PlainText.Harmless($"Saved model: {string.Join(", ", parts)}");
    }

    private static JsonDocument ParseJson(string json)
    {
        try
        {
            return JsonDocument.Parse(json);
        }
        catch (JsonException exception)
        {
            long? line = exception.LineNumber + 1;
            long? column = exception.BytePositionInLine + 1;
            throw new FormatException(
                $"It is not valid JSON at line {line}, column {column}. Save the result again.",
                exception
            );
        }
    }

    private static void RequireKnownSchema(JsonElement root)
    {
        JsonElement schema = PropertyOf(root, "schema", JsonValueKind.Number) ?? throw new NotASavedResultException();
        if (schema.GetDouble() > JsonFormat.Schema)
            throw new FormatException("It was saved by a later version of Bathtub. Upgrade to open it.");
    }

    private static IEnumerable<ResultWarning> WarningsAboutTheModel(JsonElement root)
    {
        if (PropertyOf(root, "warnings", JsonValueKind.Array) is not { } warnings)
            yield break;
        foreach (JsonElement warning in warnings.EnumerateArray())
        {
            string code = TextOf(warning, "code") ?? "";
            if (!CodesNotAboutTheModel.Contains(code))
                yield return new ResultWarning(code, TextOf(warning, "message") ?? "");
        }
    }

    private static string? TextOf(JsonElement owner, string key) =>
        PropertyOf(owner, key, JsonValueKind.String)?.GetString();

    /// <summary>A property's value; null if it is absent or of another kind, as it may be in an edited file.</summary>
    private static JsonElement? PropertyOf(JsonElement owner, string key, JsonValueKind kind)
    {
        if (owner.ValueKind != JsonValueKind.Object || !owner.TryGetProperty(key, out JsonElement value))
            return null;
        return value.ValueKind == kind ? value : null;
    }
}
