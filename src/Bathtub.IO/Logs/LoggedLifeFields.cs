using System.Globalization;

namespace Bathtub.IO;

/// <summary>
/// The CSV columns that show how each life was derived from a log, so that it can be checked by hand.
/// </summary>
internal sealed class LoggedLifeFields
{
    private readonly IReadOnlyList<LoggedLife> _lives;
    private readonly List<(string Header, Func<LoggedLife, string> Text)> _fields = [];

    private LoggedLifeFields(IReadOnlyList<LoggedLife> lives)
    {
        _lives = lives;
        _fields.Add(("unit", life => life.Unit));
        if (lives[0].Part is not null)
            _fields.Add(("part", life => life.Part ?? ""));
        _fields.Add((LogHeaders.LifeBegan, life => Show(life.Start)));
        _fields.Add(("life_ended", life => Show(life.End)));
        _fields.Add(("ended_by", EndOf));
        _fields.Add(("began_on_line", life => life.StartLine?.ToString() ?? ""));
        _fields.Add(("ended_on_line", life => life.EndLine?.ToString() ?? ""));
    }

    public IEnumerable<string> Headers => _fields.Select(each => each.Header);

    /// <summary>Null unless the data are the lives of a log, with their units.</summary>
    public static LoggedLifeFields? For(LifeData data) =>
        LogHistory.LivesOf(data) is [_, ..] lives && data[0].Unit is not null ? new LoggedLifeFields(lives) : null;

    /// <summary>Writes the fields of the life at this position, each after a comma.</summary>
    public void Write(int index, TextWriter writer)
    {
        LoggedLife life = _lives[index];
        foreach ((_, Func<LoggedLife, string> text) in _fields)
        {
            writer.Write(',');
            writer.Write(CsvText.Field(text(life)));
        }
    }

    private static string Show(DateTime date) =>
        date.ToString(date == date.Date ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", CultureInfo.InvariantCulture);

    private static string EndOf(LoggedLife life)
    {
        string end = life.EndedBy switch
        {
            LifeEnd.Failure => "failure",
            LifeEnd.PlannedReplacement => "planned replacement",
            LifeEnd.Removed => "out of service",
            LifeEnd.WarrantyExpired => "end of warranty",
            _ => "still running",
        };
        return life.IsAgeEstimated ? $"{end} (age estimated)" : end;
    }
}
