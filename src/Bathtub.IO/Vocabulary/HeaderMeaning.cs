namespace Bathtub.IO;

/// <summary>What a header says that its column holds. Its role is decided later, with the values.</summary>
internal enum HeaderMeaning
{
    None,
    Time,
    State,

    /// <summary>"failed", "failures": a flag, a number of failures, their ages or their dates.</summary>
    Failed,
    Suspended,
    Count,
    Entry,
    Mode,
    Usage,
    Identifier,
    Lower,
    Upper,

    /// <summary>"start": the lower end of an interval, or the age at entry.</summary>
    Start,
    End,
    Shipped,
}
