using System.Globalization;
using System.Text;

using ExcelDataReader;

namespace InversePortfolio.Data;

/// <summary>Reads the sheets of an Excel workbook into cells.</summary>
internal static class Workbook
{
    /// <summary>A zip archive, or the container of old and of password-locked workbooks.</summary>
    public static bool Recognises(byte[] bytes) => bytes is [(byte)'P', (byte)'K', 3, 4, ..] or [0xD0, 0xCF, 0x11, 0xE0, ..];

    /// <summary>The grid that was given or, for a sheet per date, a new one for each.</summary>
    public static List<Grid> Fill(Grid grid, byte[] bytes, Wanted wanted)
    {
        Encoding.RegisterProvider(CodePagesEncodingProvider.Instance);
        try
        {
            using IExcelDataReader book = bytes[0] == 'P'
                ? ExcelReaderFactory.CreateOpenXmlReader(WorkbookParts.Repacked(bytes, grid.Log))
                : ExcelReaderFactory.CreateBinaryReader(new MemoryStream(bytes));
            List<string> chosen = Choose(grid, book, wanted);
            List<Grid> grids = [];
            book.Reset();
            do
            {
                if (chosen.Contains(book.Name))
                {
                    grids.Add(chosen.Count == 1 ? grid : new(grid.Log with { Source = $"{grid.Log.Source}#{book.Name}" }, book.Name));
                    CopySheet(book, grids[^1]);
                    Limits.Require(grid.Log.Source, grids.Sum(sheet => sheet.CellCount), Limits.Cells, "cell");
                }
            }
            while (grids.Count < chosen.Count && book.NextResult());

            return grids;
        }
        catch (Exception failure) when (failure is not (InputException or OutOfMemoryException))
        {
            // A damaged workbook fails in the zip, XML or Excel layer, with any exception of theirs.
            throw grid.Log.Fault(
                "this is not a workbook that can be read: it is damaged, locked with a password, or of another kind, such as .xlsb. " +
                "Save it again as .xlsx or CSV.",
                failure);
        }
    }

    private static void CopySheet(IExcelDataReader sheet, Grid grid)
    {
        for (int row = 1; sheet.Read(); row++)
        {
            grid.Add(row, CellsOf(sheet));
        }
    }

    private static Cell[] CellsOf(IExcelDataReader row) => [.. Enumerable.Range(0, row.FieldCount).Select(column => CellAt(row, column))];

    /// <summary>The sheet asked for, or named for the role, or else the only one that holds numbers.</summary>
    private static List<string> Choose(Grid grid, IExcelDataReader book, Wanted wanted)
    {
        (string? requested, string role, bool sheetPerDate) = wanted;
        List<string> sheets = [], withNumbers = [];
        do
        {
            sheets.Add(book.Name);
            if (HasNumbers(book))
            {
                withNumbers.Add(book.Name);
            }
        }
        while (book.NextResult());

        string? chosen = sheets.Find(name => name.Trim().Equals(requested ?? role, StringComparison.OrdinalIgnoreCase));
        if (sheetPerDate && (chosen ?? requested) is null && withNumbers.Count > 1 && withNumbers.TrueForAll(NamesOneDate))
        {
            grid.Log.Note(NoteKind.Layout, $"read a sheet per date: {Phrase.Names(withNumbers)}.");
            return withNumbers;
        }

        chosen ??= requested is null && withNumbers.Count <= 1 ? withNumbers.FirstOrDefault(sheets[0]) : throw grid.Log.Fault(
            $"no sheet is named {Phrase.Quote(requested ?? role)}. " +
            $"Choose among {Phrase.Names(withNumbers)} by ending the path with #SHEET.");
        if (sheets.Count > 1)
        {
            grid.Log.Note(NoteKind.Layout, $"read the sheet {Phrase.Quote(chosen)}.");
        }

        return [chosen];

        static bool NamesOneDate(string name) => DateInText.Find(name).Count == 1;
    }

    private static bool HasNumbers(IExcelDataReader sheet)
    {
        for (int row = 0; row < Grid.SearchedRows && sheet.Read(); row++)
        {
            if (sheet.FieldCount > 1 && CellsOf(sheet).Any(cell => cell.IsNumber))
            {
                return true;
            }
        }

        return false;
    }

    private static Cell CellAt(IExcelDataReader book, int column) => book.GetValue(column) switch
    {
        // An error must not pass for an empty cell, which would be a position not held.
        null when book.GetCellError(column) is { } error => new(error switch
        {
            CellError.NA => "#N/A",
            CellError.DIV0 => "#DIV/0!",
            CellError.NAME => "#NAME?",
            _ => $"#{error}!",
        }),

        // Excel stores a typed month as its first day, and remembers it only in a format without days.
        DateTime { Day: 1 } month when book.GetNumberFormatString(column, CultureInfo.InvariantCulture) is { } format
            && !format.AsSpan().ContainsAny('d', 'D') => new(month.ToString("yyyy-MM", CultureInfo.InvariantCulture)),
        var other => Cell.From(other),
    };

    /// <summary>The sheet that was asked for, what the file is read as, and whether it may have a sheet per date.</summary>
    internal sealed record Wanted(string? Sheet, string Role, bool SheetPerDate);
}
