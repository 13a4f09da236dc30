namespace Bathtub.IO;

/// <summary>The ways in which a data sheet gives a failure rate.</summary>
internal enum RateKind
{
    Rate,
    Mtbf,
    Fit,
    PerMillionHours,
    Afr,
}

/// <summary>What a header says about a column of failure rates.</summary>
internal static class RateHeader
{
    /// <summary>The words of powers of ten, as they are left of "10^6" and "1e9".</summary>
    public const string Scales = "million billion 106 109 1e6 1e9 10 6 9 e6";

    public const string KnownWords =
        "failure failures fail rate rates lambda λ fr mtbf mttf mean time between to fit fits afr annual annualised "
        + "annualized fpmh per in of each unit part base predicted 1 f percent "
        + Scales;

    /// <summary>Null if the header names no rate of a single part.</summary>
    public static RateKind? KindOf(ColumnName header, string? unit)
    {
        // A line's total is the product of columns that are read already.
        if (header.HasAny("total sum subtotal extended line system share contribution source qty quantity"))
            return null;
        var name = new ColumnName($"{string.Join(' ', header.Parts)} {header.Bracket} {unit?.Trim('[', '(')}");
        bool isMeanTime = name.Key.StartsWith("meantime", StringComparison.Ordinal) && name.HasAny("failure failures");
        if (name.HasAny("mtbf mttf") || isMeanTime)
            return RateKind.Mtbf;

        bool isRate = SaysRate(name, isOneWord: header.Parts.Count == 1);
        bool isPerBillion = name.HasAny("billion") || name.Key.Contains("109") || name.Key.Contains("1e9");
        if (name.HasAny("fit fits") || (isRate && isPerBillion))
            return RateKind.Fit;
        bool isPerMillion = name.HasAny("million") || name.Key.Contains("106") || name.Key.Contains("e6");
        if (name.HasAny("fpmh") || (isRate && isPerMillion))
            return RateKind.PerMillionHours;
        if (name.HasAny("afr") || (isRate && name.HasAny("annual annualised annualized")))
            return RateKind.Afr;
        return isRate ? RateKind.Rate : null;
    }

    private static bool SaysRate(ColumnName name, bool isOneWord)
    {
        bool isUnderstood = name.HasOnly(KnownWords, orUnits: true);
        if (name.HasAny("rate rates") && (name.HasAny("failure fail hazard") || isOneWord || isUnderstood))
            return true;
        return name.HasAny("lambda λ") || (name.HasAny("per") && isUnderstood);
    }
}
