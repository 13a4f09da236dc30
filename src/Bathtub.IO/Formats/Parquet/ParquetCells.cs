using System.Buffers.Binary;
using System.Globalization;
using System.Numerics;
using ParquetSharp;

namespace Bathtub.IO;

/// <summary>Turns the stored values of Parquet's logical types into cells.</summary>
internal static class ParquetCells
{
    private const long SecondsPerDay = 86_400;
    private const long NanosecondsPerSecond = 1_000_000_000;
    private const long JulianDayOf1970 = 2_440_588;

    /// <summary>A decimal with more bytes than Arrow's widest type has is taken for damage.</summary>
    private const int LongestDecimalBytes = 32;

    private static readonly long SecondsTo1970 = DateTime.UnixEpoch.Ticks / TimeSpan.TicksPerSecond;
    private static readonly long SecondsToYear10000 = (DateOnly.MaxValue.DayNumber + 1) * SecondsPerDay;

    public static void AddUnsigned(Row row, long bits)
    {
        if (bits >= 0)
            row.AddInteger(bits);
        else
            row.AddText(((ulong)bits).ToString(CultureInfo.InvariantCulture));
    }

    public static void AddHalf(Row row, ReadOnlySpan<byte> bytes) =>
        row.AddNumber((double)BinaryPrimitives.ReadHalfLittleEndian(bytes));

    public static void AddUuid(Row row, ReadOnlySpan<byte> bytes) =>
        row.AddText(new Guid(bytes, bigEndian: true).ToString());

    /// <summary>Adds digits / 10^scale, correctly rounded.</summary>
    public static void AddDecimal(Row row, long digits, int scale)
    {
        if (scale == 0)
            row.AddInteger(digits);
        else if (NumberText.IsExactInteger(digits) && scale < NumberText.PowersOfTen.Length)
            row.AddNumber(digits / NumberText.PowersOfTen[scale]);
        else
            AddLongDecimal(row, digits.ToString(CultureInfo.InvariantCulture), scale);
    }

    public static void AddDecimal(Row row, ReadOnlySpan<byte> bigEndianDigits, int scale)
    {
        if (bigEndianDigits.Length > LongestDecimalBytes)
        {
            row.AddFault("the decimal number has more than 76 digits, which is the limit.");
            return;
        }

        var digits = new BigInteger(bigEndianDigits, isUnsigned: false, isBigEndian: true);
        if (digits >= long.MinValue && digits <= long.MaxValue)
            AddDecimal(row, (long)digits, scale);
        else
            AddLongDecimal(row, digits.ToString(CultureInfo.InvariantCulture), scale);
    }

    public static void AddDate(Row row, int daysSince1970) => AddInstant(row, daysSince1970 * SecondsPerDay, 0);

    public static void AddTimestamp(Row row, long ticksSince1970, long ticksPerSecond)
    {
        (long seconds, long ticks) = Math.DivRem(ticksSince1970, ticksPerSecond);
        AddInstant(row, seconds, (double)ticks / ticksPerSecond);
    }

    /// <summary>The timestamp of Spark, Hive and Impala: the nanoseconds of the day, and then the Julian day.</summary>
    public static void AddInt96Timestamp(Row row, Int96 value)
    {
        long nanosecondsOfDay = ((long)value.B << 32) | (uint)value.A;
        (long seconds, long nanoseconds) = Math.DivRem(nanosecondsOfDay, NanosecondsPerSecond);
        long midnight = (value.C - JulianDayOf1970) * SecondsPerDay;
        AddInstant(row, midnight + seconds, (double)nanoseconds / NanosecondsPerSecond);
    }

    /// <summary>A time of day is no age, so it is given as the text that a CSV file would have.</summary>
    public static void AddTimeOfDay(Row row, long ticks, long ticksPerSecond)
    {
        long seconds = ticks / ticksPerSecond;
        row.AddText(FormattableString.Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}"));
    }

    public static void AddDuration(Row row, long ticks, long ticksPerSecond) =>
        row.AddHours(ticks / (3600.0 * ticksPerSecond));

    /// <summary>An interval is three unsigned numbers: months, days and milliseconds.</summary>
    public static void AddInterval(Row row, ReadOnlySpan<byte> bytes)
    {
        int months = BinaryPrimitives.ReadInt32LittleEndian(bytes);
        int days = BinaryPrimitives.ReadInt32LittleEndian(bytes[4..]);
        uint milliseconds = BinaryPrimitives.ReadUInt32LittleEndian(bytes[8..]);
        if (months != 0)
            row.AddFault("the interval counts months, which have no fixed length. Export it as a number of days.");
        else
            AddDuration(row, (days * SecondsPerDay * 1000) + milliseconds, ticksPerSecond: 1000);
    }

    private static void AddLongDecimal(Row row, string digits, int scale)
    {
        // A whole number that no double holds is an identifier, and must keep its digits.
        if (scale == 0)
            row.AddText(digits);
        else
            row.AddNumber(
                double.Parse(FormattableString.Invariant($"{digits}e-{scale}"), CultureInfo.InvariantCulture)
            );
    }

    private static void AddInstant(Row row, long secondsSince1970, double fraction)
    {
        long seconds = SecondsTo1970 + secondsSince1970;
        if (seconds < 0 || seconds >= SecondsToYear10000)
            row.AddFault("the date is not in the years 1 to 9999. Correct it, or leave it blank.");
        else
            row.AddDate(seconds + fraction);
    }
}
