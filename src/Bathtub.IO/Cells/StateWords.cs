namespace Bathtub.IO;

internal enum State : byte
{
    Unknown,
    Failed,
    Suspended,

    /// <summary>Left-censored.</summary>
    FailedBefore,

    /// <summary>Interval-censored, which needs two ages.</summary>
    FailedBetween,
}

/// <summary>
/// The words for failed and unfailed. Those that can mean either, such as "replaced" and "removed", are left out on
/// purpose.
/// </summary>
internal static class StateWords
{
    private static string[] SignsOfNoFailure =>
        field ??= (
            "notyet notfailed nofault nofailure nodefect endoftest testend teststopped preventive preventative planned "
            + "scheduled censor suspen surviv stillrunning runout"
        ).Split(' ');

    public static State Meaning(string text) =>
        text.Length > 40
            ? State.Unknown
            : Key(text) switch
            {
                "f"
                or "fail"
                or "fails"
                or "failed"
                or "failure"
                or "failures"
                or "broken"
                or "broke"
                or "dead"
                or "died"
                or "death"
                or "defective"
                or "faulty"
                or "fault"
                or "event"
                or "exact"
                or "uncensored"
                or "notcensored"
                or "repair"
                or "breakdown"
                or "ausgefallen"
                or "ausfall"
                or "defekt" => State.Failed,
                "s"
                or "c"
                or "+"
                or "susp"
                or "suspend"
                or "suspended"
                or "suspension"
                or "suspensions"
                or "cens"
                or "censor"
                or "censored"
                or "right"
                or "rc"
                or "rightcensored"
                or "running"
                or "stillrunning"
                or "inservice"
                or "stillinservice"
                or "inuse"
                or "inoperation"
                or "operating"
                or "operational"
                or "working"
                or "stillworking"
                or "active"
                or "alive"
                or "ok"
                or "good"
                or "pass"
                or "passed"
                or "survived"
                or "survivor"
                or "surviving"
                or "runout"
                or "nofailure"
                or "nofail"
                or "notfailed"
                or "nonfailed"
                or "nonfailure"
                or "unfailed"
                or "noevent"
                or "nofault"
                or "didnotfail"
                or "inbetrieb" => State.Suspended,
                "left" or "leftcensored" or "lc" or "failedbefore" => State.FailedBefore,
                "interval" or "intervalcensored" => State.FailedBetween,
                _ => State.Unknown,
            };

    /// <summary>
    /// Whether the word says outright that the age of the failure is known, which no interval can be.
    /// </summary>
    public static bool IsExact(string text) => Key(text) is "exact" or "uncensored" or "notcensored";

    /// <summary>Whether the word says outright that the interval has no upper end.</summary>
    public static bool IsRightCensored(string text) => Key(text) is "right" or "rc" or "rightcensored";

    /// <summary>True or false for 1 and 0, yes and no and the like; null for anything else.</summary>
    public static bool? Flag(string text) =>
        Key(text) switch
        {
            "1" or "true" or "yes" or "y" or "t" or "x" => true,
            "0" or "false" or "no" or "n" => false,
            _ => null,
        };

    /// <summary>
    /// Whether a remark in place of a failure mode, such as "End of test", may mean that there was none.
    /// </summary>
    public static bool MayMeanNoFailure(string text)
    {
        string key = Key(text);
        if (key.StartsWith("un", StringComparison.Ordinal))
            return false;
        return IsGone(text) || Array.Exists(SignsOfNoFailure, sign => key.Contains(sign, StringComparison.Ordinal));
    }

    /// <summary>Whether the word says that a unit has left service, without saying why.</summary>
    public static bool IsGone(string text) =>
        Key(text)
            is "removed"
                or "retired"
                or "scrapped"
                or "replaced"
                or "decommissioned"
                or "withdrawn"
                or "disposed"
                or "sold"
                or "outofservice";

    /// <summary>
    /// The text in the form in which states are compared: lower case, with no spaces or full stop, and 1.0 as 1.
    /// </summary>
    public static string Key(string text)
    {
        string key = CellKinds.Narrowed(text).Trim().ToLowerInvariant();
        bool isDigitWithZeros = key is [>= '0' and <= '9', '.' or ',', ..] && key[2..].Trim('0') is "" or "e+";
        if (isDigitWithZeros || key is [>= '0' and <= '9', 'e', '+', '0', '0'])
            return key[..1];
        if (key is ['-', >= '0' and <= '9', ..] or [_])
            return key;
        return key.TrimEnd('.').Replace(" ", "").Replace("-", "").Replace("_", "");
    }
}
