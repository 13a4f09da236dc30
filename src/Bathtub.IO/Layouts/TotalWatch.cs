namespace Bathtub.IO;

/// <summary>Notices a last age that is the sum of those above it, as a total with no label is.</summary>
internal sealed class TotalWatch
{
    /// <summary>Among fewer rows, a sum may well be a coincidence.</summary>
    private const int FewestRows = 5;

    private double _sumAbove;
    private double _last;
    private long _lastLine;
    private bool _lastHadState;

    /// <summary>The rows that were noted one at a time.</summary>
    public long Rows { get; private set; }

    /// <summary>The last line, if it looks like a total.</summary>
    public long? LineOfTotal
    {
        get
        {
            bool isSum = _last > 0 && Math.Abs(_last - _sumAbove) <= 1e-6 * _sumAbove;
            return isSum && Rows >= FewestRows && !_lastHadState ? _lastLine : null;
        }
    }

    public void Note(double age, long line, bool hasState)
    {
        _sumAbove += _last;
        _last = age;
        _lastLine = line;
        _lastHadState = hasState;
        Rows++;
    }

    /// <summary>Notes the ages on the lines that directly follow the last.</summary>
    public void NoteFollowing(ReadOnlySpan<double> ages, bool haveStates)
    {
        double sum = _sumAbove + _last;
        foreach (double age in ages[..^1])
            sum += age;
        _sumAbove = sum;
        _last = ages[^1];
        _lastLine += ages.Length;
        _lastHadState = haveStates;
    }
}
