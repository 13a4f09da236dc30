namespace Bathtub.Reporting;

/// <summary>One constant rate in every unit. The views of parts lists and duty cycles add to it.</summary>
internal class RateView(FailureRate rate) : View
{
    public override string Title => "Constant failure rate";

    public override IEnumerable<ResultWarning> Warnings => [];

    public override string FixedTimeUnit => RateWords.TimeUnit(rate.Basis);

    public static void WriteBasis(JsonFields json, RateBasis basis) =>
        json.Number("hoursPerYear", basis.IsTime ? basis.HoursPerYear : null);

    public override void WriteJson(JsonFields json)
    {
        WriteRate(json, rate);
        json.Number("annualFailureProbability", rate.AnnualFailureProbability);
        WriteBasis(json, rate.Basis);
    }

    public override IEnumerable<string> Finding(Page page)
    {
        yield return $"The {RateWords.MtbfName(rate.Basis)} is {page.Age(rate.Mtbf)}.";
        if (rate.Basis.IsTime)
        {
            yield return $"A unit that runs {Display.Number(rate.Basis.HoursPerYear)} hours a year has a "
                + $"{Display.Percent(rate.AnnualFailureProbability)} probability of failing within a year.";
        }
    }

    public override void AddDetails(Page page)
    {
        Table table = page.AddTable(caption: null, Column.Text("Result", csv: "Measure"), "Value");
        table.AddRow(page.PerUnit("Failure rate"), rate.Rate);
        table.AddRow(RateWords.MtbfLabel(page, rate.Basis), rate.Mtbf);
        if (rate.Basis.IsTime)
        {
            table.AddRow("Failures per million hours", rate.PerMillionHours);
            table.AddRow("FIT", rate.Fit);
            table.AddRow(RateWords.AfrLabel(rate.Basis), Cell.Probability(rate.Afr));
            Cell label = Cell.Label("Probability of failing within a year", csv: "Chance of failing within a year");
            table.AddRow(label, Cell.Probability(rate.AnnualFailureProbability));
        }
    }

    protected static void WriteRate(JsonFields json, FailureRate rate) =>
        json.Number("rate", rate.Rate)
            .Number("mtbf", rate.Mtbf)
            .Number("perMillionHours", rate.PerMillionHours)
            .Number("fit", rate.Fit)
            .Number("afr", rate.Afr);
}
