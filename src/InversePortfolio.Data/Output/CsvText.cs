using System.Buffers;
using System.Globalization;
using CsvHelper;
using CsvHelper.Configuration;

namespace InversePortfolio.Data;

/// <summary>Writes clean CSV: commas, ISO dates, numbers that read back exactly, and text that no spreadsheet runs.</summary>
internal static class CsvText
{
    private const string FormulaStarts = "=+-@\t\r";

    // Semicolons and tabs too: a spreadsheet in another locale splits on them.
    private static readonly SearchValues<char> Separators = SearchValues.Create(",;\t\"\r\n");

    /// <summary>A whole table. A cell is text, a number, a date or a truth value; null and NaN are left empty.</summary>
    public static string Format(IEnumerable<string> header, IEnumerable<IEnumerable<object?>> rows)
    {
        using var text = new StringWriter(CultureInfo.InvariantCulture);
        using (var csv = new CsvWriter(
            text, new CsvConfiguration(CultureInfo.InvariantCulture) { NewLine = "\n", ShouldQuote = NeedsQuotes }))
        {
            foreach (IEnumerable<object?> row in rows.Prepend(header))
            {
                foreach (object? cell in row)
                {
                    csv.WriteField(Format(cell));
                }

                csv.NextRecord();
            }
        }

        return text.ToString();
    }

    /// <summary>The clean wide layout of prices and holdings: <c>date</c>, then a column per asset.</summary>
    public static string ByDate(IEnumerable<string> assets, IEnumerable<DateOnly> dates, IEnumerable<IEnumerable<double>> rows) =>
        Format(assets.Prepend("date"), dates.Zip(rows, (date, row) => row.Cast<object?>().Prepend(date)));

    /// <summary>Undoes the apostrophe that <see cref="Format(object)"/> puts before text like <c>=1+1</c>.</summary>
    public static string Unprotect(string text) => text.StartsWith('\'') && LooksLikeFormula(text) ? text[1..] : text;

    private static string Format(object? cell) => cell switch
    {
        null or double.NaN => "",
        bool truth => truth ? "true" : "false",
        DateOnly date => date.ToString("O", CultureInfo.InvariantCulture),
        DateTime { TimeOfDay.Ticks: 0 } day => Format(DateOnly.FromDateTime(day)),
        DateTime instant => instant.ToString("s", CultureInfo.InvariantCulture),
        IFormattable number => number.ToString(null, CultureInfo.InvariantCulture),
        _ => Protect(cell.ToString() ?? ""),
    };

    private static string Protect(string text) => LooksLikeFormula(text) ? $"'{text}" : text;

    // Leading apostrophes are looked through, so that protecting and unprotecting any text gives it back.
    private static bool LooksLikeFormula(string text) => text.TrimStart('\'') is [char first, ..] && FormulaStarts.Contains(first);

    private static bool NeedsQuotes(ShouldQuoteArgs cell) => cell.Field.AsSpan().ContainsAny(Separators);
}
