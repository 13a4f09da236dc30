using Bathtub.Numerics;

namespace Bathtub.Estimation;

/// <summary>What data with failures in intervals show about when their units were inspected.</summary>
/// <param name="Ages">The inspection ages in order, if all units share them; otherwise null.</param>
/// <param name="IsInspectedOnce">Whether each unit was seen only once (current status data).</param>
internal sealed record InspectionSchedule(double[]? Ages, bool IsInspectedOnce)
{
    public static InspectionSchedule Of(LifeData data)
    {
        Observation[] failed = DistinctLives.Of(data.Where(row => row.HasFailed));
        double[] ages =
        [
            .. failed.SelectMany(row => new[] { row.Lower, row.Upper }).Where(age => age > 0).Distinct().Order(),
        ];
        bool SpansOneGap(Observation row) => Sorted.FirstAbove(ages, row.Lower) == Sorted.FirstFrom(ages, row.Upper);
        return new InspectionSchedule(
            Array.TrueForAll(failed, SpansOneGap) ? ages : null,
            IsInspectedOnce: Array.TrueForAll(failed, row => row.Lower <= row.Entry)
        );
    }
}
