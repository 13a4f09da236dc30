using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>
/// How the units of a data set were watched, so that other data can be drawn under the same conditions.
/// </summary>
/// <remarks>
/// A failed unit's censoring age was never seen, so it is drawn from the Kaplan-Meier estimate of censoring beyond its
/// failure (the conditional bootstrap: Davison and Hinkley, <i>Bootstrap Methods and their Application</i>, 1997). A
/// large study is thinned to a few hundred failures and rows, which leaves the distribution of a standardised
/// statistic as it is.
/// </remarks>
internal sealed class CensoringDesign
{
    private const int MostFailures = 250;
    private const int MostRows = 250;

    /// <summary>More rows than this cost too much to merge, and the order of their ties hardly matters.</summary>
    private const int MostRowsToMerge = 100 * MostRows;

    /// <summary>A model far from the data could otherwise fail a huge cohort one unit at a time.</summary>
    private const int MostDrawnFailures = 100 * MostFailures;

    /// <summary>A step of the cumulative hazard that stands for certain censoring.</summary>
    private const double CertainHazard = 40;

    private readonly Cohort[] _cohorts;
    private readonly long _stopAfterFailures = long.MaxValue;
    private readonly double _oldestAge;
    private ModelHazards? _lastHazards;

    /// <param name="data">Exact failures and suspensions.</param>
    /// <param name="random">The source of the censoring ages.</param>
    public CensoringDesign(FitData data, Random random)
    {
        Sample sample = data.LinearSample;
        double share = Math.Min(1, MostFailures / sample.AllFailures);
        _oldestAge = sample.Highest;
        if (sample.IsFailureTerminated)
        {
            _stopAfterFailures = (long)Math.Round(sample.AllFailures * share);
            long survivors = (long)Math.Min(Observation.MaxCount / 2, Math.Round(sample.SuspendedUnits * share));
            _cohorts = [new Cohort(Entry: 0, End: double.PositiveInfinity, _stopAfterFailures + survivors)];
            return;
        }

        Observation[] suspended = Thin(data.Data, row => !row.HasFailed, share);
        Observation[] failed = Thin(data.Data, row => row.HasFailed, share);
        _cohorts =
        [
            .. suspended.Select(row => new Cohort(row.Entry, row.Lower, row.Count)),
            .. WithDrawnEnds(failed, data.RiskSets, random),
        ];
    }

    /// <summary>
    /// New data from a model. A cohort's failures are drawn in order, from their exponential spacings in cumulative
    /// hazard, so its survivors cost nothing.
    /// </summary>
    public LifeData Draw(LifeDistribution model, Random random) => Draw(model, model.AgeAtCumulativeHazard, random);

    /// <summary>The same, with a quicker way than the model's own to find the age at a cumulative hazard.</summary>
    public LifeData Draw(LifeDistribution model, Func<double, double> ageAtHazard, Random random)
    {
        (double AtEntry, double AtEnd)[] hazards = CohortHazards(model);
        var builder = new LifeDataBuilder();
        long failures = 0;
        for (int cohort = 0; cohort < _cohorts.Length; cohort++)
        {
            (double entry, double end, long units) = _cohorts[cohort];
            (double hazard, double hazardAtEnd) = hazards[cohort];
            double lastFailure = entry;
            long running = units;
            while (running > 0 && failures < Math.Min(_stopAfterFailures, MostDrawnFailures))
            {
                hazard += StandardExponential(random) / running;
                if (hazard >= hazardAtEnd)
                    break;
                lastFailure = Math.Clamp(ageAtHazard(hazard), Math.BitIncrement(entry), double.MaxValue);
                builder.Add(Observation.Failure(lastFailure) with { Entry = entry });
                running--;
                failures++;
            }

            if (running > 0)
                builder.Add(
                    Observation.Suspension(SuspensionAge(end, lastFailure, failures), running) with
                    {
                        Entry = entry,
                    }
                );
        }

        return builder.Build();
    }

    // The small term keeps two failures from being tied.
    private static double StandardExponential(Random random) => -Math.Log(1 - random.NextDouble()) + 1e-12;

    private static Observation[] Thin(LifeData data, Func<Observation, bool> isWanted, double share)
    {
        int[] positions = [.. Enumerable.Range(0, data.Count).Where(position => isWanted(data[position]))];
        if (positions.Length <= MostRowsToMerge)
            return SystematicSampling.Thin(DistinctLives.Of(data.Where(isWanted)), MostRows, share);

        // Only their positions are sorted, since a copy of the rows would be many times as large.
        Array.Sort(Array.ConvertAll(positions, position => data.Columns.Ages[position]), positions);
        return SystematicSampling.Thin(positions.Length, rank => data[positions[rank]], MostRows, share);
    }

    /// <summary>Each failed unit, with an age at which it would have been suspended.</summary>
    private static IEnumerable<Cohort> WithDrawnEnds(Observation[] failed, RiskSets riskSets, Random random)
    {
        Tally suspensions = riskSets.Suspensions;
        double[] hazardBefore = CensoringHazards(riskSets);
        foreach (Observation row in failed)
        {
            double hazardAtFailure = hazardBefore[Sorted.FirstFrom(suspensions.Ages, row.Upper)];
            for (long unit = 0; unit < row.Count; unit++)
            {
                int position = Sorted.FirstFrom(hazardBefore, hazardAtFailure + StandardExponential(random)) - 1;
                yield return new Cohort(row.Entry, suspensions.AgeOrInfinity(position), Units: 1);
            }
        }
    }

    /// <summary>The cumulative hazard of being suspended, before each suspension age and after the last.</summary>
    private static double[] CensoringHazards(RiskSets riskSets)
    {
        double[] ages = riskSets.Suspensions.Ages;
        double[] hazards = new double[ages.Length + 1];
        for (int i = 0; i < ages.Length; i++)
        {
            // At a tie failures come first, so those units were no longer at risk of censoring.
            double atRisk = riskSets.AtRisk(ages[i]) - riskSets.Failures.WeightAt(ages[i]);
            double censoredShare = Math.Min(1, riskSets.Suspensions.Weights[i] / atRisk);
            hazards[i + 1] = hazards[i] + Math.Min(CertainHazard, -Math.Log(1 - censoredShare));
        }

        return hazards;
    }

    /// <summary>A model's cumulative hazard where each cohort enters and ends. It is kept for the next draw.</summary>
    private (double AtEntry, double AtEnd)[] CohortHazards(LifeDistribution model)
    {
        if (_lastHazards is { } known && ReferenceEquals(known.Model, model))
            return known.OfCohorts;

        double AtEnd(double end) =>
            double.IsFinite(end) ? model.CumulativeHazard(end) : -Math.Log(model.SurvivingFraction);
        (double, double)[] hazards = Array.ConvertAll(_cohorts, cohort =>
            (model.CumulativeHazard(cohort.Entry), AtEnd(cohort.End))
        );
        _lastHazards = new ModelHazards(model, hazards);
        return hazards;
    }

    private double SuspensionAge(double end, double lastFailure, long failures)
    {
        if (failures == _stopAfterFailures)
            return lastFailure;
        return double.IsFinite(end) ? end : Math.Max(lastFailure, _oldestAge);
    }

    private sealed record ModelHazards(LifeDistribution Model, (double AtEntry, double AtEnd)[] OfCohorts);

    /// <summary>Units that are watched from one age to another.</summary>
    private readonly record struct Cohort(double Entry, double End, long Units);
}
