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
    default:
        Console.Error.WriteLine(
            "Usage: speed [arrays] [command] [models [FOLDER]] [scale] | "
                + "coverage [STUDY] [SAMPLES] | forecast [SAMPLES] | choice [SAMPLES]"
        );
        return 2;
}
