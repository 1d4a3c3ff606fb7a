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
        string separator = Separators.MaxBy(candidate => Legibility(sample, candidate)) ?? ",";
        grid.IsCommaSeparated = separator == ",";
        RefuseOversized(grid.Source, bytes, (byte)separator[0]);

        bool badlyQuoted = false;
        CsvConfiguration format = Format(separator);
        format.BadDataFound = _ => badlyQuoted = true;
        format.MaxFieldSize = LongestCell;
        using var parser = new CsvParser(new StreamReader(new MemoryStream(bytes), encoding), format);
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
            characters += parser.Count < 2 ? 0 : 1 + Cells(parser).Where(cell => cell.IsNumber || cell.IsDate).Sum(cell => cell.Text.Length);
        }

        return characters;
    }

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
