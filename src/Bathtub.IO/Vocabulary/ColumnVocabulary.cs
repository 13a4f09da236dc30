namespace Bathtub.IO;

/// <summary>The usual names of columns. Each list is a string with spaces between its words, so nothing is built at start-up.</summary>
internal static class ColumnVocabulary
{
    public const string Failure = "fail fails failed failure failures";
    public const string Suspension =
        "suspended suspension suspensions censored survivor survivors survived unfailed runout runouts withdrawn";

    /// <summary>Identifiers of one physical unit, best first.</summary>
    public const string Identity = "unit system serial sn vin asset tag id identifier equipment machine vehicle device";

    /// <summary>Names that serve to point a unit out, but that many units may share.</summary>
    public const string Label = "specimen sample item component part name pump engine";

    private const string Age =
        "time times age ages life lives lifetime lifetimes lifespan ttf tte tbf tsn duration mileage milage odometer distance runtime "
        + "uptime timetofailure failuretime laufzeit betriebsstunden lebensdauer zeit temps tiempo";

    private const string AgeQualifiers =
        "to of in at on or until since the operating operation operational run running service total test survival elapsed accumulated "
        + "cumulative current observed event power flight use new install installation thousand thousands million millions k number no "
        + "num n right censoring value data "
        + Failure
        + " "
        + Suspension;

    private const string NotAge =
        "date stamp timestamp per rate cost price downtime down ttr mttr mtbf mttf warranty design rated expected planned target "
        + "remaining limit id code labor labour lead model";

    private const string Numbering = "number no num nr n of count qty quantity units total";

    private const string Shipping = "shipped shipments shipment ship sold sales produced volume";

    /// <summary>Whether a word only says that units are counted.</summary>
    public static bool IsCounting(string word) =>
        Has($"{Numbering} {Shipping} {Failure} {Suspension} counts frequency unit items parts pcs pieces", word);

    public static bool Has(string list, string word)
    {
        for (int at = 0; word.Length > 0 && (at = list.IndexOf(word, at, StringComparison.Ordinal)) >= 0; at++)
        {
            if ((at == 0 || list[at - 1] == ' ') && (at + word.Length == list.Length || list[at + word.Length] == ' '))
                return true;
        }

        return false;
    }

    public static Guess<Role> RoleOf(ColumnName name) =>
        Exact(name) is not Role.None and var role ? new(role, true) : ByWords(name);

    public static Guess<DateRole> DateRoleOf(ColumnName name)
    {
        const string Installed =
            "install installed installation commissioned commissioning commission start started startup deployed deployment fitted "
            + "begin installdate startdate inservice";
        const string Supplied =
            "purchase purchased sold sale shipped ship delivered delivery manufactured manufacture built production";
        const string Failed = Failure + " fault breakdown death faildate failuredate";
        const string Removed =
            "removed removal retired retirement decommissioned decommission decommissioning scrapped scrap disposal disposed withdrawn "
            + "withdrawal suspended suspension removaldate";
        const string Ended = "end ended stop stopped exit event replaced replacement enddate";
        const string Filler =
            "date dates day dt time datetime timestamp ts on at of first in into put service out from taken last seen observed checked "
            + "unit";

        if (name.HasAny("warranty planned next expected due scheduled predicted"))
            return new(DateRole.None, false);
        DateRole role =
            name.HasAny(Failed) ? DateRole.Failed
            : name.HasAny(Removed) || (name.HasAny("out") && name.HasAny("service taken date")) ? DateRole.Removed
            : (name.HasAny("last") && name.HasAny("seen observed checked"))
            || name.Is("asof asofdate censordate censoringdate")
                ? DateRole.LastSeen
            : name.HasAny(Ended) ? DateRole.Ended
            : name.HasAny(Installed + " " + Supplied)
            || (name.HasAny("in into") && name.HasAny("service date"))
            || name.Is("firstseen")
                ? DateRole.Installed
            : DateRole.None;
        return new(
            role,
            role != DateRole.None
                && name.HasOnly($"{Installed} {Failed} {Removed} {Ended} {Filler} as censor censoring")
        );
    }

