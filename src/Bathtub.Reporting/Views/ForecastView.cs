namespace Bathtub.Reporting;

/// <summary>A forecast of a fleet's failures, period by period.</summary>
internal sealed class ForecastView(FleetForecast forecast) : View
{
    public override string Title => "Failure forecast";

    public override IEnumerable<ResultWarning> Warnings => forecast.Warnings;

    /// <summary>The fleet and the fitted model may come from different files, and the warnings of both apply.</summary>
    public override IEnumerable<DataSource?> Sources => [forecast.Fleet.Data?.Source, forecast.Fit?.Data.Source];

    private ForecastOptions Options => forecast.Options;

    /// <summary>The fleet's records or, where all its units are new, those that the model was fitted to.</summary>
    private LifeData? Records => forecast.Fleet.Data is { Count: > 0 } data ? data : forecast.Fit?.Data;

    public override void WriteJson(JsonFields json)
    {
        if (Records is { } data)
            json.Data(data);
        ModelOrigin.WriteJson(json, forecast.Fit, forecast.Analysis);
        json.Text("model", forecast.HasEstimate ? forecast.Distribution.ToString() : null)
            .Boolean("includesFitUncertainty", forecast.Fit is not null)
            .Integer("units", forecast.Fleet.Units)
            .Number("horizon", forecast.Total.To)
            .Number("warranty", Options.Warranty)
            .Boolean("replace", Options.Replace)
            .Confidence(Options.Confidence);
        json.Object("total", () => WritePeriod(json, forecast.Total));
        json.Array("periods", forecast.Periods, period => WritePeriod(json, period));
        if (forecast.Analysis is not null)
            json.Array("models", forecast.Models, model => WriteModel(json, model));
        json.Number("serviceLevel", forecast.ServiceLevel).Number("spares", forecast.Spares);
        json.Array("riskiest", forecast.Riskiest, unit => WriteUnit(json, unit));
        if (Options.Replace)
        {
            json.Array("failureRate", forecast.FailureRate, point =>
                json.Number("time", point.Time).Number("rate", point.Rate)
            );
        }
    }

    public override IEnumerable<string> Finding(Page page) =>
        [.. Caveats.OfDecision(page, forecast.Analysis, Warnings), .. new ForecastFinding(page, forecast).Sentences()];

    public override void AddDetails(Page page)
    {
        if (Records is { } data)
            page.DescribeInput(data);
        page.AddParagraph(ModelParagraph());
        if (Options.Warranty is { } warranty && warranty == forecast.Fleet.Data?.Source?.Warranty)
            page.AddParagraph($"The records stop at {page.LabelledAge(warranty)}, so later failures are not counted.");
        page.Methods.Add($"Model: {forecast.Distribution}.");
        AddPeriods(page);
        if (forecast.Models.Count > 1)
            AddModels(page);
        if (forecast.Riskiest.Any(unit => unit.Row is not null))
            AddRiskiestUnits(page);

        page.Methods.Add(
            Options.Replace
                ? "Failed units are replaced at once by new ones (the renewal equation)."
                : "Each unit fails at most once, given that it has survived to its present age."
        );
    }

    public override IEnumerable<Plot> Plots(Page page) => ForecastCharts.Of(page, forecast);

    private static void WritePeriod(JsonFields json, ForecastPeriod period)
    {
        json.Number("from", period.From)
            .Number("to", period.To)
            .EstimateFields(period.Failures, valueKey: "expected")
            .Number("rate", period.Rate);
        if (period.Cost is { } cost)
            json.Object("cost", () => json.EstimateFields(cost, valueKey: "expected"));
    }

    private static void WriteModel(JsonFields json, ModelForecast model) =>
        json.Text("description", model.Description)
            .Text("structure", JsonNames.Of(model.Structure))
            .Text("model", model.Distribution.ToString())
            .Number("aicc", model.Aicc)
            .Number("weight", model.Weight)
            .EstimateFields(model.Failures, valueKey: "expected");

