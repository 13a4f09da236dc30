using System.Runtime.InteropServices;
using Bathtub.Numerics;

namespace Bathtub;

/// <summary>
/// A test of whether the successive lives of a unit grow shorter or longer, which a life distribution assumes that
/// they do not.
/// </summary>
/// <remarks>
/// It is Spearman's rank correlation of a life's length with its order, pooled over the runs of consecutive failures
/// of each unit and part. In a renewal process that is watched for a fixed time, the completed lives are equally
/// likely to come in any order. The statistic's mean and variance over those orders are therefore exact for any life
/// distribution, any observation window, and units that differ from one another. Laplace's test lacks that property:
/// it assumes exponential lives.
/// </remarks>
public sealed class RenewalTrend
{
    /// <summary>The chance of a false alarm, shared equally among the parts.</summary>
    private const double SignificanceLevel = 0.01;

    /// <summary>A large log can prove a weaker correlation than this, but it hardly changes a fit.</summary>
    private const double MinCorrelation = 0.1;

    private RenewalTrend(string? part, RankSums sums, int partsTested)
    {
        Part = part;
        Correlation = sums.Products / sums.LargestProducts;
        Statistic = sums.Products / Math.Sqrt(sums.Variance);
        PValue = 2 * StandardNormal.UpperTail(Math.Abs(Statistic));
        IsSignificant = PValue < SignificanceLevel / partsTested && Math.Abs(Correlation) >= MinCorrelation;
    }

    /// <summary>The part that was tested; null if the log names no parts.</summary>
    public string? Part { get; }

    /// <summary>The pooled rank correlation. It is negative if the lives grow shorter.</summary>
    public double Correlation { get; }

    /// <summary>The test statistic, which is about standard normal without a trend.</summary>
    public double Statistic { get; }

    /// <summary>Its two-sided p-value.</summary>
    public double PValue { get; }

    /// <summary>Whether the trend is both clear, at the 1% level over all parts, and large enough to matter.</summary>
    public bool IsSignificant { get; }

    /// <summary>The warning <c>trend-between-failures</c> if the trend is significant, and otherwise null.</summary>
    public ResultWarning? Warning => IsSignificant ? new ResultWarning("trend-between-failures", Explain()) : null;

    /// <summary>Tests each part, in order of name. A part that never has two failures in a row has no test.</summary>
    public static IReadOnlyList<RenewalTrend> Of(LogHistory history)
    {
        ArgumentNullException.ThrowIfNull(history);
        var sumsByPart = new Dictionary<string, RankSums>(StringComparer.Ordinal);
        List<double> run = [];
        string? unit = null;
        string part = "";
        foreach (LoggedLife life in history.Lives)
        {
            bool isComplete = life.EndedBy == LifeEnd.Failure && life.Entry == 0;
            if (!isComplete || life.Unit != unit || (life.Part ?? "") != part)
                CloseRun(run, part, sumsByPart);
            unit = life.Unit;
            part = life.Part ?? "";
            if (isComplete)
                run.Add(life.Age);
        }

        CloseRun(run, part, sumsByPart);
        string[] parts = [.. sumsByPart.Keys.Where(key => sumsByPart[key].Variance > 0).Order(StringComparer.Ordinal)];
        return Array.ConvertAll(parts, key => new RenewalTrend(key == "" ? null : key, sumsByPart[key], parts.Length));
    }

    /// <summary>The correlation and the p-value.</summary>
    public override string ToString() => $"rank correlation {Words.Rounded(Correlation, 2)}, {Words.PValue(PValue)}";

    private static void CloseRun(List<double> run, string part, Dictionary<string, RankSums> sumsByPart)
    {
        if (run.Count > 1)
        {
            ref RankSums? sums = ref CollectionsMarshal.GetValueRefOrAddDefault(sumsByPart, part, out _);
            sums ??= new RankSums();
            sums.Add(CollectionsMarshal.AsSpan(run));
        }

        run.Clear();
    }

    private string Explain()
    {
        string subject = Part is null ? "a unit" : $"the part '{Part}'";
        string direction = Correlation < 0 ? "shorter" : "longer";
        return $"The lives of {subject} grow {direction} from one failure to the next ({this}). A repair therefore "
            + "does not make it the same as new, and one life distribution or one failure rate for all lives misleads.";
    }

    /// <summary>Sums over runs, with ranks and orders centred and divided by the run's length plus one.</summary>
    private sealed class RankSums
    {
        private int[] _orders = [];

        public double Products { get; private set; }

        /// <summary>What <see cref="Products"/> would be if every run were perfectly correlated.</summary>
        public double LargestProducts { get; private set; }

        /// <summary>The variance of <see cref="Products"/> over all orders of each run.</summary>
        public double Variance { get; private set; }

        /// <summary>Adds a run of at least two ages, and sorts it in doing so.</summary>
        public void Add(Span<double> ages)
        {
            int count = ages.Length;
            Span<int> orders = SortWithOrders(ages);
            double middle = (count - 1) / 2.0;
            double rankSquares = 0;
            int first = 0;
            while (first < count)
            {
                // Tied ages share their mean rank.
                int last = first;
                while (last + 1 < count && ages[last + 1] == ages[first])
                    last++;
                double rank = ((first + last) / 2.0 - middle) / (count + 1);
                for (int position = first; position <= last; position++)
                    Products += rank * (orders[position] - middle) / (count + 1);
                rankSquares += (last - first + 1) * rank * rank;
                first = last + 1;
            }

            double orderSquares = count * (count - 1.0) / (12.0 * (count + 1));
            LargestProducts += Math.Sqrt(rankSquares * orderSquares);
            Variance += rankSquares * orderSquares / (count - 1);
        }

        private Span<int> SortWithOrders(Span<double> ages)
        {
            if (_orders.Length < ages.Length)
                _orders = new int[2 * ages.Length];
            Span<int> orders = _orders.AsSpan(0, ages.Length);
            for (int order = 0; order < orders.Length; order++)
                orders[order] = order;
            ages.Sort(orders);
            return orders;
        }
    }
}
