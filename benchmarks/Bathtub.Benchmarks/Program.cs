using System.Globalization;
using Bathtub.Benchmarks;

int Samples(int usual) => args.Length > 1 ? int.Parse(args[1], CultureInfo.InvariantCulture) : usual;

switch (args.FirstOrDefault())
{
    case "speed":
        return SpeedRun.Run(args[1..]);
    case "coverage":
        return BoundsStudies.Run(args[1..]);
    case "forecast":
        return ForecastStudy.Run(Samples(4000));
    case "choice":
        return ChoiceStudy.Run(Samples(1000));
    case "replacement":
        return ReplacementStudy.Run(Samples(2000));
    case "trend":
        return LogStudy.Run(Samples(1000));
    case "logs":
        return LogRun.Run(args.ElementAtOrDefault(1) ?? "bathtub");
    default:
        Console.Error.WriteLine(
            "Usage: speed [arrays] [command] [models [FOLDER]] [scale] | "
                + "coverage [STUDY] [SAMPLES] | forecast [SAMPLES] | choice [SAMPLES] | "
                + "replacement [SAMPLES] | trend [SAMPLES] | logs [TOOL]"
        );
        return 2;
}
