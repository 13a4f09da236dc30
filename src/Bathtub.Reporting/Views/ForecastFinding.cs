namespace Bathtub.Reporting;

/// <summary>The sentences with which a forecast's report begins.</summary>
internal sealed class ForecastFinding(Page page, FleetForecast forecast)
{
    /// <summary>A difference between models is worth a sentence from this factor up.</summary>
    private const double NotableSpread = 1.5;

    private Confidence Confidence => forecast.Options.Confidence;

    public IEnumerable<string> Sentences()
    {
        yield return forecast.HasEstimate ? ExpectedFailures() : BoundWithoutFailures();
        if (SpreadOfModels() is { } spread)
            yield return spread;
        if (LowerBoundIsFromLimitedPopulation())
            yield return "The lower bound is low because the data do not rule out that only a fraction can ever fail.";
        if (forecast.Total.Cost is { } cost)
        {
            string interval = BoundsWords.Prediction(cost, Confidence, Display.Number);
            if (forecast.HasEstimate)
                yield return $"The expected cost is {Display.Number(cost.Value)} ({interval}).";
            else if (!double.IsNaN(cost.Upper))
                yield return $"They would cost at most {Display.Number(cost.Upper)}.";
        }

        if (forecast is { Spares: { } spares, ServiceLevel: { } level })
        {
            yield return $"Stock {Display.Counted(spares, "spare")} "
                + $"for a probability of at least {Display.Percent(level)} of not running out.";
        }
    }

    private string ExpectedFailures()
    {
        Estimate count = forecast.Total.Failures;
        string interval = BoundsWords.Prediction(count, Confidence, Display.Count);
        return $"Expect about {Failures(Display.ExpectedCount(count.Value))} ({interval}) {Scope()}.";
    }

    private string BoundWithoutFailures()
    {
        Estimate count = forecast.Total.Failures;
        if (double.IsNaN(count.Upper))
            return $"No unit has failed yet, so there may be no failures {Scope()}.";
        string interval = BoundsWords.Prediction(count, Confidence, Display.Count);
        return $"No unit has failed yet. Expect at most {Failures(Display.Count(count.Upper))} ({interval}) {Scope()}.";
    }

    private string? SpreadOfModels()
    {
        if (forecast.Models.Count < 2)
            return null;

        ModelForecast[] inOrder = [.. forecast.Models.OrderBy(model => model.Failures.Value)];
        double lowest = inOrder[0].Failures.Value;
        double highest = inOrder[^1].Failures.Value;
        if (highest < NotableSpread * lowest || highest - lowest < 1)
            return null;
        return "The number depends on the model: those that fit about as well expect from "
            + $"{Display.ExpectedCount(lowest)} to {Display.ExpectedCount(highest)} failures. "
            + "The interval allows for this.";
    }

    private bool LowerBoundIsFromLimitedPopulation()
    {
        if (forecast.Models.Count < 2 || forecast.Models[0].Structure == ModelStructure.Limited)
            return false;

        IEnumerable<ModelForecast> others = forecast.Models.Where(model => model.Structure != ModelStructure.Limited);
        double lowestOfOthers = others.Min(model => model.Failures.Lower);
        return lowestOfOthers > NotableSpread * (forecast.Total.Failures.Lower + 1);
    }

    private string Failures(string number)
    {
        string failures = number == "1" ? "1 failure" : $"{number} failures";
        return forecast.Options.Warranty is null ? failures : $"{failures} under warranty";
    }

    /// <summary>"among 25 units in the next 1,000 hours".</summary>
    private string Scope()
    {
        string units = Display.Counted(forecast.Fleet.Units, "unit");
        if (forecast.Options.Replace)
            units += " and their replacements";
        return $"among {units} in the next {Horizon()}";
    }

    /// <summary>Calendar time is in the unit of age only where every unit gains age at the calendar's pace.</summary>
    private string Horizon()
    {
        double horizon = forecast.Total.To;
        if (!forecast.Fleet.AgesWithCalendar)
            return $"{Display.Number(horizon)} units of calendar time";
        if (horizon == 1 && page.Context.TimeUnit is "hours" or "days" or "weeks" or "months" or "quarters" or "years")
            return page.Context.TimeUnit[..^1];
        return page.Context.TimeUnit is null ? $"{Display.Number(horizon)} units of time" : page.Age(horizon);
    }
}
