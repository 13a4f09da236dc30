namespace Bathtub.Reporting;

/// <summary>A constant rate estimated from failures and time at risk, with its bounds.</summary>
internal sealed class RateEstimateView(RateEstimate estimate) : View
{
    public override string Title => "Estimated failure rate";

    public override IEnumerable<ResultWarning> Warnings => estimate.Warnings;

    public override IEnumerable<DataSource?> Sources => [estimate.Data?.Source];

    public override string FixedTimeUnit => RateWords.TimeUnit(estimate.Basis);

    public override void WriteJson(JsonFields json)
    {
        if (estimate.Data is { } data)
            json.Data(data);
        json.Integer("failures", estimate.Failures)
            .Number("totalTime", estimate.TotalTime)
            .Boolean("failureTerminated", estimate.FailureTerminated)
            .Confidence(estimate.Confidence)
            .Estimate("rate", estimate.Rate)
            .Estimate("mtbf", estimate.Mtbf);
        if (estimate is { Mttr: { } mttr, Availability: { } availability })
            json.Estimate("mttr", mttr).Estimate("availability", availability);
        WriteIfAgeIsTime(json, "perMillionHours", estimate.PerMillionHours);
        WriteIfAgeIsTime(json, "fit", estimate.Fit);
        WriteIfAgeIsTime(json, "afr", estimate.Afr);
        RateView.WriteBasis(json, estimate.Basis);
    }

    public override IEnumerable<string> Finding(Page page)
    {
        string name = RateWords.MtbfName(estimate.Basis);
        string observed = $"{Display.Counted(estimate.Failures, "failure")} in {page.Age(estimate.TotalTime)}";
        if (estimate.Failures > 0)
            yield return $"The {name} is {page.Age(estimate.Mtbf.Value)}, from {observed} at a constant rate.";
        else
            yield return $"With {observed}, the data give only a lower bound on the {name}.";

        if (MtbfRange(page) is { } range)
            yield return $"With {Display.Level(estimate.Confidence)} confidence it is {range}.";
        if (estimate.Mttr is { Value: >= 0 } mttr)
        {
            string bounds = BoundsWords.Suffix(mttr, estimate.Confidence);
            yield return $"The MTTR is {Display.Number(mttr.Value)} days{bounds}.";
        }

        if (estimate.Availability is { } availability)
            yield return $"The availability is {BoundsWords.Percent(availability, estimate.Confidence)}.";
    }

    public override void AddDetails(Page page)
    {
        if (estimate.Data is { } data)
            page.DescribeInput(data);
        else if (page.Context.Input is not null)
            page.DescribeInput($"{Display.Counted(estimate.Failures, "failure")} in {page.Age(estimate.TotalTime)}");
        AddEstimates(page);
        string end = estimate.FailureTerminated ? "a failure" : "a fixed time";
        page.Methods.Add(
            $"The rate is taken to be constant. Its bounds are chi-square, for observation that stopped at {end}."
        );
        if (estimate.Availability is not null)
        {
            page.Methods.Add(
                "The availability is uptime over observed time, with F bounds, and the MTTR has chi-square bounds. "
                    + "Both are widened if the outages vary more than exponential ones do."
            );
        }
    }

    private void WriteIfAgeIsTime(JsonFields json, string key, Estimate value)
    {
        if (estimate.Basis.IsTime)
            json.Estimate(key, value);
        else
            json.Null(key);
    }

    /// <summary>The bounds on the MTBF in words; null if there is neither.</summary>
    private string? MtbfRange(Page page)
    {
        Estimate mtbf = estimate.Mtbf;
        bool hasLower = mtbf.Lower > 0;
        bool hasUpper = double.IsFinite(mtbf.Upper);
        if (hasLower && hasUpper)
            return $"between {Display.Number(mtbf.Lower)} and {page.Age(mtbf.Upper)}";
        if (hasLower)
            return $"at least {page.Age(mtbf.Lower)}";
        return hasUpper ? $"at most {page.Age(mtbf.Upper)}" : null;
    }

    private void AddEstimates(Page page)
    {
        Table table = page.AddTable(
            $"Results, with {Display.Level(estimate.Confidence)} bounds",
            [Column.Text("Result", csv: "Measure"), .. Column.WithBounds("Estimate")]
        );
        table.AddRow([page.PerUnit("Failure rate"), .. Cell.WithBounds(estimate.Rate)]);
        table.AddRow([RateWords.MtbfLabel(page, estimate.Basis), .. Cell.WithBounds(estimate.Mtbf)]);
        if (estimate is { Mttr: { } mttr, Availability: { } availability })
        {
            table.AddRow(["MTTR (days)", .. Cell.WithBounds(mttr)]);
            table.AddRow(["Availability", .. Cell.ProbabilityWithBounds(availability)]);
        }

        if (estimate.Basis.IsTime)
        {
            table.AddRow(["Failures per million hours", .. Cell.WithBounds(estimate.PerMillionHours)]);
            table.AddRow(["FIT", .. Cell.WithBounds(estimate.Fit)]);
            table.AddRow([RateWords.AfrLabel(estimate.Basis), .. Cell.ProbabilityWithBounds(estimate.Afr)]);
        }
    }
}
