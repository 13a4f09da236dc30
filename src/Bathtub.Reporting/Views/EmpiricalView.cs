namespace Bathtub.Reporting;

/// <summary>A Kaplan-Meier, Nelson-Aalen or Turnbull estimate of reliability.</summary>
internal sealed class EmpiricalView(EmpiricalReliability estimate) : View
{
    public override string Title => $"Reliability by {MethodName}";

    public override IEnumerable<ResultWarning> Warnings => estimate.Warnings;

    public override IEnumerable<DataSource?> Sources => [estimate.Data.Source];

    private string MethodName => EmpiricalWords.Name(estimate.Method);

    private string BoundsName =>
        estimate.BoundsMethod switch
        {
            BoundsMethod.Binomial => "exact binomial bounds",
            BoundsMethod.Likelihood => "likelihood bounds",
            _ => "bounds on ln(-ln R)",
        };

    /// <summary>Turnbull's estimate falls somewhere within an interval; the others fall at one age.</summary>
    private bool StepsAreIntervals => estimate.Method == EmpiricalMethod.Turnbull;

    public override void WriteJson(JsonFields json)
    {
        json.Data(estimate.Data).Text("method", JsonNames.Of(estimate.Method)).Confidence(estimate.Confidence);
        json.Text("bounds", JsonNames.Of(estimate.BoundsMethod));
        json.Array("rows", estimate.Steps, step => WriteStep(json, step));
        json.Array("at", estimate.At, at =>
            json.Number("time", at.Age).EstimateFields(at.Reliability, valueKey: "reliability")
        );
    }

    public override IEnumerable<string> Finding(Page page)
    {
        if (estimate.Steps.Count == 0)
        {
            double oldest = estimate.Data.OldestAge;
            return estimate.BoundsMethod == BoundsMethod.Binomial
                ? [$"No unit has failed. {ReliabilityAt(page, oldest, estimate.Reliability(oldest))}"]
                : ["No unit has failed."];
        }

        EmpiricalStep last = estimate.Steps[^1];
        string atLastFailure =
            $"{ReliabilityAt(page, last.Age, last.Reliability)} No failure is recorded after that age, "
            + $"and the {MethodName} estimate assumes no distribution.";
        return estimate.At is [var at] ? [ReliabilityAt(page, at.Age, at.Reliability), atLastFailure] : [atLastFailure];
    }

    public override void AddDetails(Page page)
    {
        page.DescribeInput(estimate.Data);
        if (estimate.At.Count > 0)
            AddRequestedAges(page);
        AddSteps(page);
        page.Methods.Add($"{MethodName} estimate, with pointwise {BoundsName}.");
    }

    public override IEnumerable<Plot> Plots(Page page) => EmpiricalCharts.Of(page, estimate);

    private string ReliabilityAt(Page page, double age, Estimate reliability) =>
        $"Reliability at {page.LabelledAge(age)}: {BoundsWords.Percent(reliability, estimate.Confidence)}.";

    private void WriteStep(JsonFields json, EmpiricalStep step)
    {
        if (StepsAreIntervals)
            json.Number("from", step.From);
        json.Number("time", step.Age)
            .Number("atRisk", step.AtRisk)
            .Number("failures", step.Failures)
            .EstimateFields(step.Reliability, valueKey: "reliability")
            .Number("standardError", step.StandardError)
            .Number("cumulativeHazard", step.CumulativeHazard);
    }

    private void AddRequestedAges(Page page)
    {
        Table table = page.AddTable(caption: null, [page.InUnit("Age"), .. Column.WithBounds("Reliability")]);
        foreach ((double age, Estimate reliability) in estimate.At)
            table.AddRow([age, .. Cell.ProbabilityWithBounds(reliability)]);
    }

    private void AddSteps(Page page)
    {
        List<Column> columns =
        [
            page.InUnit("Age"),
            "At risk",
            "Failures",
            .. Column.WithBounds("Reliability"),
            "Std. error",
            Column.Number("Cumulative hazard", csv: "Cum. hazard"),
        ];
        if (StepsAreIntervals)
            columns.Insert(0, "From");
        string bounds = estimate.BoundsMethod is BoundsMethod.Binomial or BoundsMethod.Likelihood
            ? BoundsName
            : "bounds";
        string caption = $"{MethodName} estimate, with {Display.Level(estimate.Confidence)} {bounds}";
        Table table = page.AddMainTable(caption, columns);
        foreach (EmpiricalStep step in estimate.Steps)
            table.AddRow(CellsOf(step));
    }

    private Cell[] CellsOf(EmpiricalStep step)
    {
        Cell[] cells =
        [
            step.Age,
            step.AtRisk,
            step.Failures,
            .. Cell.ProbabilityWithBounds(step.Reliability),
            step.StandardError,
            step.CumulativeHazard,
        ];
        return StepsAreIntervals ? [step.From, .. cells] : cells;
    }
}
