namespace Bathtub.IO;

/// <summary>Reports the events of units that the asset list lacks.</summary>
internal sealed class UnknownUnits(EventLog log, LogRules rules, LogFindings findings)
{
    private const string WriteAlike = "Identifiers are compared as text, so write them alike in both files.";

    /// <summary>The units that the list has in another spelling. Together they make one problem.</summary>
    private readonly List<(RowPosition Position, string Fault)> _nearMatches = [];

    // It is built only once a unit is found to be missing.
    private Dictionary<string, int>? _listedByLooseName;

    public void Report(int unit, ReadOnlySpan<LogEvent> events)
    {
        string fault = $"the unit {log.QuotedUnit(unit)} is not in {log.FleetName}";
        string remedy = "Add it with its in-service date, or correct the identifier.";
        _listedByLooseName ??= IndexFleet();
        if (_listedByLooseName.TryGetValue(Loose(log.Units[unit]), out int listed))
        {
            string difference = Difference(log.Units[unit], log.Units[listed]);
            fault += $", which has {log.QuotedUnit(listed)}. The two differ only in {difference}";
            remedy = WriteAlike;
            if (!rules.SkipBadRows && !events.IsEmpty)
            {
                _nearMatches.Add((events[0].Position, fault));
                return;
            }
        }

        foreach (LogEvent each in events)
            findings.Problem(each.Position, fault, remedy);
    }

    /// <summary>Reports the first unit that the list has in another spelling, and counts the others.</summary>
    public void ReportNearMatches()
    {
        if (_nearMatches.Count == 0)
            return;
        (RowPosition position, string fault) = _nearMatches.MinBy(match => match.Position.Order);
        if (_nearMatches.Count > 1)
            fault += $". The list also has {Words.Counted(_nearMatches.Count - 1, "other unit")} in another spelling";
        findings.Problem(position, fault, WriteAlike);
    }

    /// <summary>
    /// Warns if two units of a log with no asset list look like one unit that is written in two ways.
    /// </summary>
    public static void WarnOfSimilar(NameList units, LogFindings findings)
    {
        // Such pairs show themselves early, so the time need not grow with the fleet.
        const int UnitsChecked = 20_000;
        var seen = new Dictionary<string, string>(StringComparer.Ordinal);
        for (int unit = 0; unit < Math.Min(units.Count, UnitsChecked); unit++)
        {
            string name = units[unit];
            if (seen.TryAdd(Loose(name), name))
                continue;
            string other = seen[Loose(name)];
            findings.Warn(
                "similar-labels",
                $"{Phrases.Quoted(other)} and {Phrases.Quoted(name)} were read as different units, but differ only in "
                    + $"{Difference(name, other)}. If they are one unit, write them alike."
            );
            return;
        }
    }

    private static string Loose(string name) => WithoutLeadingZeros(WithoutSpaces(name.ToUpperInvariant()));

    private static string WithoutSpaces(string name) => string.Concat(name.Where(each => !char.IsWhiteSpace(each)));

    /// <summary>Removes the zeros that lead each run of digits, so that P-007 becomes P-7.</summary>
    private static string WithoutLeadingZeros(string name)
    {
        var kept = new System.Text.StringBuilder(name.Length);
        for (int index = 0; index < name.Length; index++)
        {
            bool startsNumber = kept.Length == 0 || !char.IsAsciiDigit(kept[^1]);
            bool digitFollows = index + 1 < name.Length && char.IsAsciiDigit(name[index + 1]);
            if (!(name[index] == '0' && startsNumber && digitFollows))
                kept.Append(name[index]);
        }

        return kept.ToString();
    }

    /// <summary>Names each kind of difference that remains when the other two kinds are ignored.</summary>
    private static string Difference(string first, string second)
    {
        List<string> kinds = [];
        void Check(string kind, Func<string, string> ignoreOthers)
        {
            if (ignoreOthers(first) != ignoreOthers(second))
                kinds.Add(kind);
        }

        Check("case", name => WithoutLeadingZeros(WithoutSpaces(name)));
        Check("spaces", name => WithoutLeadingZeros(name.ToUpperInvariant()));
        Check("leading zeros", name => WithoutSpaces(name.ToUpperInvariant()));
        return Phrases.List(kinds);
    }

    private Dictionary<string, int> IndexFleet()
    {
        var listed = new Dictionary<string, int>(StringComparer.Ordinal);
        for (int unit = 0; unit < log.Fleet.Count; unit++)
        {
            if (log.Fleet[unit].IsListed)
                listed.TryAdd(Loose(log.Units[unit]), unit);
        }

        return listed;
    }
}
