using static Bathtub.IO.HeaderWords;

namespace Bathtub.IO;

/// <summary>Tells from its words what a header says that its column holds. The values have their say later.</summary>
internal static class HeaderMeanings
{
    private const string IntervalEnd = Age + " bound limit end endpoint interval inspection of at in " + Scale;
    private const string Scale = "hundred hundreds thousand thousands million millions k";
    private const string FlagWords = "is has at flag indicator ind unit right " + Numbering;
    private const string StateNouns = "state status result outcome censor censoring condition reason";

    public static Guess<HeaderMeaning> Of(ColumnName name)
    {
        HeaderMeaning known = OfWholeName(name);
        if (known != HeaderMeaning.None)
            return new(known, IsSure: true);
        return AsIntervalEnd(name)
            ?? AsModeOrFlag(name)
            ?? AsAge(name)
            ?? AsState(name)
            ?? AsCount(name)
            ?? AsIdentifier(name)
            ?? new(HeaderMeaning.None, IsSure: false);
    }

    private static HeaderMeaning OfWholeName(ColumnName name)
    {
        if (name.Is("time t stateendtime"))
            return HeaderMeaning.Time;
        if (name.Is("state status result outcome condition censor censoring cens fs fors fc statefors delta"))
            return HeaderMeaning.State;
        if (name.Is("category type zustand etat estado"))
            return HeaderMeaning.State;
        if (name.Is("event events dead died death broken eventobserved observed isfailed"))
            return HeaderMeaning.Failed;
        if (name.Is("rightcensored iscensored running stillrunning alive notfailed nofailure active inservice"))
            return HeaderMeaning.Suspended;
        if (name.Is("count counts quantity qty frequency freq numberinstate n units number anzahl pcs pieces"))
            return name.Bracket?.EndsWith("hz", StringComparison.OrdinalIgnoreCase) is true
                ? HeaderMeaning.None
                : HeaderMeaning.Count;
        if (name.Is("mode modes cause failuremode failuretype typeoffailure"))
            return HeaderMeaning.Mode;
        if (name.Is("lastinspected lastinspection lastgood lastok lastseenworking l xl"))
            return HeaderMeaning.Lower;
        return name.Key switch
        {
            "foundfailed" or "firstfailed" or "firstbad" or "r" or "xr" => HeaderMeaning.Upper,
            "entry" or "truncation" or "lefttruncation" or "lefttruncated" => HeaderMeaning.Entry,
            "usage" or "usagerate" => HeaderMeaning.Usage,
            "to" or "tstop" or "time2" => HeaderMeaning.End,
            "tstart" or "time1" or "t0" => HeaderMeaning.Start,
            _ => HeaderMeaning.None,
        };
    }

    private static Guess<HeaderMeaning>? AsIntervalEnd(ColumnName name)
    {
        bool Says(string words, string others = "") =>
            name.HasAny(words) && name.HasOnly($"{words} {others} {IntervalEnd}", orUnits: true);

        if (Says("lower left low"))
            return Sure(HeaderMeaning.Lower);
        if (Says("upper right high"))
            return Sure(HeaderMeaning.Upper);
        if (name.HasAny("entry truncation") && Says("entry truncation left"))
            return Sure(HeaderMeaning.Entry);
        if (name.HasAny("inspection inspected check checked") && Says("last previous prior", "inspected check checked"))
            return Sure(HeaderMeaning.Lower);

        // "Hours at purchase" is an age or a reading, where "Install time" is a date.
        bool isAtStart = name.HasAny("at initial") && Says($"initial purchase {Installation}", "meter reading");
        if (Says("start from begin") || (isAtStart && name.Parts.Any(IsAgeWord)))
            return Sure(HeaderMeaning.Start);
        bool saysEnd = name.HasAny("end stop exit") || name.Parts is ["to", _];
        return saysEnd && Says("end stop exit to") ? Sure(HeaderMeaning.End) : null;
    }

    private static Guess<HeaderMeaning>? AsModeOrFlag(ColumnName name)
    {
        if (name.HasAny("mode cause mechanism") && name.HasOnly("mode cause mechanism root of code " + Failure))
            return Sure(HeaderMeaning.Mode);
        if (name.HasAny(Failure + " event") && name.HasOnly($"{Failure} event occurred {FlagWords}"))
            return Sure(HeaderMeaning.Failed);
        if (name.HasAny(Suspension) && name.HasOnly($"{Suspension} {FlagWords}"))
            return Sure(HeaderMeaning.Suspended);
        return null;
    }

    private static Guess<HeaderMeaning>? AsAge(ColumnName name)
    {
        if (name.HasAny(NotAge) || !name.Parts.Any(IsAgeWord))
            return null;
        bool isUnderstood = name.HasOnly($"{Age} {AgeQualifier}", orUnits: true);

        // In "Load min" it is the least load, and not minutes.
        if (!isUnderstood && name.Parts.Where(IsAgeWord).All(word => word == "min"))
            return null;
        return new(HeaderMeaning.Time, IsSure: isUnderstood && !name.Is(Calendar + " min second"));
    }

    /// <summary>The endings find words that are run together, such as "survtime" and "kilomiles".</summary>
    private static bool IsAgeWord(string word)
    {
        if (Has(Age, word) || (word.Length > 1 && TimeUnits.Find(word) is not null))
            return true;
        bool endsAsAge =
            word.EndsWith("time", StringComparison.Ordinal)
            || word.EndsWith("hours", StringComparison.Ordinal)
            || word.EndsWith("miles", StringComparison.Ordinal)
            || word.EndsWith("cycles", StringComparison.Ordinal);
        return endsAsAge && !Has("datetime overtime leadtime repairtime manhours", word);
    }

    private static Guess<HeaderMeaning>? AsState(ColumnName name)
    {
        bool namesBothStates = name.HasAny(Failure + " event") && name.HasAny(Suspension + " type");
        if (!name.HasAny(StateNouns) && !namesBothStates)
            return null;
        const string Others = "event type test code or current final removal for";
        return new(HeaderMeaning.State, name.HasOnly($"{StateNouns} {Failure} {Suspension} {Others} {FlagWords}"));
    }

    private static Guess<HeaderMeaning>? AsCount(ColumnName name)
    {
        if (name.HasAny(Shipping) && !name.HasAny("date period"))
            return Sure(HeaderMeaning.Shipped);
        if (name.Parts is ["count", "of", ..])
            return Sure(HeaderMeaning.Count);
        bool countsUnits = name.HasAny("count qty quantity units items");
        return countsUnits && name.HasOnly(Numbering + " unit item items parts") ? Sure(HeaderMeaning.Count) : null;
    }

    private static Guess<HeaderMeaning>? AsIdentifier(ColumnName name)
    {
        const string Numbered = "number no num nr name code";
        bool isUnderstood = name.HasOnly($"{Identity} {Label} {Numbered}");
        bool namesIdentity = name.HasAny(Identity) && (isUnderstood || name.HasAny("id serial tag"));
        if (namesIdentity || name.Is("serialnumber assetid unitid"))
            return new(HeaderMeaning.Identifier, IsSure: isUnderstood || name.Parts.Count == 1);
        if (name.HasAny(Label) && name.HasOnly($"{Label} {Numbered}"))
            return new(HeaderMeaning.Identifier, IsSure: false);
        return null;
    }

    private static Guess<HeaderMeaning> Sure(HeaderMeaning meaning) => new(meaning, IsSure: true);
}

/// <summary>A meaning, and whether every word of the header was understood.</summary>
internal sealed record Guess<T>(T Meaning, bool IsSure);
