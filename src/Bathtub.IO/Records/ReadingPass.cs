namespace Bathtub.IO;

/// <summary>One pass over all the inputs. A subclass says what kind of table it wants, and reads each one.</summary>
internal abstract class ReadingPass(ReadContext context)
{
    private const int EmptySheet = 0;
    private const int OtherSheet = 1;
    private const int WantedSheet = 2;

    public ReadContext Context => context;

    /// <summary>The first table that had rows.</summary>
    protected Table? First { get; private set; }

    protected ReadOptions Options => context.Options;

    protected Findings Findings => context.Findings;

    /// <summary>What to say after the bad cells of a refusal.</summary>
    protected virtual string? RemedyForBadRows => null;

    /// <summary>Opens an input as a table, and reads it.</summary>
    /// <param name="input">The input.</param>
    /// <param name="hash">Takes its bytes.</param>
    /// <param name="reportShare">Takes the share of the input that has been read.</param>
    /// <param name="cancellationToken">Stops the reading.</param>
    public void ReadInput(Input input, InputHash? hash, Action<double> reportShare, CancellationToken cancellationToken)
    {
        try
        {
            cancellationToken.ThrowIfCancellationRequested();
            reportShare(0);
            ReadOptions options = OptionsFor(input);
            using RowSource source = input.Open(options, hash, RankSheet, cancellationToken);
            Findings.Table = new Table(source, options, IsKey, input, () =>
            {
                cancellationToken.ThrowIfCancellationRequested();
                reportShare(source.Progress ?? input.Progress);
            });
            ReadTable(Findings.Table, input);
        }
        catch (Exception exception)
            when (exception is IOException or UnauthorizedAccessException && input.Path is not null)
        {
            throw Input.Unreadable(input.Name, exception);
        }
        finally
        {
            input.Release();
        }
    }

    /// <summary>Checks what only the whole input can show. It throws, or overturns the pass, or accepts it.</summary>
    public void Settle()
    {
        if (First is null)
            throw new InputException("None of the files has any rows of data.");
        context.Settle();
        if (Findings.Overturned is not null)
            return;
        Finish();
        if (Findings.IsRefused)
            throw Findings.Refusal(RemedyForBadRows);
    }

    /// <summary>Whether a name is one that this kind of table cannot do without.</summary>
    protected abstract bool IsKey(ColumnName name);

    /// <summary>Whether a sheet with no such name is this kind of table even so.</summary>
    protected virtual bool LooksLikeData(Table table) => false;

    /// <summary>The options that find an input's sheet and header.</summary>
    protected virtual ReadOptions OptionsFor(Input input) => Options;

    /// <summary>Whether an input may have a header and no rows.</summary>
    protected virtual bool MayBeEmpty(Input input) => false;

    protected abstract void Read(Table table, Input input);

    /// <summary>Called after the last table, once the conventions are settled.</summary>
    protected virtual void Finish() { }

    /// <summary>The conventions and the sheet, as clauses that each begin with a semicolon.</summary>
    protected string DescribeConventions()
    {
        string sheet = First?.Source.Sheet is { } name ? $"; sheet {Phrases.Quoted(name)}" : "";
        return context.Conventions.Description + sheet + context.Selection?.Description;
    }

    /// <summary>The columns that were not used, as a clause that begins with a semicolon.</summary>
    protected static string DescribeUnused(List<Column> unused) =>
        unused.Count == 0 ? "" : $"; not used: {Phrases.List(unused.ConvertAll(column => column.Label))}";

    private static InputException NoRows(Table table)
    {
        if (table.Header.IsRecognised)
            return new($"{table.Name} has a header but no rows of data.");
        if (table.Header.Above is not [Row first, ..])
            return new($"{table.Name} is empty.");
        return new(
            $"{table.Name} is not a table of records: it begins with {Phrases.Quoted(first.Text(first.Filled[0]))}, "
                + "and its first rows hold no number or date. "
                + "A table has a header such as time,state and then a row for each unit."
        );
    }

    private void ReadTable(Table table, Input input)
    {
        if (!table.HasRows)
        {
            bool isEmptyTable = table.Header.IsRecognised || table.Header.Above.Count <= 1;
            if (isEmptyTable && MayBeEmpty(input))
                return;
            throw NoRows(table);
        }

        First ??= table;
        Read(table, input);
        if (table.Source.SwallowingLine > 0)
        {
            Findings.Warn(
                "rows-skipped",
                $"A quoted cell on line {table.Source.SwallowingLine} runs over lines that look like rows. "
                    + "They were read as its text. If the quotes are stray, remove them."
            );
        }
    }

    private int RankSheet(RowSource sheet)
    {
        var table = new Table(sheet, Options, IsKey);
        if (table.Sample.Count == 0)
            return EmptySheet;
        bool hasKey = table.Columns.Exists(column => IsKey(column.Name) && (column.HoldsNumbers || column.HoldsDates));
        return hasKey || LooksLikeData(table) ? WantedSheet : OtherSheet;
    }
}
