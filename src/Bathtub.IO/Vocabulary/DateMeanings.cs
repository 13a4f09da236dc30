namespace Bathtub.IO;

/// <summary>What a header says about its column, should that turn out to hold dates.</summary>
internal enum DateMeaning
{
    None,
    Installed,
    Failed,
    Removed,
    LastSeen,

    /// <summary>The end of service, with the reason in a column of states.</summary>
    Ended,
}

/// <summary>Tells from a header's words what happened on the dates in its column.</summary>
internal static class DateMeanings
{
    private const string Installed =
        "install installed installation commissioned commissioning commission start started startup deployed "
        + "deployment fitted begin installdate startdate inservice";

    private const string Supplied =
        "purchase purchased sold sale shipped ship delivered delivery manufactured manufacture built production";

    private const string Failed = HeaderWords.Failure + " fault breakdown death faildate failuredate";

    private const string Removed =
        "removed removal retired retirement decommissioned decommission decommissioning scrapped scrap disposal "
        + "disposed withdrawn withdrawal suspended suspension removaldate";

    private const string Ended = "end ended stop stopped exit event replaced replacement enddate";

    private const string Filler =
        "date dates day dt time datetime timestamp ts on at of first in into put service out from taken last seen "
        + "observed checked unit as censor censoring";

    public static Guess<DateMeaning> Of(ColumnName name)
    {
        DateMeaning meaning = MeaningOf(name);
        bool isSure = meaning != DateMeaning.None && name.HasOnly($"{Installed} {Failed} {Removed} {Ended} {Filler}");
        return new(meaning, isSure);
    }

    private static DateMeaning MeaningOf(ColumnName name)
    {
        if (name.HasAny("warranty planned next expected due scheduled predicted"))
            return DateMeaning.None;
        if (name.HasAny(Failed))
            return DateMeaning.Failed;
        if (name.HasAny(Removed) || (name.HasAny("out") && name.HasAny("service taken date")))
            return DateMeaning.Removed;
        if (name.HasAny("last") && name.HasAny("seen observed checked"))
            return DateMeaning.LastSeen;
        if (name.Is("asof asofdate censordate censoringdate"))
            return DateMeaning.LastSeen;
        if (name.HasAny(Ended))
            return DateMeaning.Ended;
        bool saysInService = name.HasAny("in into") && name.HasAny("service date");
        bool saysInstalled = name.HasAny($"{Installed} {Supplied}") || saysInService || name.Is("firstseen");
        return saysInstalled ? DateMeaning.Installed : DateMeaning.None;
    }
}
