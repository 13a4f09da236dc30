namespace Bathtub.IO;

/// <summary>
/// The fast path for a text file of "age,state" or of bare ages. It takes rows straight from the read buffer for as
/// long as they are like rows that the general path has accepted, and leaves any other row to that path. So it decides
/// nothing itself.
/// </summary>
internal sealed class PlainRun(
    TextRows text,
    DecimalMark mark,
    StateColumn? states,
    LifeDataBuilder builder,
    string? file
)
{
    public const int BatchRows = 2048;

    private double[]? _ages;
    private bool[]? _failed;

    /// <summary>Reads as many rows as it can at once, and returns their ages.</summary>
    public ReadOnlySpan<double> Read()
    {
        _ages ??= new double[BatchRows];
        _failed ??= new bool[BatchRows];
        int count = Scan(_ages, _failed, out int bytes);
        if (count == 0)
            return default;
        long firstLine = text.PendingLine;
        text.Advance(bytes, count);
        var ages = new ReadOnlySpan<double>(_ages, 0, count);
        builder.AddRange(ages, new ReadOnlySpan<bool>(_failed, 0, count), firstLine, file);
        return ages;
    }

    /// <summary>Fills the arrays, and returns the number of rows.</summary>
    private int Scan(double[] ages, bool[] failed, out int bytesRead)
    {
        ReadOnlySpan<byte> bytes = text.Pending;
        byte separator = (byte)text.Separator;
        byte decimalMark = (byte)mark.Mark;
        int start = 0;
        int count = 0;
        while (count < ages.Length && separator != decimalMark)
        {
            int length = NumberText.Scan(bytes[start..], decimalMark, out double age, out int decimals);
            int end = start + length;

            // A separator, a state and a line end must still fit in the buffer.
            if (!(age > 0) || end + 3 >= bytes.Length || !mark.LearnsNothingFrom(bytes[start], length, decimals))
                break;

            State state = State.Failed;
            if (states is not null)
            {
                if (bytes[end] != separator)
                    break;
                end++;
                int first = end;
                while (end + 2 < bytes.Length && bytes[end] > '\r')
                    end++;
                state = states.Recall(bytes[first..end]);
            }

            if (bytes[end] == '\r' && bytes[end + 1] == '\n')
                end++;

            // One comparison for both states, since a branch on the state would often be mispredicted.
            bool isFailedOrSuspended = (uint)(state - State.Failed) <= State.Suspended - State.Failed;
            if (bytes[end] != '\n' || !isFailedOrSuspended)
                break;
            ages[count] = age;
            failed[count] = state == State.Failed;
            count++;
            start = end + 1;
        }

        bytesRead = start;
        return count;
    }
}
