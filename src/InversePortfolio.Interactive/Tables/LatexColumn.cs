using System.Text;

namespace InversePortfolio.Interactive;

/// <summary>A column of a LaTeX table, heading first. Widths are in ems, and are estimates that err on the wide side.</summary>
/// <param name="Alignment">l, c or r.</param>
/// <param name="Cells">Each as it reads, and as LaTeX. Only the heading and the text of a column that is set left may wrap.</param>
internal sealed record LatexColumn(char Alignment, (string Text, string Latex)[] Cells)
{
    // Text in a column narrower than this would take a line for each word.
    private const double NarrowestText = 10;

    /// <summary>Its width with nothing wrapped.</summary>
    public double Widest { get; } = Cells.Max(cell => Width(cell.Text));

    public double Narrowest { get; } = Cells.Index().Max(cell => Alignment is not 'l' && cell.Index > 0
        ? Width(cell.Item.Text)
        : Math.Max(Words(cell.Item.Text, cell.Index).Max(Width), cell.Index > 0 ? Math.Min(NarrowestText, Width(cell.Item.Text)) : 0));

    public static LatexColumn Of(Column column)
    {
        var body = column.Values.Zip(column.Texts(), (value, text) => value switch
        {
            JournalCell cell => (cell.Before + cell.Text + cell.After, cell.ToLatex()),
            TableLabel label => (text, label.ToLatex()),
            _ => (text, column.IsNumeric ? Latex.Number(text) : Latex.Text(text)),
        });
        return new(column.Alignment[0], [($"{column.Heading}", column.Heading.ToLatex()), .. body]);
    }

    /// <summary>The number of lines that a cell takes in a column of this width.</summary>
    public int Lines(int row, double width)
    {
        (int lines, double used) = (1, 0);
        foreach (double word in Width(Cells[row].Text) <= width ? [] : Words(Cells[row].Text, row).Select(Width))
        {
            (lines, used) = used + word <= width ? (lines, used + word + Width(" ")) : (lines + 1, word + Width(" "));
        }

        return lines;
    }

    /// <summary>A cell's LaTeX, in a paragraph of this <paramref name="share"/> of the line if it is wider than the column.</summary>
    public string Set(int row, double width, double share)
    {
        string ragged = Alignment switch { 'l' => "raggedright", 'c' => "centering", _ => "raggedleft" };
        string box = string.Create(Numbers.Culture, $@"\parbox[{(row == 0 ? 'b' : 't')}]{{{share:F3}\linewidth}}");
        string breakable = row == 0 ? Cells[row].Latex.Replace(@"\_", @"\_\allowbreak{}", StringComparison.Ordinal) : Cells[row].Latex;
        return Width(Cells[row].Text) <= width ? Cells[row].Latex : $@"{box}{{\{ragged}\strut {breakable}\strut}}";
    }

    // A heading such as speed_lower may also break after an underscore.
    private static string[] Words(string text, int row) => (row == 0 ? text.Replace("_", "_ ", StringComparison.Ordinal) : text).Split(' ');

    // A number such as 1.2e-5 is set as a power of ten.
    private static double Width(string text) => text.EnumerateRunes().Sum(Width) + (1.7 * text.Split(' ').Count(Latex.IsScientific));

    /// <summary>The widest of each class of character in Computer Modern.</summary>
    private static double Width(Rune character) => character.Value switch
    {
        ' ' or '.' or ',' or ':' or ';' or 'i' or 'l' or 'f' or 'j' or '\'' => 0.34,
        't' or 'r' or 's' or '(' or ')' or 'I' => 0.4,
        (>= '0' and <= '9') or 'a' or 'c' or 'e' or 'g' or 'o' or 'z' => 0.5,
        'm' or '%' => 0.84,
        'M' or 'W' or '—' or '…' or '∞' or '→' => 1.2,
        not 'w' and ((>= 'a' and <= 'z') or '_') => 0.56,
        _ => Latex.Text($"{character}").Contains("[U+", StringComparison.Ordinal) ? 5.8 : 0.79,
    };
}
