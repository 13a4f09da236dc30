namespace Bathtub.IO;

/// <summary>
/// What headers mean in the exports of maintenance and warranty systems, with the field names of SAP and Maximo.
/// </summary>
internal static class LogHeaders
{
    /// <summary>The rank of a header that is not what was asked for. Lower ranks are better.</summary>
    public const int Unranked = int.MaxValue;

    /// <summary>A header that marks a table as the lives that Bathtub derived from a log.</summary>
    public const string LifeBegan = "life_began";

    /// <summary>The rank, as the date of an event, of the start of the work.</summary>
    public const int RankOfWorkStart = 3;

    /// <summary>Words for the day that an event was reported.</summary>
    public const string Reports =
        "reported report reportdate notification notif qmdat created creation opened open raised";

    private const string Numbered = "id no num nr number code name tag identifier ref";

    /// <summary>Words for one physical unit, best first.</summary>
    private const string Units =
        "unit asset assetnum assetid equipment equip equnr eqnum serial serialnum serialnumber sn vin chassis machine "
        + "vehicle truck bus aircraft tail engine pump turbine compressor motor drive device system tag";

    private const string Orders =
        "order orders wo wonum workorder aufnr notification notif qmnum claim ticket rma incident job auftrag meldung";

    private const string Outage =
        HeaderWords.Failure + " fault faildate breakdown malfunction malfunct malfunctn outage down downtime trip";

    private const string Starts = "start started begin began from";
    private const string Ends = "end ended finish finished until to";
    private const string DateWords = "date dt day time datetime timestamp ts datum on at of";
    private const string Plans = "planned plan target targ scheduled sched due next expected basic bas warranty";

    /// <summary>Whether the header names the number of a work order, a notification or a claim.</summary>
    public static bool IsOrderNumber(ColumnName name) =>
        name.HasAny(Orders) && name.HasOnly($"{Orders} {Numbered} work maintenance service repair warranty");

    public static int RankAsUnit(ColumnName name)
    {
        if (name.HasAny(Units) && name.HasOnly($"{Units} {Numbered} product fleet"))
            return 2 * Array.FindIndex(Units.Split(' '), name.HasAny) + (name.HasAny("name") ? 1 : 0);

        // A functional location stands for whatever is installed there, and a bare ID may be that of the row.
        const int Place = 1000;
        const int Other = 2000;
        if (name.Is("functionallocation functionalloc funcloc functloc floc tplnr location"))
            return Place;
        return name.Meaning == HeaderMeaning.Identifier && !name.HasAny(Orders + " event part component")
            ? Other
            : Unranked;
    }

    /// <summary>The date of the failure comes first, then that of its report, and that of the work last.</summary>
    public static int RankAsEventDate(ColumnName name)
    {
        if (IsReturnDate(name) || IsInServiceDate(name) || name.HasAny(Plans + " changed modified updated status"))
            return Unranked;
        if (name.HasAny(Outage) || name.Is("ausvn"))
            return 0;
        if (name.HasOnly(DateWords + " event claim repair incident occurrence occurred replacement snapshot reading"))
            return 1;
        if (name.HasAny(Reports))
            return 2;
        if (name.HasAny(Starts + " actstart"))
            return RankOfWorkStart;
        return name.HasAny(Ends + " actfinish completed completion closed") ? 5 : 4;
    }

    /// <summary>Whether the header surely names a date that an event could have.</summary>
    public static bool IsEventDate(ColumnName name) =>
        RankAsEventDate(name) <= 2 && name.HasAny("date datum datetime timestamp reportdate faildate created start");

    public static bool IsReturnDate(ColumnName name) =>
        (name.HasAny("return returned back") && name.HasAny("service operation online"))
        || (name.HasAny(Outage + " repair") && name.HasAny("end ended finish finished until completed"))
        || name.HasAny("restored restoration restart restarted resumed repaired rts ausbs");