    private static void WriteUnit(JsonFields json, UnitRisk unit) =>
        json.Text("unit", unit.Unit)
            .Number("row", unit.Row)
            .Number("age", unit.Age)
            .Number("usage", unit.Usage)
            .Integer("count", unit.Count)
            .Number("probability", unit.Probability);

    private static string NameOf(UnitRisk unit) =>
        unit switch
        {
            { Unit: { } identifier } => identifier,
            { Row: { } row } => $"data row {Display.Count(row)}",
            _ => "new units",
        };

    /// <summary>The model, where it came from, and what that means for the intervals.</summary>
    private string ModelParagraph()
    {
        string model = Display.Model(forecast.Distribution);
        if (forecast.Fit is not { } fit)
        {
            return $"Model: {model}, taken as known. "
                + "The intervals allow for random variation, but not for error in the model.";
        }

        if (!fit.HasEstimate)
        {
            return $"Model: the {fit.Description} with an assumed shape. At the lower confidence bound on life it is "
                + $"{model}. The prediction bounds allow for the uncertainty of the scale.";
        }

        string covered = forecast.Models.Count > 1 ? ", and cover the other models that fit about as well" : "";
        return $"{ModelOrigin.Of(fit, forecast.Analysis)} The intervals include the uncertainty of the fit{covered}.";
    }

    private void AddModels(Page page)
    {
        Table table = page.AddTable(
            "The total under each model that fits about as well",
            [Column.Text("Model"), "AICc", "Weight", .. Column.WithBounds("Expected failures")]
        );
        foreach (ModelForecast model in forecast.Models)
        {
            (double expected, double lower, double upper) = model.Failures;
            table.AddRow(
                model.Description,
                Cell.Formatted(model.Aicc, Display.Criterion),
                Cell.Probability(model.Weight),
                Cell.Formatted(expected, Display.ExpectedCount),
                lower,
                upper
            );
        }

        page.Methods.Add(
            "The models' predictive distributions are averaged with Akaike weights. The interval of that average is "
                + "widened, if necessary, to hold those of the recommended model and of a limited failure population."
        );
    }

    private void AddPeriods(Page page)
    {
        string from = forecast.Fleet.AgesWithCalendar ? page.InUnit("From") : "From";
        List<Column> columns =
        [
            Column.Text("Period"),
            from,
            "To",
            .. Column.WithBounds(Column.Number("Expected failures", csv: "Expected")),
        ];
        if (Options.Replace)
            columns.Add(Column.Number("Failures per unit of time", csv: "Rate"));
        if (Options.Cost is not null)
            columns.Add(Column.Number("Expected cost", csv: "Cost"));
        Table table = page.AddTable(
            $"Failures, with {Display.Level(Options.Confidence)} prediction intervals",
            columns
        );

        // A single period would only repeat the total.
        if (forecast.Periods.Count > 1)
        {
            for (int i = 0; i < forecast.Periods.Count; i++)
                table.AddRow(CellsOf(Display.Count(i + 1), forecast.Periods[i], Display.Number));
        }

        table.AddRow(CellsOf("Total", forecast.Total, Display.ExpectedCount));
    }

    private List<Cell> CellsOf(string name, ForecastPeriod period, Func<double, string> formatExpected)
    {
        (double expected, double lower, double upper) = period.Failures;
        List<Cell> cells = [name, period.From, period.To, Cell.Formatted(expected, formatExpected), lower, upper];
        if (Options.Replace)
            cells.Add(period.Rate);
        if (period.Cost is { } cost)
            cells.Add(cost.Value);
        return cells;
    }

    private void AddRiskiestUnits(Page page)
    {
        Table table = page.AddTable(
            "The units most likely to fail",
            Column.Text("Unit"),
            page.InUnit("Age"),
            "Units",
            "Probability of failure"
        );
        foreach (UnitRisk unit in forecast.Riskiest)
            table.AddRow(NameOf(unit), unit.Age, unit.Count, Cell.Probability(unit.Probability));
    }
}
