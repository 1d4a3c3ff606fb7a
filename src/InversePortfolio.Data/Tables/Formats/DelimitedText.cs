using System.Globalization;
using System.Text;
using CsvHelper;
using CsvHelper.Configuration;

namespace InversePortfolio.Data;

/// <summary>Splits CSV, TSV and their kin into cells.</summary>
internal static class DelimitedText
{
    private const int SampleCharacters = 1 << 18;
    private const int SampleRows = 200;
    private const int LongestCell = 100_000;

    // The comma is last, so that it loses a tie: it also occurs inside numbers.
    private static readonly string[] Separators = ["\t", ";", "|", ","];

    public static void Fill(Grid grid, Encoding encoding, byte[] bytes)
    {
        string sample = encoding.GetString(bytes, 0, Math.Min(bytes.Length, SampleCharacters));
        FileKinds.RefuseOtherFormats(sample, grid.Log);
        (string separator, int legibility) = Separators.Select(mark => (mark, Score: Legibility(sample, mark))).MaxBy(split => split.Score);
        string[] lines = [.. sample.TrimStart('\uFEFF').Split(['\r', '\n'], StringSplitOptions.RemoveEmptyEntries).Take(SampleRows)];

        // Spaces also occur within dates, names and numbers, so they must win by far.
        bool spaced = 2 * lines.Count(line => line.Contains(separator, StringComparison.Ordinal)) <= lines.Length + 1
            && lines.Sum(line => Legibility(SpacedText.Split(line))) > 3 * legibility;
        using var text = new StreamReader(new MemoryStream(bytes), encoding);
        if (spaced)
        {
            SpacedText.Fill(grid, text);
        }
        else
        {
            grid.IsCommaSeparated = separator == ",";
            RefuseOversized(grid.Source, bytes, (byte)separator[0]);
            Split(grid, text, separator);
        }

        if (lines is [['"', .., '"'], ['"', ..], ..] && grid.Rows is [Row header, Row first, ..]
            && (first[0].Text == "1" || first[0].IsDate && !Headings.Date.Has(header[0].Text)))
        {
            grid.AlignHeadingsWithRowNames();
        }

        if (spaced)
        {
            SpacedText.RequireFullRows(grid);
        }
    }

    private static void Split(Grid grid, TextReader text, string separator)
    {
        bool badlyQuoted = false;
        CsvConfiguration format = Format(separator);
        format.BadDataFound = _ => badlyQuoted = true;
        format.MaxFieldSize = LongestCell;
        using var parser = new CsvParser(text, format);
        try
        {
            while (parser.Read())
            {
                badlyQuoted = false;
                Cell[] cells = Cells(parser);

                // A stray quotation mark is harmless within a line, but across lines it has swallowed rows.
                if (badlyQuoted && parser.RawRecord.AsSpan().TrimEnd().ContainsAny('\r', '\n'))
                {
                    throw Unclosed(null);
                }

                grid.Add(parser.Row, cells);
            }
        }
        catch (CsvHelperException failure)
        {
            throw Unclosed(failure);
        }

        InputException Unclosed(Exception? cause) =>
            grid.Fault($"a cell in row {parser.Row} does not end. Look there for a quotation mark that is never closed.", cause);
    }

    /// <summary>A quick count of separators, so that a file far over the limits is refused before its cells take gigabytes.</summary>
    private static void RefuseOversized(string source, byte[] bytes, byte separator)
    {
        int total = 0, inRow = 0, widest = 0;
        bool quoted = false;
        foreach (byte next in bytes)
        {
            if (next is (byte)'\n' or (byte)'\r')
            {
                (inRow, quoted) = (0, false);
            }
            else if (next == separator && !quoted)
            {
                (total, widest) = (total + 1, Math.Max(widest, ++inRow));
            }

            quoted ^= next == '"';
        }

        Limits.Require(source, widest, Limits.Columns, "column");
        Limits.Require(source, total, Limits.Cells, "cell");
    }

    /// <summary>How many characters end up in whole dates and numbers when the text is split on this separator.</summary>
    private static int Legibility(string sample, string separator)
    {
        using var parser = new CsvParser(new StringReader(sample), Format(separator));
        int characters = 0;
        while (parser.Row < SampleRows && parser.Read())
        {
            characters += Legibility(Cells(parser));
        }

        return characters;
    }

    private static int Legibility(Cell[] row) =>
        row.Length < 2 ? 0 : 1 + row.Where(cell => cell.Text.Length > 0 && (cell.IsNumber || cell.IsDate)).Sum(cell => cell.Text.Length);

    private static Cell[] Cells(CsvParser parser) => Array.ConvertAll(parser.Record ?? [], Cell.Of);

    private static CsvConfiguration Format(string separator) => new(CultureInfo.InvariantCulture)
    {
        Delimiter = separator,
        IgnoreBlankLines = false,
        TrimOptions = TrimOptions.Trim,
        WhiteSpaceChars = [' '],
        BadDataFound = null,
    };
}