    /// <summary>Whether two headers differ only in that one says start and the other end.</summary>
    public static bool AreStartAndEnd(ColumnName start, ColumnName end)
    {
        static IEnumerable<string> Without(ColumnName name, string words) =>
            name.Parts.Where(word => !HeaderWords.Has($"{words} {DateWords}", word));
        if (start.Is("actstart"))
            return end.Is("actfinish");
        if (start.HasAny("down") && end.HasAny("up"))
            return Without(start, "down").SequenceEqual(Without(end, "up"));
        return start.HasAny(Starts) && end.HasAny(Ends) && Without(start, Starts).SequenceEqual(Without(end, Ends));
    }

    /// <summary>Whether the header names the start or the end of something, and so a moment and no duration.</summary>
    public static bool IsStartOrEnd(ColumnName name) =>
        name.HasAny("start started begin began end ended finish finished");

    /// <summary>Whether the header may name how long an outage or a repair lasted.</summary>
    public static bool IsDowntime(ColumnName name)
    {
        bool isDuration = name.Unit is not null || name.HasAny("time");
        if (name.HasAny("cost costs at since between"))
            return false;
        return name.HasAny("downtime duration dur ttr") || (isDuration && name.HasAny("down outage breakdown repair"));
    }

    /// <summary>Whether the header is that of a unit's own start, which a bare "Start" need not be.</summary>
    public static bool IsInServiceDate(ColumnName name) =>
        name.DateMeaning == DateMeaning.Installed
        && !IsReturnDate(name)
        && (!name.HasAny(Starts) || name.HasAny("up service operation"));

    /// <summary>Entry into service comes first, then the sale, the shipment and the manufacture.</summary>
    public static int RankAsInServiceDate(ColumnName name)
    {
        if (name.HasAny("manufactured manufacture built build production construction"))
            return 3;
        if (name.HasAny("shipped ship acquisition acquired"))
            return 2;
        if (name.HasAny("sale sold purchase purchased delivered delivery registration registered"))
            return 1;
        bool isWarrantyStart = name.HasAny("warranty") && name.HasAny(Starts);
        if (name.DateMeaning == DateMeaning.Installed || isWarrantyStart || name.Is("inbdt"))
            return 0;
        return name.HasOnly(DateWords) ? 4 : Unranked;
    }

    /// <summary>Whether the header names a cumulative reading, and not merely some time or distance.</summary>
    public static bool IsMeter(ColumnName name) =>
        name.HasAny("meter hourmeter odometer odo counter reading mileage milage smr smu poh")
        || name.Is("poweronhours poweron smart9raw enginehours");

    public static bool IsPart(ColumnName name) =>
        name.HasAny("part component") && name.HasOnly("part component name object failed replaced");

    /// <summary>Whether the header names the kind of an order or event.</summary>
    public static bool IsKind(ColumnName name)
    {
        const string Kind = "type kind category class";
        const string Event = Orders + " work event maintenance maint activity action task service";
        bool IsKnown(string word) =>
            HeaderWords.Has($"{Kind} {Event} of code", word) || Event.Split(' ').Any(full => Abbreviates(word, full));
        return name.Is("worktype auart qmart auftragsart meldungsart event activity action")
            || (name.HasAny(Kind) && name.Parts.All(IsKnown));
    }

    public static bool IsMode(ColumnName name) =>
        name.Is("failurecode problemcode problem damage damagecode faultcode");

    /// <summary>Whether a word is the other with later letters left out, as SAP's "Notifictn" is.</summary>
    private static bool Abbreviates(string word, string full)
    {
        const int LettersKept = 3;
        if (word.Length < LettersKept || !full.StartsWith(word[..LettersKept], StringComparison.Ordinal))
            return false;
        int matched = 0;
        foreach (char letter in full)
        {
            if (matched < word.Length && word[matched] == letter)
                matched++;
        }

        return matched == word.Length;
    }
}
