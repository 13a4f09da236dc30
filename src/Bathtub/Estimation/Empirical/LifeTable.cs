using Bathtub.Estimation;

namespace Bathtub;

/// <summary>The empirical density and failure rate over spans of age.</summary>
public sealed class LifeTable
{
    private const int MaxRowsOfOneWidth = 1_000_000;

    /// <summary>A multiple of a width such as 0.1 misses the age that was typed for it by a rounding error.</summary>
    private const double EndTolerance = 1e-12;

    /// <summary>The two densities count as different when they are further apart than this, relatively.</summary>
    private const double DensityTolerance = 1e-6;

    private LifeTable(LifeData data, LifeTableRow[] rows)
    {
        Data = data;
        Rows = rows;
        Warnings = FindWarnings(rows);
    }

    /// <summary>The data.</summary>
    public LifeData Data { get; }

    /// <summary>The spans, from age 0.</summary>
    public IReadOnlyList<LifeTableRow> Rows { get; }

    /// <summary>What to know before relying on the table.</summary>
    public IReadOnlyList<ResultWarning> Warnings { get; }

    /// <summary>Makes the table.</summary>
    /// <param name="data">The data. A failure in an interval must lie inside one row.</param>
    /// <param name="width">
    /// The width of every row, up to the oldest unit. Without it, a row ends at each failure.
    /// </param>
    /// <exception cref="NoAnswerException">The rows cannot hold the data.</exception>
    public static LifeTable Of(LifeData data, double? width = null)
    {
        ArgumentNullException.ThrowIfNull(data);
        double[] ends = width is null ? FailureAges(data) : EvenEnds(data, width.Value);
        if (ends.Length == 0)
            throw new NoAnswerException("empty-table", "No unit has failed, so no row ends. Give the rows a width.");

        var counts = new LifeTableCounts(ends, tolerance: width is null ? 0 : EndTolerance);
        foreach (Observation row in data)
            counts.Add(row);
        return new LifeTable(data, CreateRows(ends, width, counts, data.Units));
    }

    /// <summary>The number of rows, and the reliability at the end of the last.</summary>
    public override string ToString() =>
        $"Life table with {Words.Counted(Rows.Count, "row")}: "
        + $"reliability {Words.Rounded(Rows[^1].Reliability)} at age {Words.Rounded(Rows[^1].To)}";

    private static double[] FailureAges(LifeData data)
    {
        IEnumerable<double> ages = data.Where(row => row.HasFailed).Select(row => row.Upper);
        return [.. ages.Distinct().Order()];
    }

    private static double[] EvenEnds(LifeData data, double width)
    {
        Guard.Positive(width);

        // With half the tolerance, the oldest age is sure to count as inside the last row.
        double rows = Math.Max(1, Math.Ceiling(data.OldestAge / width * (1 - EndTolerance / 2)));
        if (rows > MaxRowsOfOneWidth)
        {
            string narrowest = Words.Rounded(data.OldestAge / MaxRowsOfOneWidth);
            throw Guard.OutOfRange(nameof(width), width, $"at least {narrowest}, which gives a million rows");
        }

        return [.. Enumerable.Range(1, (int)rows).Select(row => row * width)];
    }

    private static LifeTableRow[] CreateRows(double[] ends, double? evenWidth, LifeTableCounts counts, long units)
    {
        var rows = new LifeTableRow[ends.Length];
        double atRisk = 0;
        double reliability = 1;
        for (int i = 0; i < rows.Length; i++)
        {
            double from = i == 0 ? 0 : ends[i - 1];
            double width = evenWidth ?? ends[i] - from;
            long failures = counts.Failures[i];
            atRisk += counts.ChangesAtRisk[i];
            double fall = failures == 0 ? 0 : reliability * Math.Min(1, failures / atRisk);
            reliability -= fall;
            rows[i] = new LifeTableRow(
                From: from,
                To: ends[i],
                AtRisk: atRisk,
                Failures: failures,
                Density: failures / (units * width),
                AdjustedDensity: fall / width,
                Hazard: atRisk > 0 ? failures / (atRisk * width) : double.NaN,
                Reliability: reliability
            );
        }

        return rows;
    }

    private static ResultWarning[] FindWarnings(LifeTableRow[] rows)
    {
        if (!Array.Exists(rows, DensitiesDiffer))
            return [];
        const string message =
            "The density divides by all units, as if each were observed throughout. "
            + "The adjusted density allows for those that were not.";
        return [new ResultWarning("density-ignores-suspensions", message)];
    }

    private static bool DensitiesDiffer(LifeTableRow row) =>
        Math.Abs(row.Density - row.AdjustedDensity) > DensityTolerance * row.AdjustedDensity;
}
