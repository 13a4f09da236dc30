using System.IO.Compression;
using System.Text;

namespace Bathtub.IO;

/// <summary>What a search of a sheet's bytes shows. It spares most sheets a second parse of their XML.</summary>
/// <param name="MayHaveFormulas">False only if the sheet has no formula.</param>
/// <param name="MayHideValues">False only if every cell that is read as blank or false really is so.</param>
internal sealed record XlsxSheetSurvey(bool MayHaveFormulas, bool MayHideValues)
{
    /// <summary>The bytes that one block shares with the next, which no pattern is longer than.</summary>
    private const int Overlap = 16;

    private const int BlockBytes = 1 << 16;

    public static XlsxSheetSurvey Of(ZipArchiveEntry sheet, CancellationToken cancellation)
    {
        var formulas = new Tally("<f>", "<f ", "<f/");
        var prefixedFormulas = new Tally(":f>", ":f ", ":f/");
        var results = new Tally("</f><v>", "/><v>");
        var emptyResults = new Tally("</f><v><", "/><v><");
        var errorsAndWords = new Tally("\"e\"", "'e'", "v>true");

        using Stream stream = sheet.Open();
        byte[] buffer = new byte[Overlap + BlockBytes];
        for (int length = BlockBytes; length == BlockBytes; )
        {
            cancellation.ThrowIfCancellationRequested();
            buffer.AsSpan(BlockBytes).CopyTo(buffer);
            length = stream.ReadAtLeast(buffer.AsSpan(Overlap), BlockBytes, throwOnEndOfStream: false);
            foreach (Tally tally in new[] { formulas, prefixedFormulas, results, emptyResults, errorsAndWords })
                tally.Add(buffer.AsSpan(0, Overlap + length));
        }

        bool mayLackResults = prefixedFormulas.Count > 0 || formulas.Count != results.Count - emptyResults.Count;
        return new XlsxSheetSurvey(
            MayHaveFormulas: formulas.Count + prefixedFormulas.Count > 0,
            MayHideValues: mayLackResults || errorsAndWords.Count > 0
        );
    }

    /// <summary>Counts the occurrences of some patterns.</summary>
    private sealed class Tally(params string[] patterns)
    {
        private readonly byte[][] _patterns = Array.ConvertAll(patterns, Encoding.ASCII.GetBytes);

        public long Count { get; private set; }

        /// <summary>Counts those that end after the overlap, as the others were in the block before.</summary>
        public void Add(ReadOnlySpan<byte> block)
        {
            foreach (byte[] pattern in _patterns)
                Count += block[(Overlap - pattern.Length + 1)..].Count(pattern);
        }
    }
}
