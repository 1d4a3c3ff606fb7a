using System.Text;
using ExcelDataReader;

namespace InversePortfolio.Data;

/// <summary>Reads CSV, TSV and their kin into cells. The library decodes and splits the text, given the separator.</summary>
internal static class DelimitedText
{
    private const int SampleBytes = 1 << 16;

    // The comma is last, so that it loses a tie: it also occurs inside numbers.
    private static readonly char[] Separators = ['\t', ';', '|', ','];

    public static Grid Fill(Grid grid, byte[] bytes)
    {
        // The library does not know UTF-32, or UTF-16 without its mark.
        bytes = bytes switch
        {
            [0xFF, 0xFE, 0, 0, ..] => Encoding.Convert(Encoding.UTF32, Encoding.UTF8, bytes),
            [> 0, 0, > 0, 0, ..] => Encoding.Convert(Encoding.Unicode, Encoding.UTF8, bytes),
            [0, > 0, 0, > 0, ..] => Encoding.Convert(Encoding.BigEndianUnicode, Encoding.UTF8, bytes),
            _ => bytes,
        };
        FileKinds.RefuseOtherFormats(FileKinds.StartOf(new MemoryStream(bytes)), grid.Log);
        Encoding codePage = CodePage(grid.Log.Options.Encoding ?? "windows-1252");
        char separator = SeparatorOf(bytes[..Math.Min(bytes.Length, SampleBytes)], codePage);

        // A file far over the limits is refused before its cells take gigabytes.
        Limits.Require(grid.Log.Source, Math.Max(bytes.AsSpan().Count((byte)'\n'), bytes.AsSpan().Count((byte)'\r')), Limits.Rows, "row");
        int padding = separator == ' ' ? 2 * bytes.AsSpan().Count("  "u8) : 0;
        Limits.Require(grid.Log.Source, bytes.AsSpan().Count((byte)separator) - padding, Limits.Cells, "cell");
        grid.IsCommaSeparated = separator == ',';
        bool hasQuotes = bytes.Contains((byte)'"');
        int number = 0, width = 0;
        foreach (Cell[] cells in Split(bytes, separator, codePage, grid.Log.Source))
        {
            grid.Add(++number, cells);
            if (hasQuotes && Array.Exists(cells, cell => HasSwallowedARow(cell.Text, separator, width)))
            {
                throw grid.Log.Fault($"a cell in row {number} does not end. Look there for a quotation mark that is never closed.");
            }

            width = cells.Length > 1 ? cells.Length : width;
        }

        NameRowNames(grid, isQuoted: bytes is [(byte)'"', ..]);
        return separator == ' ' ? WithFullRows(grid) : grid;
    }

    public static Encoding CodePage(string name)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            return Encoding.GetEncoding(name);
        }
        catch (Exception failure) when (failure is ArgumentException or NotSupportedException)
        {
            throw new InputException($"{Phrase.Quote(name)} is not an encoding. Try a name like windows-1250, shift_jis or gbk.", failure);
        }
    }

    private static IEnumerable<Cell[]> Split(byte[] bytes, char separator, Encoding codePage, string source)
    {
        var settings = new ExcelReaderConfiguration { AutodetectSeparators = [separator], FallbackEncoding = codePage };
        using IExcelDataReader rows = ExcelReaderFactory.CreateCsvReader(new MemoryStream(bytes), settings);
        Limits.Require(source, (long)rows.FieldCount * rows.RowCount / 10, Limits.Cells, "cell");
        var cells = new Cell[rows.FieldCount];
        while (rows.Read())
        {
            int count = 0;
            for (; count < cells.Length && rows.GetValue(count) is string text; count++)
            {
                // A long table repeats each date or name in many rows, which then share it.
                cells[count] = text == cells[count].Text ? cells[count] : Cell.Of(text);
            }

            yield return cells[..count];
        }
    }

    /// <summary>The one that leaves the most characters in whole dates and numbers. The libraries' own guess fails on titles.</summary>
    private static char SeparatorOf(byte[] sample, Encoding codePage)
    {
        Cell[][] Rows(char separator) =>
            [.. Split(sample, separator, codePage, "").Where(row => row is not [{ Text: "" }]).Take(Grid.SearchedRows)];
        int Legibility(Cell[][] rows) => rows.Where(row => row.Length > 1)
            .Sum(row => 1 + row.Where(cell => cell.Text.Length > 0 && (cell.IsNumber || cell.IsDate)).Sum(cell => cell.Text.Length));

        // Spaces also occur within dates, names and numbers, so they must win by far.
        (char best, Cell[][] split) = Separators.Where(mark => mark == '\t' || sample.Contains((byte)mark))
            .Select(mark => (mark, Rows: Rows(mark)))
            .MaxBy(candidate => Legibility(candidate.Rows));
        return 2 * split.Count(row => row.Length > 1) <= split.Length + 1 && Legibility(Rows(' ')) > 3 * Legibility(split) ? ' ' : best;
    }

    /// <summary>A stray quotation mark is harmless within a line, but across lines it takes whole rows for text.</summary>
    private static bool HasSwallowedARow(string text, char separator, int width) => text.AsSpan().ContainsAny('\r', '\n') && text
        .Split('\r', '\n')
        .Select(line => line.Split(separator).Select(Cell.Of).ToArray())
        .Any(cells => cells.Length == width && Array.Exists(cells, cell => cell.IsNumber || cell.IsDate));

    /// <summary>R writes no heading over its row names, not even an empty one, so all the others stand a column too far left.</summary>
    private static void NameRowNames(Grid grid, bool isQuoted)
    {
        if (isQuoted && grid.Rows is [Row header, Row first, ..]
            && (first[0].Text == "1" || first[0].IsDate && !Words.Date.Has(header[0].Text))
            && grid.Rows.Skip(1).All(row => row.Cells.Length == header.Cells.Length + 1))
        {
            grid.Rows[0] = header with { Cells = [Cell.Empty, .. header.Cells] };
        }
    }

    /// <summary>
    /// Between spaces an empty cell leaves no trace, so a row of numbers must be as long as the headings above the first.
    /// </summary>
    private static Grid WithFullRows(Grid grid)
    {
        int first = grid.Rows.FindIndex(
            Math.Min(1, grid.Rows.Count), row => row.HasNumber && 2 * row.Cells.Count(cell => cell.IsWords && !cell.IsDate) <= row.Filled);
        if (first <= 0 || !grid.Rows.Exists(row => row.Cells.Any(cell => cell.IsWords)))
        {
            return grid;
        }

        Row header = grid.Rows[first - 1];
        Row? odd = grid.Rows.Skip(first).FirstOrDefault(row => row.HasNumber && row.Cells.Length != header.Cells.Length);
        return odd is null ? grid : throw grid.Log.Fault(
            odd,
            $"spaces part this row into {Phrase.Count(odd.Cells.Length, "cell")}, but the headings in row {header.Number} into " +
            $"{header.Cells.Length}. Put names that have spaces in quotes and write NA for an empty cell, or save the file as CSV.");
    }
}
