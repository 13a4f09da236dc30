using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>How the units of a data set were inspected, so that other data can be drawn in the same way.</summary>
/// <remarks>
/// A row shows only the inspections on either side of its failure. Where the rows agree with one schedule, that
/// schedule is used. Otherwise each drawn failure gets an interval as wide as that of an observed one.
/// </remarks>
internal sealed class InspectionDesign
{
    /// <summary>More rows than this are thinned, which keeps their number of units.</summary>
    private const int MostRows = 500;

    /// <summary>A model far from the data could otherwise fail a huge cohort one unit at a time.</summary>
    private const int MostFailuresInRow = 10_000;

    private readonly Observation[] _rows;
    private readonly double[] _widths;
    private readonly double[]? _schedule;

    // Null where every unit was inspected only once, so that the rows themselves are the design.
    private readonly CensoringDesign? _censoring;

    /// <param name="data">The units whose design this is.</param>
    /// <param name="schedule">Their schedule, which may come from more units that were inspected alike.</param>
    /// <param name="random">The source of the censoring ages.</param>
    public InspectionDesign(LifeData data, InspectionSchedule schedule, Random random)
    {
        Observation[] rows = DistinctLives.Of(data);
        _rows = SystematicSampling.Thin(rows, MostRows, share: 1);
        _widths = [.. data.Where(row => row.HasFailed).Select(row => row.Upper - row.Lower)];
        _schedule = schedule.Ages;
        if (!schedule.IsInspectedOnce)
            _censoring = new CensoringDesign(new FitData(LifeData.FromObservations(rows.Select(AtMidpoint))), random);
    }

    /// <summary>New data from a model.</summary>
    public LifeData Draw(LifeDistribution model, Random random) =>
        LifeData.FromObservations(
            _censoring is null
                ? _rows.SelectMany(row => InspectOnce(row, model, random))
                : _censoring.Draw(model, random).Select(row => row.HasFailed ? AsInspected(row, random) : row)
        );

    private static Observation AtMidpoint(Observation row)
    {
        if (!row.HasFailed)
            return row;
        double midpoint = (Math.Max(row.Lower, row.Entry) + row.Upper) / 2;
        return Observation.Failure(midpoint, row.Count) with { Entry = row.Entry };
    }

    private static IEnumerable<Observation> InspectOnce(Observation row, LifeDistribution model, Random random)
    {
        long failed = DrawFailures(
            row.Count,
            model.CumulativeHazard(row.Age) - model.CumulativeHazard(row.Entry),
            random
        );
        if (failed > 0)
            yield return Observation.FailedBetween(row.Entry, row.Age, failed) with
            {
                Entry = row.Entry,
            };
        if (failed < row.Count)
            yield return Observation.Suspension(row.Age, row.Count - failed) with
            {
                Entry = row.Entry,
            };
    }

    /// <summary>Failures are drawn in order from their exponential spacings, so survivors cost nothing.</summary>
    private static long DrawFailures(long units, double cumulativeHazard, Random random)
    {
        long failed = 0;
        double hazard = 0;
        while (failed < Math.Min(units, MostFailuresInRow))
        {
            hazard -= Math.Log(1 - random.NextDouble()) / (units - failed);
            if (!(hazard < cumulativeHazard))
                break;
            failed++;
        }

        return failed;
    }

    private Observation AsInspected(Observation failure, Random random)
    {
        (double lower, double upper) = IntervalAround(failure.Age, random);
        return Observation.FailedBetween(Math.Max(lower, failure.Entry), upper) with { Entry = failure.Entry };
    }

    private (double Lower, double Upper) IntervalAround(double age, Random random)
    {
        if (_schedule is not null && age <= _schedule[^1])
        {
            int next = Sorted.FirstFrom(_schedule, age);
            return (next == 0 ? 0 : _schedule[next - 1], _schedule[next]);
        }

        double width = _widths[random.Next(_widths.Length)];
        double lower = age - width * random.NextDouble();
        return (lower, lower + width);
    }
}
