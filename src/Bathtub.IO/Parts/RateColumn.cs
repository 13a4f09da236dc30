namespace Bathtub.IO;

/// <summary>
/// A parts list's column of rates, in the unit that its header gives. A unit that is not understood is refused.
/// </summary>
internal sealed class RateColumn
{
    private readonly RateBasis _basis;
    private readonly bool _isPercent;

    /// <summary>The units of the sum's age in one unit of this column's.</summary>
    private readonly double _unitsOfAge = 1;

    public RateColumn(Column column, ReadContext context, RateBasis basis)
    {
        _basis = basis;
        Kind = RateHeader.KindOf(column.Name, column.UnitCell)!.Value;
        Numbers = context.Numbers(column, signs: Kind == RateKind.Afr ? "%" : "");

        string label = $"{column.Name.Bracket} {column.UnitCell}".Replace('[', ' ').Replace('(', ' ');
        var name = new ColumnName($"{string.Join(' ', column.Name.Parts)} {label}");
        _isPercent = (column.Header + label).Contains('%') || name.HasAny("percent");
        string? unit = name.Parts.Select(TimeUnits.Find).LastOrDefault(found => found is not null);
        string table = context.Findings.Table.Name;
        if (Kind is RateKind.Rate or RateKind.Mtbf && unit is not null && unit != TimeUnits.Find(UnitOfSum))
            _unitsOfAge = (basis with { TimeUnit = unit }).HoursPerUnit / basis.HoursPerUnit;
        if (double.IsNaN(_unitsOfAge))
        {
            throw new InputException(
                $"{table}: {column.Label} is in {unit}, but the sum is in {UnitOfSum}. Give --time-unit {unit}."
            );
        }

        if (!IsUnderstood(name, unit))
        {
            throw new InputException(
                $"{table}: the unit of {column.Label} is not understood. Convert it, and name the column rate, mtbf, "
                    + "fit, per million hours or afr."
            );
        }
    }

    public RateKind Kind { get; }

    /// <summary>The key of its role in the result.</summary>
    public string Key =>
        Kind switch
        {
            RateKind.Rate => "rate",
            RateKind.Mtbf => "mtbf",
            RateKind.Fit => "fit",
            RateKind.PerMillionHours => "perMillionHours",
            _ => "afr",
        };

    public NumberColumn Numbers { get; }

    private string UnitOfSum => _basis.TimeUnit ?? "hours";

    /// <summary>Null for a bad cell, which is noted.</summary>
    public FailureRate? Read(Row row, Findings findings)
    {
        double value = Numbers.Read(row);
        if (double.IsNaN(value))
            return null;
        if (Numbers.Unit != Numbers.Column.Unit && Numbers.Unit != TimeUnits.Find(UnitOfSum))
        {
            Numbers.Refuse(row, "has a unit of its own. Put the unit in the header, as in MTBF (years).");
            return null;
        }

        bool isPercent = _isPercent || Numbers.Sign == '%';
        if (Kind == RateKind.Afr && !isPercent && value >= 0.5)
        {
            findings.Warn(
                "afr-as-fraction",
                "An AFR with no % sign is a fraction, so 0.5 is 50%. If the column is in percent, name it AFR (%)."
            );
        }

        try
        {
            return RateOf(isPercent ? value / 100 : value);
        }
        catch (ArgumentException exception) when (exception is IRefusedArgument refused)
        {
            findings.Problem(row, Numbers.Column, $"the value {refused.Problem}");
            return null;
        }
    }

    private FailureRate RateOf(double value) =>
        Kind switch
        {
            RateKind.Rate => FailureRate.FromRate(value / _unitsOfAge, _basis),
            RateKind.Mtbf => FailureRate.FromMtbf(value * _unitsOfAge, _basis),
            RateKind.Fit => FailureRate.FromFit(value, _basis),
            RateKind.PerMillionHours => FailureRate.FromPerMillionHours(value, _basis),
            _ => FailureRate.FromAfr(value, _basis),
        };

    private bool IsUnderstood(ColumnName name, string? unit)
    {
        if (!name.HasOnly(RateHeader.KnownWords, orUnits: true) || (_isPercent && Kind != RateKind.Afr))
            return false;
        bool isScaled = name.HasAny(RateHeader.Scales);
        return Kind switch
        {
            RateKind.Fit or RateKind.PerMillionHours => unit is null or "hours",
            RateKind.Afr => unit is null or "years" && !isScaled,
            _ => !isScaled,
        };
    }
}