    private static Role Exact(ColumnName name) =>
        name.Key switch
        {
            "time" or "t" or "stateendtime" => Role.Time,
            "state"
            or "status"
            or "result"
            or "outcome"
            or "condition"
            or "censor"
            or "censoring"
            or "cens"
            or "fs"
            or "fors"
            or "fc"
            or "statefors"
            or "delta"
            or "category"
            or "type"
            or "zustand"
            or "etat"
            or "estado" => Role.State,
            "event"
            or "events"
            or "dead"
            or "died"
            or "death"
            or "broken"
            or "eventobserved"
            or "observed"
            or "isfailed" => Role.Failed,
            "rightcensored"
            or "iscensored"
            or "running"
            or "stillrunning"
            or "alive"
            or "notfailed"
            or "nofailure"
            or "active"
            or "inservice" => Role.Suspended,
            "count"
            or "counts"
            or "quantity"
            or "qty"
            or "frequency"
            or "freq"
            or "numberinstate"
            or "n"
            or "units"
            or "number"
            or "anzahl"
            or "pcs"
            or "pieces" => name.Bracket?.EndsWith("hz", StringComparison.OrdinalIgnoreCase) is true
                ? Role.None
                : Role.Count,
            "entry" or "truncation" or "lefttruncation" or "lefttruncated" => Role.Entry,
            "mode" or "modes" or "cause" or "failuremode" or "failuretype" or "typeoffailure" => Role.Mode,
            "usage" or "usagerate" => Role.Usage,
            "lastinspected" or "lastinspection" or "lastgood" or "lastok" or "lastseenworking" or "l" or "xl" =>
                Role.Lower,
            "foundfailed" or "firstfailed" or "firstbad" or "r" or "xr" => Role.Upper,
            "to" or "tstop" or "time2" => Role.End,
            "tstart" or "time1" => Role.Start,
            _ => Role.None,
        };

    private static Guess<Role> ByWords(ColumnName name)
    {
        const string Bound = Age + " bound limit end endpoint interval inspection of at";
        if (name.HasAny("lower left low") && name.HasOnly("lower left low " + Bound, orUnits: true))
            return new(Role.Lower, true);
        if (name.HasAny("upper right high") && name.HasOnly("upper right high " + Bound, orUnits: true))
            return new(Role.Upper, true);
        if (name.HasAny("entry truncation") && name.HasOnly("entry truncation left " + Bound, orUnits: true))
            return new(Role.Entry, true);
        if (name.HasAny("start from begin") && name.HasOnly("start from begin " + Bound, orUnits: true))
            return new(Role.Start, true);
        if (
            (name.HasAny("end stop exit") || name.Parts is ["to", _])
            && name.HasOnly("stop exit to " + Bound, orUnits: true)
        )
        {
            return new(Role.End, true);
        }

        if (name.HasAny("mode cause mechanism") && name.HasOnly("mode cause mechanism root of code " + Failure))
        {
            return new(Role.Mode, true);
        }

        const string Flag = " is has at flag indicator ind unit right " + Numbering;
        const string StateWord = "state status result outcome censor censoring condition reason";
        if (name.HasAny(Failure + " event") && name.HasOnly(Failure + " event occurred" + Flag))
            return new(Role.Failed, true);
        if (name.HasAny(Suspension) && name.HasOnly(Suspension + Flag))
            return new(Role.Suspended, true);

        if (
            !name.HasAny(NotAge)
            && (name.HasAny(Age) || name.Parts.Any(word => word.Length > 1 && TimeUnits.Find(word) is not null))
        )
        {
            // "Month" and "Year" are more often labels from the calendar than ages, and "repair time" is an age only for want of another.
            bool isSure =
                name.HasOnly(Age + " " + AgeQualifiers, orUnits: true) && !name.Is("day week month year min second");
            return new(Role.Time, isSure);
        }

        if (name.HasAny(StateWord) || (name.HasAny(Failure + " event") && name.HasAny(Suspension + " type")))
        {
            return new(
                Role.State,
                name.HasOnly(
                    $"{StateWord} {Failure} {Suspension} event type test code or current final removal for{Flag}"
                )
            );
        }

        if (name.HasAny(Shipping) && !name.HasAny("date period"))
        {
            return new(Role.Shipped, true);
        }

        if (name.Parts is ["count", "of", ..])
            return new(Role.Count, true);
        if (name.HasAny("count qty quantity units items") && name.HasOnly(Numbering + " unit item items parts"))
        {
            return new(Role.Count, true);
        }

        const string Numbered = " number no num nr name code";
        if (
            name.HasAny(Identity) && (name.HasAny("id serial tag") || name.HasOnly($"{Identity} {Label}{Numbered}"))
            || name.Is("serialnumber assetid unitid")
        )
        {
            return new(Role.Identifier, name.HasOnly($"{Identity} {Label}{Numbered}") || name.Parts.Count == 1);
        }

        return new(name.HasAny(Label) && name.HasOnly(Label + Numbered) ? Role.Identifier : Role.None, false);
    }
}

/// <summary>A role, and whether every word of the name was understood. Unlike a tuple, it is compiled ahead of time.</summary>
internal readonly record struct Guess<T>(T Role, bool IsSure);
