using Bathtub.IO;
using Bathtub.Reporting;

namespace Bathtub.Cli.Web;

/// <summary>
/// What the page can ask for. Each answer is a JSON object, which holds <c>error</c> where the command would not exit
/// with 0.
/// </summary>
internal static class PageJob
{
    private const int RowsShown = 8;

    public static Func<PageRequest, string>? Find(string path) =>
        path switch
        {
            "/api/read" => Explained(Read),
            "/api/analyze" => Explained(request => Run(new AnalyzeCommand(), request)),
            "/api/fit" => Explained(request => Run(new FitCommand(), request)),
            "/api/forecast" => Explained(request => Run(new ForecastCommand(), request)),
            "/api/model" => Explained(Model),
            _ => null,
        };

    private static string Run(ReportCommand command, PageRequest request) =>
        Shown(command.Answer(request.CallOf(command, request.Name)), request);

    /// <summary>The text goes straight to the model's parser, and so can never be taken for a file's name.</summary>
    private static string Model(PageRequest request)
    {
        using var reader = new StreamReader(request.OpenBody());
        string text = reader.ReadToEnd();
        LifeDistribution model = LifeDistribution.Parse(text);
        var command = new ModelCommand();
        Call call = request.CallOf(command, text.Trim());
        return Shown(command.Measure(call, command.ContextOf(call), model), request);
    }

    private static string Shown(Report report, PageRequest request) =>
        JsonFields.Document(json =>
            json.Text("article", report.ToArticle(request.Cancellation).ToString())
                .Text("html", report.ToHtml(request.Cancellation))
                .Text("json", report.ToJson())
                .Text("csv", report.ToCsv())
        );

    /// <summary>How the upload is understood, which is worth showing even where it can be given no analysis.</summary>
    private static string Read(PageRequest request)
    {
        var options = new ReadOptions();
        foreach (string name in PageRequest.ReadingFields)
        {
            foreach (string value in request.Values(name))
                options = options.With(name, value);
        }

        LifeDataReading reading = LifeDataReader.Read(
            request.OpenBody(),
            request.Name,
            options,
            cancellationToken: request.Cancellation
        );
        return JsonFields.Document(json =>
            json.Text("summary", PlainText.Harmless($"Read {reading.Name} as {reading.Description}: {reading.Data}."))
                .Text("timeUnit", reading.TimeUnit)
                .Warnings(reading.Warnings)
                .Array("rows", reading.Data.Take(RowsShown), row =>
                    json.Text("units", Display.Count(row.Count)).Text("fate", Fate(row))
                )
                .Integer("moreRows", Math.Max(0, reading.Data.Count - RowsShown))
                .Array("groupColumns", GroupColumns(reading), choice => Write(json, choice))
        );
    }

    private static string Fate(Observation row) =>
        row.Kind switch
        {
            ObservationKind.Failure => $"failed at {Display.Number(row.Age)}",
            ObservationKind.Suspension => $"unfailed at {Display.Number(row.Age)}",
            ObservationKind.LeftCensored => $"failed before {Display.Number(row.Age)}",
            _ => $"failed between {Display.Number(row.Lower)} and {Display.Number(row.Upper)}",
        }
        + (row.Entry > 0 ? $", watched from {Display.Number(row.Entry)}" : "")
        + (row.Mode is { } mode ? $" ({PlainText.Harmless(mode)})" : "");

    /// <summary>Units may be grouped by a column that has no other use, or by their identifiers.</summary>
    private static IEnumerable<InputChoice> GroupColumns(LifeDataReading reading) =>
        reading
            .Plan.Columns.Where(column => column.Role is ColumnRole.None or ColumnRole.Unit)
            .Select(column => new InputChoice(column.Name, column.Name));

    private static void Write(JsonFields json, InputChoice choice) =>
        json.Text("value", choice.Value).Text("label", PlainText.Harmless(choice.Label));

    private static Func<PageRequest, string> Explained(Func<PageRequest, string> job) =>
        request =>
        {
            try
            {
                return job(request);
            }
            catch (Exception exception) when (!request.Cancellation.IsCancellationRequested)
            {
                return JsonFields.Document(json => json.Object("error", () => Explain(json, exception)));
            }
        };

    private static void Explain(JsonFields json, Exception exception)
    {
        (int exitCode, string message) = Failure.Explain(exception);
        json.Integer("exitCode", exitCode)
            .Text(
                "message",
                string.Join(
                    '\n',
                    (exception is NoAnswerException ? exception.Message : message)
                        .Split('\n')
                        .Select(PlainText.Harmless)
                )
            );
        if (exception is NoAnswerException noAnswer)
            json.Text("code", noAnswer.Code);
        if (exception is ModelFormatException { Column: { } column })
            json.Integer("column", column);
        if (exception is InputException { Question: { } question })
        {
            json.Object("question", () =>
                json.Text("field", question.Option)
                    .Text("text", question.Text)
                    .Array("choices", question.Choices, choice => Write(json, choice))
            );
        }
    }
}
