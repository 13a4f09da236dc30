using System.CommandLine;
using System.Diagnostics;
using Bathtub.Reporting;

namespace Bathtub.Cli;

internal sealed class ForecastCommand : ReportCommand
{
    // A double holds every whole number up to this exactly.
    private const double MostAddedUnits = 1e15;

    private readonly Option<string> _horizon;
    private readonly Option<string> _periods;
    private readonly Option<string> _model;
    private readonly Option<string> _units;
    private readonly Option<string> _usage;
    private readonly Option<string> _warranty;
    private readonly Option<string> _cost;
    private readonly Option<string> _serviceLevel;
    private readonly Option<string> _riskiest;
    private readonly Option<string> _seed;
    private readonly Option<string[]> _add;
    private readonly Option<bool> _replace;
    private readonly ConfidenceOptions _confidence;
    private readonly DataOptions _data;
    private readonly ModelSource _source;

    public ForecastCommand()
        : base(
            "forecast",
            "Forecast how many units will fail, when, and which.",
            "bathtub forecast fans.csv --horizon 2000 --periods 4",
            "bathtub forecast --units 100 --model \"weibull(shape=2, scale=800)\" --horizon 5000 --replace"
        )
    {
        _horizon = AddOption(
            "--horizon",
            "H",
            "How far ahead to forecast, in calendar time. Each unit ages at its own usage rate."
        );
        _periods = AddOption("--periods", "N", "The number of equal periods in the horizon. Default: 1.");
        _model = AddOption("--model", "MODEL", ModelArgument.Description + " Without it, the model is fitted to FILE.");
        _units = AddOption("--units", "N", "New units that start now, in place of FILE or beside it.");
        _add = AddRepeatedOption(
            "--add",
            "N@START",
            "New units that start at a later calendar time. It may be repeated."
        );
        _usage = AddOption(
            "--usage",
            "U",
            "The usage rate of new units: the age that they gain per unit of calendar time. Default: 1."
        );
        _warranty = AddOption("--warranty", "AGE", "The age past which a failure no longer counts.");
        _cost = AddOption("--cost", "C", "The cost of one failure.");
        _replace = AddSwitch("--replace", "Failed units are replaced by new ones, which can fail too.");
        _serviceLevel = AddOption(
            "--service-level",
            "P",
            "The probability of not running out of spares. Default with --replace: 0.95."
        );
        _riskiest = AddOption("--riskiest", "N", "How many of the units most likely to fail to list. Default: 10.");
        _seed = AddOption("--seed", "N", "The seed of any simulation. Default: 1.");
        _confidence = new ConfidenceOptions(this);
        var family = new FamilyOptions(this, ModelArgument.DefaultModel);
        _data = new DataOptions(this, optional: true);
        _source = new ModelSource(family, _data);
    }

    protected override Report Answer(Call call, ReportContext context)
    {
        double horizon = call.Number(_horizon) ?? throw Call.Missing(_horizon);
        ForecastOptions options = ReadForecastOptions(call);
        List<Addition> additions = ReadAdditions(call);
        LifeData? records = _data.Paths(call).Length > 0 ? _data.Read(call, keepUnits: true) : null;
        if (records is null && additions.Count == 0)
            throw new UsageException("Give the fleet: a FILE with its running units, or --units N for new ones.");

        Fleet fleet = Fleet.Of(records ?? LifeData.Create([]));
        foreach (Addition addition in additions)
            fleet = fleet.WithAddition(addition.Units, addition.Start, call.Number(_usage) ?? 1);

        // The fleet's file comes first, so the report names it even where the model is fitted to another.
        switch (ReadModel(call, context.WithSource(records?.Source), records))
        {
            case RecommendedModel model:
                var averaged = FleetForecast.Of(fleet, model.Analysis, horizon, options, call.Cancellation);
                return Report.Of(averaged, model.Context);
            case NamedModel model:
                var named = FleetForecast.Of(fleet, model.Fit, horizon, options, call.Cancellation);
                return Report.Of(named, model.ContextWithRivals(call, named.CompareWith));
            case KnownModel model:
                var known = FleetForecast.Of(fleet, model.Distribution, horizon, options, call.Cancellation);
                return Report.Of(known, model.Context);
            default:
                throw new UnreachableException();
        }
    }

    private static Addition ParseAddition(string text)
    {
        if (text.Split('@', ':') is [string count, string time])
        {
            double units = Call.ParseNumber(count, "--add");
            double start = Call.ParseNumber(time, "--add");
            if (double.IsInteger(units) && units >= 1 && units <= MostAddedUnits && start >= 0)
                return new Addition((long)units, start);
        }

        throw new UsageException(
            $"--add needs a number of units and the time at which they start, such as 50@365, but got '{text}'."
        );
    }

    private ForecastOptions ReadForecastOptions(Call call) =>
        new()
        {
            Periods = (int)(call.Integer(_periods, 1, 1000) ?? 1),
            Confidence = _confidence.Read(call),
            Replace = call.Has(_replace),
            Warranty = call.Number(_warranty),
            Cost = call.Number(_cost),
            ServiceLevel = call.Probability(_serviceLevel),
            Riskiest = (int)(call.Integer(_riskiest, 0, 10_000) ?? 10),
            Seed = (int)(call.Integer(_seed, most: int.MaxValue) ?? 1),
        };

    private List<Addition> ReadAdditions(Call call)
    {
        List<Addition> additions = [.. call.Texts(_add).Select(ParseAddition)];
        if (call.Integer(_units, least: 1) is { } units)
            additions.Insert(0, new Addition(units, Start: 0));
        if (call.Has(_usage) && additions.Count == 0)
        {
            throw new UsageException(
                "--usage is for the new units of --units or --add. "
                    + "For the units in a file, give the usage rate in a column named usage."
            );
        }

        return additions;
    }

    private SourcedModel ReadModel(Call call, ReportContext context, LifeData? records)
    {
        if (call.Text(_model) is { } source)
            return _source.Read(call, context, source);
        if (records is null)
            throw new UsageException("--model is required where there is no FILE to fit.");
        return _source.Fitted(call, context, records);
    }

    /// <summary>New units, and the calendar time at which they enter service.</summary>
    private sealed record Addition(long Units, double Start);
}
