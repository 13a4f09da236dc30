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
        json.Text("model", forecast.Distribution.ToString())
            .Boolean("includesFitUncertainty", forecast.Fit is not null)
            .Integer("units", forecast.Fleet.Units)
            .Number("horizon", forecast.Total.To)
            .Number("warranty", Options.Warranty)
            .Boolean("replace", Options.Replace)
            .Confidence(Options.Confidence);
        json.Object("total", () => WritePeriod(json, forecast.Total));
        json.Array("periods", forecast.Periods, period => WritePeriod(json, period));
        json.Number("serviceLevel", forecast.ServiceLevel).Number("spares", forecast.Spares);
        json.Array("riskiest", forecast.Riskiest, unit => WriteUnit(json, unit));
        if (Options.Replace)
        {
            json.Array("failureRate", forecast.FailureRate, point =>
                json.Number("time", point.Time).Number("rate", point.Rate)
            );
        }
    }

    public override IEnumerable<string> Finding(Page page)
    {
        yield return ExpectedFailures(page);
        if (forecast.Total.Cost is { } cost)
        {
            string interval = BoundsWords.Prediction(cost, Options.Confidence, Display.Number);
            yield return $"The expected cost is {Display.Number(cost.Value)} ({interval}).";
        }

        if (forecast is { Spares: { } spares, ServiceLevel: { } level })
        {
            yield return $"Stock {Display.Counted(spares, "spare")} "
                + $"for a probability of at least {Display.Percent(level)} of not running out.";
        }
    }

    public override void AddDetails(Page page)
    {
        if (Records is { } data)
            page.DescribeInput(data);
        page.AddParagraph($"Model: {Display.Model(forecast.Distribution)}, {ModelOrigin()}");
        AddPeriods(page);
        if (forecast.Riskiest.Any(unit => unit.Row is not null))
            AddRiskiestUnits(page);

        page.Methods.Add($"Model: {forecast.Distribution}, {ModelOrigin()}");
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

    private string ExpectedFailures(Page page)
    {
        Estimate count = forecast.Total.Failures;
        string expected = Display.ExpectedCount(count.Value);
        string failures = expected == "1" ? "1 failure" : $"{expected} failures";
        if (Options.Warranty is not null)
            failures += " under warranty";
        string units = Display.Counted(forecast.Fleet.Units, "unit");
        if (Options.Replace)
            units += " and their replacements";
        string interval = BoundsWords.Prediction(count, Options.Confidence, Display.Count);
        return $"Expect about {failures} ({interval}) among {units} in the next {Horizon(page)}.";
    }

    /// <summary>Calendar time is in the unit of age only where every unit gains age at the calendar's pace.</summary>
    private string Horizon(Page page)
    {
        double horizon = forecast.Total.To;
        if (!forecast.Fleet.AgesWithCalendar)
            return $"{Display.Number(horizon)} units of calendar time";
        return page.Context.TimeUnit is null ? $"{Display.Number(horizon)} units of time" : page.Age(horizon);
    }

    /// <summary>Where the model came from, to follow its text, and what that means for the intervals.</summary>
    private string ModelOrigin()
    {
        if (forecast.Fit is not { } fit)
            return "taken as known. The intervals allow for random variation, but not for error in the model.";
        string failures = Display.Counted(fit.Data.Failures, "failure");
        return $"fitted to {failures}. The intervals include the uncertainty of that fit.";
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
