namespace Bathtub.Reporting;

/// <summary>The overall rate of a duty cycle, and what each phase and each kind of demand adds to it.</summary>
internal sealed class DutyCycleView(DutyCycle cycle) : RateView(cycle.Total)
{
    public override string Title => "Duty cycle";

    public override void WriteJson(JsonFields json)
    {
        base.WriteJson(json);
        json.Array("at", cycle.At, at => json.Number("time", at.Time).Number("reliability", at.Reliability));
    }

    public override IEnumerable<string> Finding(Page page)
    {
        if (cycle.At is [var at])
            yield return $"The reliability over {page.Age(at.Time)} is {Display.Percent(at.Reliability)}.";
        foreach (string sentence in base.Finding(page))
            yield return sentence;
    }

    public override void AddDetails(Page page)
    {
        base.AddDetails(page);
        AddContributions(page);
        if (cycle.At.Count > 0)
            AddReliabilities(page);
    }

    private void AddContributions(Page page)
    {
        Table table = page.AddTable(
            caption: null,
            Column.Text("Source"),
            page.PerUnit("Contribution to the failure rate")
        );
        foreach (DutyDemand demand in cycle.Demands)
        {
            table.AddRow(
                $"Demands at a rate of {Display.Number(demand.PerTime)}, of which "
                    + $"{Display.Percent(demand.Probability)} fail",
                demand.Contribution
            );
        }

        foreach (DutyPhase phase in cycle.Phases)
        {
            table.AddRow(
                $"{Display.Percent(phase.Fraction)} of the time at a failure rate of {Display.Number(phase.Rate)}",
                phase.Contribution
            );
        }
    }

    private void AddReliabilities(Page page)
    {
        Table table = page.AddMainTable(caption: null, page.InUnit("Time"), "Reliability");
        foreach ((double time, double reliability) in cycle.At)
            table.AddRow(time, Cell.Probability(reliability));
    }
}
