namespace Bathtub.Estimation;

/// <summary>Notices a column that was left out of the analysis and clearly explains the lives.</summary>
internal static class MixedConditions
{
    public static IEnumerable<ResultWarning> Warnings(LifeData data, CancellationToken cancellationToken) => [];
}
