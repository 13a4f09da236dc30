namespace Bathtub.Reporting;

/// <summary>A table cell: text, or a number that keeps all its digits for CSV and is rounded for reading.</summary>
internal abstract class Cell
{
    /// <summary>The number in full; null for text.</summary>
    public abstract double? Value { get; }

    /// <summary>The text, or the number rounded for reading.</summary>
    public abstract string Text { get; }

    /// <summary>What CSV gives for a cell of text.</summary>
    public virtual string CsvLabel => Text;

    public static implicit operator Cell(string text) => new TextCell(text, text);

    public static implicit operator Cell(double value) => new NumberCell(value, Display.Number);

    public static implicit operator Cell(long count) => new NumberCell(count, Display.Count);

    /// <summary>Text that was reworded for people after its CSV label was released.</summary>
    /// <param name="text">What text and HTML show.</param>
    /// <param name="csv">The released label. Programs read it, so it never changes.</param>
    public static Cell Label(string text, string csv) => new TextCell(text, csv);

    /// <summary>A probability, which is shown as a percentage.</summary>
    public static Cell Probability(double value) => new NumberCell(value, Display.Percent);

    public static Cell Formatted(double value, Func<double, string> format) => new NumberCell(value, format);

    /// <summary>Three cells: an estimate, its lower bound and its upper bound.</summary>
    public static Cell[] WithBounds(Estimate estimate) => [estimate.Value, estimate.Lower, estimate.Upper];

    /// <summary>Three cells: a probability, its lower bound and its upper bound.</summary>
    public static Cell[] ProbabilityWithBounds(Estimate estimate) =>
        [Probability(estimate.Value), Probability(estimate.Lower), Probability(estimate.Upper)];

    private sealed class TextCell(string text, string csvLabel) : Cell
    {
        public override double? Value => null;

        public override string Text => text;

        public override string CsvLabel => csvLabel;
    }

    /// <summary>The number is formatted only when it is shown, which most rows of a long table never are.</summary>
    private sealed class NumberCell(double value, Func<double, string> format) : Cell
    {
        public override double? Value => value;

        public override string Text => format(value);
    }
}
