namespace Bathtub.IO;

/// <summary>The words for kinds of event.</summary>
internal static class EventWords
{
    private const string Failure =
        "corrective cm em emergency breakdown unplanned unscheduled reactive malfunction failure failed repair";

    private const string Planned = "preventive preventative pm planned scheduled overhaul";

    private const string NoRenewal =
        "inspection inspections inspect inspected lubrication lube calibration cleaning cancelled canceled";

    /// <summary>What a cell says under this header; null if its words do not tell.</summary>
    public static EventKind? KindOf(ColumnName header, string text)
    {
        bool? trueIsFailure = header.Is("breakdown") ? true : StateHeader.TrueIsFailure(header);
        bool? flag = text.Length == 0 ? false : StateWords.Flag(text);
        if (flag is not null && trueIsFailure is not null)
            return flag == trueIsFailure ? EventKind.Failure : EventKind.Suspension;
        if (SaysRunning(text))
            return EventKind.Reading;
        return StateWords.Meaning(text) switch
        {
            State.Failed => EventKind.Failure,
            State.Suspended => EventKind.Suspension,
            _ => KindOfOrder(new ColumnName(text)),
        };
    }

    public static bool SaysRunning(string text) =>
        HeaderWords.Has(
            "running stillrunning inservice stillinservice operating inoperation inuse working reading meterreading",
            StateWords.Key(text)
        );

    /// <summary>Whether the text names work that renews nothing, or an order that was never carried out.</summary>
    public static bool SaysNoRenewal(string text) => text == "CAN" || new ColumnName(text).HasAny(NoRenewal);

    public static bool SaysPlanned(string text) => new ColumnName(text).HasAny(Planned);

    /// <summary>Whether the text leaves no doubt that the unit or part was renewed or taken out.</summary>
    public static bool SaysRenewal(string text) =>
        new ColumnName(text).HasAny("replacement replaced replace renewal overhaul exchange")
        || StateWords.Meaning(text) == State.Suspended;

    private static EventKind? KindOfOrder(ColumnName words)
    {
        const string Filler = "maintenance order work replacement outage";
        if (words.HasAny(Planned) && words.HasOnly($"{Planned} {Filler}"))
            return EventKind.Replacement;
        return words.HasAny(Failure) && words.HasOnly($"{Failure} {Filler}") ? EventKind.Failure : null;
    }
}
