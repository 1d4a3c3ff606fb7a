using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>Splits text whose cells are parted by spaces, as R writes it. An empty cell leaves no trace, so rows must be full.</summary>
internal static partial class SpacedText
{
    [GeneratedRegex(@"""(?<text>[^""]*)""|(?<text>\S+)")]
    private static partial Regex Token { get; }

    public static Cell[] Split(string line) => [.. Token.Matches(line).Select(token => Cell.Of(token.Groups["text"].Value))];

    public static void Fill(Grid grid, TextReader text)
    {
        for (int number = 1; text.ReadLine() is { } line; number++)
        {
            grid.Add(number, Split(line));
        }
    }

    public static void RequireFullRows(Grid grid)
    {
        // Without any headings there is no table, which the reader goes on to say.
        if (!grid.Rows.Any(row => row.Cells.Any(cell => cell.IsWords)))
        {
            return;
        }

        Row? header = null;
        foreach ((Row above, Row row) in grid.Rows.Zip(grid.Rows.Skip(1)))
        {
            bool isProse = 2 * row.Cells.Count(cell => cell.IsWords && !cell.IsDate) > row.Filled;
            bool isData = row.HasNumberBeside(-1) && (header is not null || !isProse);
            header ??= isData ? above : null;
            if (isData && header is not null && row.Cells.Length != header.Cells.Length)
            {
                throw grid.Fault(
                    row,
                    $"spaces part this row into {Phrase.Count(row.Cells.Length, "cell")}, but the headings in row {header.Number} into " +
                    $"{header.Cells.Length}. Put names that have spaces in quotes and write NA for an empty cell, or save the file as CSV.");
            }
        }
    }
}
