namespace Bathtub.Benchmarks;

/// <summary>How often the trend test of a log warns, and how often its MTTR and availability bounds hold.</summary>
internal static class LogStudy
{
    private const double MeanLife = 400;
    private const double MeanRepair = 10;

    /// <summary>Every unit is observed for a random time of up to this many days.</summary>
    private const double LongestWindow = 2000;

    private static readonly DateTime Start = new(2020, 1, 1);

    /// <summary>Prints both tables, and fails if the trend test raises a false alarm 2% of the time.</summary>
    public static int Run(int samples)
    {
        Console.WriteLine($"{samples:N0} logs a cell. Rates are in percent.");
        int[] fleets = [5, 30, 200];
        Markdown.Header(["Warned of a trend", .. fleets.Select(units => $"{units} units")]);
        double worst = 0;
        foreach (double shape in new[] { 0.5, 1, 2, 5 })
        {
            double[] rates = Array.ConvertAll(fleets, units => AlarmRate(samples, units, Renewals(shape)));
            Markdown.Row([$"No trend, Weibull β = {shape}", .. rates.Select(rate => $"{rate:F1}")]);
            worst = Math.Max(worst, rates.Max());
        }

        foreach (double shape in new[] { 0.5, 2, 3 })
        {
            double[] rates = Array.ConvertAll(fleets, units => AlarmRate(samples, units, PowerLaw(shape)));
            Markdown.Row([$"Crow-AMSAA β = {shape}", .. rates.Select(rate => $"{rate:F1}")]);
        }

        PrintCoverage(samples);
        return worst < 2 ? 0 : 1;
    }

    /// <summary>
    /// Gives the length of a unit's next life, from its age and a factor by which it differs from others.
    /// </summary>
    private delegate double NextLife(double age, double factor, Random random);

    private static NextLife Renewals(double shape)
    {
        var model = new WeibullDistribution(shape, MeanLife);
        return (_, factor, random) => factor * model.Sample(random);
    }

    /// <summary>A power-law process that expects as many failures in the longest window as the renewals do.</summary>
    private static NextLife PowerLaw(double shape)
    {
        double scale = LongestWindow / Math.Pow(LongestWindow / MeanLife, 1 / shape);
        return (age, _, random) =>
            scale * Math.Pow(Math.Pow(age / scale, shape) - Math.Log(1 - random.NextDouble()), 1 / shape) - age;
    }

    private static double AlarmRate(int samples, int units, NextLife next)
    {
        bool Warns(Random random)
        {
            LogHistory history = Simulate(units, next, repair: _ => 0, random);
            return RenewalTrend.Of(history).Any(trend => trend.IsSignificant);
        }

        return 100.0 * Design.Simulate(samples, Warns).Count(warns => warns) / samples;
    }

    private static void PrintCoverage(int samples)
    {
        Markdown.Header("Repair times", "Units", "90% bounds held the MTTR", "90% bounds held the availability");
        foreach (double sigma in new[] { 0.5, 1, 1.5 })
        {
            foreach (int units in new[] { 5, 30 })
            {
                var repairs = new LognormalDistribution(Math.Log(MeanRepair) - sigma * sigma / 2, sigma);
                RateEstimate[] estimates =
                [
                    .. Design
                        .Simulate(samples, random => Estimate(units, repairs, random))
                        .Where(estimate => estimate.Mttr?.Lower > 0),
                ];
                Markdown.Row(
                    $"Lognormal σ = {sigma}",
                    $"{units}",
                    Held(Array.ConvertAll(estimates, each => each.Mttr), MeanRepair),
                    Held(Array.ConvertAll(estimates, each => each.Availability), MeanLife / (MeanLife + MeanRepair))
                );
            }
        }
    }

    private static string Held(Estimate?[] estimates, double truth) =>
        $"{100.0 * estimates.Count(each => each?.Lower <= truth && truth <= each?.Upper) / estimates.Length:F1}";

    private static RateEstimate Estimate(int units, LifeDistribution repairs, Random random)
    {
        NextLife exponential = (_, _, each) => -MeanLife * Math.Log(1 - each.NextDouble());
        LogHistory history = Simulate(units, exponential, repairs.Sample, random);
        IEnumerable<Observation> rows = history.Lives.Select(life =>
            life.EndedBy == LifeEnd.Failure ? Observation.Failure(life.Age) : Observation.Suspension(life.Age)
        );
        return RateEstimate.Of(LifeData.FromObservations(rows).WithSource(new DataSource("log") { History = history }));
    }

    private static LogHistory Simulate(int units, NextLife next, Func<Random, double> repair, Random random)
    {
        List<LoggedLife> lives = [];
        for (int unit = 0; unit < units; unit++)
        {
            double window = LongestWindow * random.NextDouble();
            double factor = Math.Pow(2, 2 * random.NextDouble() - 1);
            double age = 0;
            while (age < window)
            {
                double drawn = next(age, factor, random);
                double length = Math.Min(drawn, window - age);
                var life = new LoggedLife($"{unit}", Start, Start.AddDays(length), length, LifeEnd.StillRunning);
                double downtime = repair(random);
                double left = window - age - length;
                if (drawn == length)
                    life = life with
                    {
                        EndedBy = LifeEnd.Failure,
                        Downtime = Math.Min(downtime, left),
                        IsStillDown = downtime > left,
                    };
                lives.Add(life);
                age += drawn + downtime;
            }
        }

        return new LogHistory([], lives);
    }
}
