using System.Text;

namespace Bathtub.Reporting;

/// <summary>A page as plain text for a terminal.</summary>
internal sealed class TextFormat
{
    private const int LineWidth = 100;
    private const string Indent = "  ";

    private readonly StringBuilder _text = new();

    private TextFormat() { }

    public static string Render(Page page, IReadOnlyList<ResultWarning> warnings)
    {
        var format = new TextFormat();
        format.WritePage(page);
        format.WriteWarnings(warnings);
        return format._text.ToString();
    }

    private void WritePage(Page page)
    {
        foreach (string finding in page.Finding)
            WriteWrapped(finding);
        if (page.InputSummary is { } inputSummary)
            WriteParagraph(inputSummary);
        foreach (Block block in page.Blocks)
        {
            if (block.Audience == Audience.Report)
                continue;
            if (block is Table table)
                WriteTable(table);
            else if (block is Paragraph paragraph)
                WriteParagraph(paragraph.Text);
        }
    }

    private void WriteWarnings(IReadOnlyList<ResultWarning> warnings)
    {
        if (warnings.Count == 0)
            return;
        StartBlock();
        foreach (ResultWarning warning in warnings)
            WriteWrapped("Warning: " + warning.Message, hangingIndent: Indent);
    }

    private void WriteParagraph(string paragraph)
    {
        StartBlock();
        WriteWrapped(paragraph);
    }

    private void WriteTable(Table table)
    {
        StartBlock();
        if (table.Caption is { } caption)
            WriteWrapped(caption);

        List<string[]> rows = table.ShownRows();
        if (table.HasHeadings)
            rows.Insert(0, [.. table.Columns.Select(column => column.Heading)]);
        int[] widths = ColumnWidths(rows, table.Columns.Count);
        foreach (string[] row in rows)
            WriteRow(row, table.Columns, widths);

        if (table.HiddenRowCount > 0)
        {
            string hidden = Display.Counted(table.HiddenRowCount, "more row");
            WriteLine($"{Indent}... and {hidden}, which CSV and JSON give in full.");
        }
    }

    private static int[] ColumnWidths(List<string[]> rows, int columnCount)
    {
        int[] widths = new int[columnCount];
        foreach (string[] row in rows)
        {
            for (int column = 0; column < columnCount; column++)
                widths[column] = Math.Max(widths[column], row[column].Length);
        }

        return widths;
    }

    private void WriteRow(string[] row, IReadOnlyList<Column> columns, int[] widths)
    {
        var line = new StringBuilder();
        for (int column = 0; column < row.Length; column++)
        {
            string cell = PlainText.Harmless(row[column]);
            line.Append(Indent);
            line.Append(columns[column].IsText ? cell.PadRight(widths[column]) : cell.PadLeft(widths[column]));
        }

        WriteLine(line.ToString().TrimEnd());
    }

    /// <summary>Breaks text into lines between words. Every line but the first starts with the indent.</summary>
    private void WriteWrapped(string text, string hangingIndent = "")
    {
        var line = new StringBuilder();
        foreach (string word in PlainText.Harmless(text).Split(' '))
        {
            if (line.Length > 0 && line.Length + 1 + word.Length > LineWidth)
            {
                WriteLine(line.ToString());
                line.Clear();
                line.Append(hangingIndent);
            }
            else if (line.Length > 0)
            {
                line.Append(' ');
            }

            line.Append(word);
        }

        WriteLine(line.ToString());
    }

    /// <summary>Leaves a blank line after whatever came before.</summary>
    private void StartBlock()
    {
        if (_text.Length > 0)
            WriteLine("");
    }

    /// <summary>Lines end with a line feed on every platform, so that the output is the same everywhere.</summary>
    private void WriteLine(string line) => _text.Append(line).Append('\n');
}
