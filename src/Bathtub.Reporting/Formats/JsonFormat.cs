namespace Bathtub.Reporting;

/// <summary>The keys that every JSON result shares, around the result's own.</summary>
internal static class JsonFormat
{
    /// <summary>The version of the JSON format. A saved result with a later one is refused.</summary>
    public const int Schema = 1;

    public static string Render(
        Action<JsonFields> writeResult,
        ReportContext context,
        IReadOnlyList<ResultWarning> warnings
    ) =>
        JsonFields.Document(json =>
        {
            json.Integer("schema", Schema);
            if (context.Input is { } input)
                json.Object("input", () => WriteInput(json, input));
            if (context.TimeUnit is { } unit)
                json.Text("timeUnit", unit);
            writeResult(json);
            json.Warnings(warnings);
        });

    private static void WriteInput(JsonFields json, ReportInput input)
    {
        json.Text("name", input.Name);
        json.Text("layout", input.Layout);
        json.Object("columns", () =>
        {
            foreach ((string role, string header) in input.Columns)
                json.Text(role, header);
        });
        json.Texts("unusedColumns", input.UnusedColumns);
    }
}
