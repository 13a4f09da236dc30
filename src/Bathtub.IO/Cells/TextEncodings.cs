using System.Text;
using System.Text.Unicode;

namespace Bathtub.IO;

/// <summary>
/// Text is split as bytes, which works for UTF-8 and Windows-1252 alike. Any other encoding is turned into UTF-8 first.
/// </summary>
internal static class TextEncodings
{
    /// <summary>UTF-8 if the bytes are valid as such, which accented Windows-1252 text almost never is.</summary>
    public static string Decode(ReadOnlySpan<byte> bytes) =>
        Ascii.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : DecodeAccented(bytes);

    /// <summary>
    /// Whether text that is not UTF-8 seems to be in another code page. Western words seldom have more than two
    /// accented letters, or one in four.
    /// </summary>
    public static bool LooksMisread(ReadOnlySpan<byte> bytes)
    {
        int accents = 0;
        foreach (byte value in bytes)
            accents += Ascii.IsValid(value) ? 0 : 1;
        return accents > 2 && 4 * accents > bytes.Length && !Utf8.IsValid(bytes);
    }

    /// <summary>
    /// The encoding to convert from, or null if the bytes can be split as they are. A byte order mark overrules the
    /// name.
    /// </summary>
    public static Encoding? Detect(ReadOnlySpan<byte> start, string? name)
    {
        Encoding? named = name is null ? null : Named(name);
        return start switch
        {
            [0xEF, 0xBB, 0xBF, ..] => null,
            [0xFF, 0xFE, 0, 0, ..] => Encoding.UTF32,
            [0, 0, 0xFE, 0xFF, ..] => new UTF32Encoding(bigEndian: true, byteOrderMark: false),
            [0xFF, 0xFE, ..] => Encoding.Unicode,
            [0xFE, 0xFF, ..] => Encoding.BigEndianUnicode,
            _ when named is not null => named is UTF8Encoding ? null : named,

            // With no mark, UTF-16 shows in the zero bytes of its ASCII characters.
            [> 0, 0, > 0, 0, ..] => Encoding.Unicode,
            [0, > 0, 0, > 0, ..] => Encoding.BigEndianUnicode,
            _ => null,
        };
    }

    private static string DecodeAccented(ReadOnlySpan<byte> bytes)
    {
        string text = Utf8.IsValid(bytes) ? Encoding.UTF8.GetString(bytes) : Named("windows-1252").GetString(bytes);

        // Byte order marks and zero-width spaces come along with pasted text.
        return text.Trim().Trim('\uFEFF', '\u200B');
    }

    private static Encoding Named(string name)
    {
        string plain = name.Trim().ToLowerInvariant().Replace("-", "").Replace("_", "");
        string digits = plain.Replace("windows", "").Replace("cp", "");
        try
        {
            return plain switch
            {
                "utf8" or "utf8sig" or "ascii" => Encoding.UTF8,
                "utf16" or "utf16le" => Encoding.Unicode,
                "utf16be" => Encoding.BigEndianUnicode,
                "latin1" => Encoding.Latin1,
                _ when ushort.TryParse(digits, out ushort page) && page > 0 =>
                    CodePagesEncodingProvider.Instance.GetEncoding(page) ?? Encoding.GetEncoding(page),
                _ => CodePagesEncodingProvider.Instance.GetEncoding(name.Trim()) ?? Encoding.GetEncoding(name.Trim()),
            };
        }
        catch (Exception exception) when (exception is ArgumentException or NotSupportedException)
        {
            throw new InputException(
                $"--encoding needs a name such as utf-8, utf-16, windows-1252 or shift_jis, but got '{name}'."
            );
        }
    }
}
