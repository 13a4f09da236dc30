using System.Globalization;

namespace Bathtub.Testing;

/// <summary>The values that the scripts in tests/reference wrote, by key.</summary>
internal static class Expected
{
    private static readonly Dictionary<string, double[]> Values = Lines("estimation.csv")
        .Concat(Lines("structures.csv"))
        .Concat(Lines("bounds.csv"))
        .Concat(Lines("small_samples.csv"))
        .Concat(Lines("decisions.csv"))
        .Concat(Lines("fitted-decisions.csv"))
        .ToDictionary(cells => cells[0], cells => cells[1].Split(' ').Select(Number).ToArray());

    public static IEnumerable<string> Keys(string prefix) =>
        Values.Keys.Where(key => key.StartsWith(prefix, StringComparison.Ordinal));

    public static double[] Of(string key) => Values[key];

    public static void Match(string key, IEnumerable<double> actual, double tolerance)
    {
        double[] found = [.. actual];
        Assert.Equal(Of(key).Length, found.Length);
        for (int i = 0; i < found.Length; i++)
            Approx.Equal(Of(key)[i], found[i], tolerance, $"{key} [{i}]");
    }

    public static void Match(string key, Estimate bounds, double tolerance) =>
        Match(key, [bounds.Lower, bounds.Upper], tolerance);

    public static LifeData Data(string set) =>
        LifeData.FromObservations(
            Lines("estimation-data.csv")
                .Concat(Lines("structures-data.csv"))
                .Where(cells => cells[0] == set)
                .Select(cells =>
                    Observation.FailedBetween(Number(cells[1]), Number(cells[2]), (long)Number(cells[3])) with
                    {
                        Entry = Number(cells[4]),
                    }
                )
        );

    public static double Number(string text) =>
        text == "Inf" ? double.PositiveInfinity : double.Parse(text, CultureInfo.InvariantCulture);

    private static IEnumerable<string[]> Lines(string file) =>
        File.ReadLines(Repository.PathOf("tests/reference/" + file)).Skip(1).Select(line => line.Split(','));
}
