using Bathtub.Numerics;

namespace Bathtub;

/// <summary>The outages of a log, which give the mean time to repair (MTTR) and the availability.</summary>
internal sealed class Outages
{
    private readonly Durations _repairs = new();
    private readonly Durations _all = new();
    private double _uptime;

    private Outages() { }

    /// <summary>Null unless the data are all the lives of a log that has return-to-service dates.</summary>
    public static Outages? Of(LifeData data)
    {
        if (LogHistory.LivesOf(data) is not { } lives)
            return null;

        var outages = new Outages();
        foreach (LoggedLife life in lives)
            outages.Add(life);
        return outages._all.Count > 0 ? outages : null;
    }

    /// <summary>
    /// The days of repair for each completed repair, with chi-square bounds. A repair that is still going on adds its
    /// days but is not counted, as a suspension does for the MTBF.
    /// </summary>
    public Estimate Mttr(Confidence confidence)
    {
        if (_repairs.Completed == 0)
            return new Estimate(double.NaN, double.NaN, double.NaN);
        double mean = _repairs.Total / _repairs.Completed;
        if (mean == 0)
            return new Estimate(0, double.NaN, double.NaN);

        double shape = _repairs.EffectiveCount;
        return confidence.Bound(
            mean,
            () => mean * shape / IncompleteGamma.InverseUpper(shape, confidence.TailProbability),
            () => mean * shape / IncompleteGamma.InverseLower(shape, confidence.TailProbability)
        );
    }

    /// <summary>
    /// Uptime over observed time. The ratio of downtime to uptime is the rate of outages times their mean length, and
    /// so has F bounds (Thompson 1966). The lower bound counts one more outage, as that of the MTBF does.
    /// </summary>
    public Estimate Availability(Confidence confidence)
    {
        double availability = _uptime / (_uptime + _all.Total);
        if (_all.Completed == 0 || _all.Total == 0)
            return new Estimate(availability, double.NaN, double.NaN);

        double shape = _all.EffectiveCount;
        double ratioScale = _all.Total / _uptime * shape / _all.Count;
        double tail = confidence.TailProbability;
        return confidence.Bound(
            availability,
            () => 1 / (1 + ratioScale / GammaRatioQuantile(shape, _all.Count + 1, tail)),
            () => 1 / (1 + ratioScale * GammaRatioQuantile(_all.Count, shape, tail))
        );
    }

    /// <summary>A quantile of the ratio of two independent gamma variables with these shapes.</summary>
    private static double GammaRatioQuantile(double numeratorShape, double denominatorShape, double probability)
    {
        double share = IncompleteBeta.InverseLower(numeratorShape, denominatorShape, probability);
        return share / (1 - share);
    }

    private void Add(in LoggedLife life)
    {
        // Only a life that is measured in days has an entry above 0.
        _uptime += (life.End - life.Start).TotalDays - life.Entry;
        if (life.Downtime is null)
            return;
        _all.Add(life);
        if (life.EndedBy == LifeEnd.Failure)
            _repairs.Add(life);
    }

    private sealed class Durations
    {
        private double _sumOfSquares;

        public long Count { get; private set; }

        public long Completed { get; private set; }

        public double Total { get; private set; }

        /// <summary>
        /// The number of exponential durations whose mean is as uncertain as the mean of these. Repair times often
        /// vary more than exponential ones, and the count is then divided by their squared coefficient of variation.
        /// </summary>
        public double EffectiveCount
        {
            get
            {
                if (Count < 2)
                    return Completed;
                double mean = Total / Count;
                double variance = (_sumOfSquares - Total * mean) / (Count - 1);
                return Completed / Math.Max(1, variance / (mean * mean));
            }
        }

        public void Add(in LoggedLife life)
        {
            double days = life.Downtime.GetValueOrDefault();
            Count++;
            if (!life.IsStillDown)
                Completed++;
            Total += days;
            _sumOfSquares += days * days;
        }
    }
}
