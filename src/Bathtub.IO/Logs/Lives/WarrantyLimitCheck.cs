namespace Bathtub.IO;

/// <summary>Notices claims that stop at an age which many units have passed, as they do when a warranty ends.</summary>
internal static class WarrantyLimitCheck
{
    /// <summary>It is strict because a falling hazard also makes late claims scarce.</summary>
    private const double SignificanceLevel = 0.001;

    /// <summary>
    /// The ages compared lie within this share of the oldest claim's age on either side of it. The hazard is taken to
    /// be constant only there.
    /// </summary>
    private const double Span = 0.5;

    public static void Warn(DerivedLog derived)
    {
        LogRules rules = derived.Rules;
        double warranty = derived.Log.HasMeter ? rules.WarrantyReading : rules.WarrantyDays;
        if (!rules.FirstFailureOnly || double.IsFinite(warranty))
            return;
        List<DerivedLife> claims = derived.Lives.FindAll(life => life.EndedBy == LifeEnd.Failure);
        if (claims.Count == 0)
            return;

        // At a constant hazard, each claim falls before an age with the share of the running time that lies before it.
        double oldest = claims.Max(life => life.Age);
        double from = (1 - Span) * oldest;
        double share = TimeAtRisk(derived, from, oldest) / TimeAtRisk(derived, from, (1 + Span) * oldest);
        double probability = Math.Pow(share, claims.Count(life => life.Age > from));
        if (!(probability < SignificanceLevel))
            return;

        string age = Words.Exact(Math.Ceiling(oldest));
        string limit = derived.Log.HasMeter ? $"a reading of {age}" : $"an age of {age} days";
        string older = Words.Counted(derived.Lives.Count(life => life.Age > oldest), "unit");
        derived.Findings.Warn(
            "claims-stop",
            $"No failure is recorded past {limit}, although {older} ran longer. That is unlikely to be chance. If "
                + "failures after the warranty are not recorded, life looks too long: give its length with --warranty."
        );
    }

    private static double TimeAtRisk(DerivedLog derived, double from, double to) =>
        derived.Lives.Sum(life => Math.Max(0, Math.Min(life.Age, to) - Math.Max(life.Entry, from)));
}
