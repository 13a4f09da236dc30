using System.Globalization;

namespace Bathtub.Benchmarks;

/// <summary>The studies behind docs/bounds.md, each of which can be run alone.</summary>
internal static class BoundsStudies
{
    private static readonly Study[] Studies =
    [
        new("location-scale", CoverageStudy.Run, Samples: 20_000),
        new("families", SmallSampleStudies.Families, Samples: 2000),
        new("thresholds", SmallSampleStudies.Thresholds, Samples: 1000),
        new("richer", SmallSampleStudies.RicherModels, Samples: 1000),
        new("age", SmallSampleStudies.ConditionalResults, Samples: 1000),
        new("turnbull", TurnbullStudy.Run, Samples: 4000),
        new("groups", GroupStudy.Run, Samples: 1500),
    ];

    /// <param name="args">
    /// The name of a study, or none for all; then the number of samples, if not the usual one.
    /// </param>
    public static int Run(string[] args)
    {
        string? name = args.FirstOrDefault(arg => !char.IsDigit(arg[0]));
        string? samples = args.FirstOrDefault(arg => char.IsDigit(arg[0]));
        Study[] chosen = Array.FindAll(Studies, study => name is null || study.Name == name);
        if (chosen.Length == 0)
        {
            Console.Error.WriteLine(
                $"Usage: coverage [{string.Join('|', Studies.Select(study => study.Name))}] [SAMPLES]"
            );
            return 2;
        }

        return chosen.Max(study =>
            study.Run(samples is null ? study.Samples : int.Parse(samples, CultureInfo.InvariantCulture))
        );
    }

    private sealed record Study(string Name, Func<int, int> Run, int Samples);
}
