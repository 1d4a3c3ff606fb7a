using System.IO.Compression;
using System.Text;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>
/// Packs an <c>.xlsx</c> again for ExcelDataReader, which reports formulas without a value as empty cells. They would read as positions
/// not held, so they become text.
/// </summary>
internal static partial class WorkbookParts
{
    [GeneratedRegex(
        @"<(?<ns>\w+:)?c(?<rest> [^<>]*)?(?<!/)>\s*<(\w+:)?f\b[^<>]*(/>|(?<!/)>[^<]*</(\w+:)?f>)\s*" +
        @"(<(\w+:)?v\s*/>|<(\w+:)?v>(?<value>0?)</(\w+:)?v>)?\s*</(\w+:)?c>",
        RegexOptions.ExplicitCapture)]
    private static partial Regex FormulaWithoutValue { get; }

    public static MemoryStream Repacked(byte[] bytes, ReadLog log)
    {
        using var original = new ZipArchive(new MemoryStream(bytes));
        Limits.Require($"{log.Source}, unpacked,", original.Entries.Sum(entry => entry.Length), Limits.UnpackedBytes, "byte");
        string book = original.GetEntry("xl/workbook.xml") is { } index ? Encoding.Latin1.GetString(BytesOf(index)) : "";
        if (book.Contains("purl.oclc.org/ooxml/spreadsheetml", StringComparison.Ordinal))
        {
            throw log.Fault(
                "this is a Strict Open XML workbook, which is not read. In Excel, save it as 'Excel Workbook (*.xlsx)', or as CSV.");
        }

        // XlsxWriter stores 0 for every formula, and asks Excel to calculate them on opening.
        bool zeroIsUnknown = book.Contains("fullCalcOnLoad=\"1\"", StringComparison.Ordinal);
        var copy = new MemoryStream();
        using (var packed = new ZipArchive(copy, ZipArchiveMode.Create, leaveOpen: true))
        {
            foreach (ZipArchiveEntry entry in original.Entries)
            {
                bool isSheet = entry.FullName.StartsWith("xl/worksheets/", StringComparison.Ordinal);
                using Stream part = packed.CreateEntry(entry.FullName, CompressionLevel.Fastest).Open();
                byte[] content = BytesOf(entry);
                Limits.Require(log.Source, isSheet ? content.AsSpan().Count("</c>"u8) : 0, Limits.Cells, "cell");
                part.Write(isSheet ? WithFormulasMarked(content, zeroIsUnknown) : content);
            }
        }

        copy.Position = 0;
        return copy;
    }

    private static byte[] BytesOf(ZipArchiveEntry entry)
    {
        using Stream stream = entry.Open();
        var content = new byte[entry.Length];
        stream.ReadExactly(content);
        return content;
    }

    private static byte[] WithFormulasMarked(byte[] sheet, bool zeroIsUnknown)
    {
        byte[][] signs = [[.. "f>"u8], [.. "<f "u8], [.. ":f "u8]];
        if (!Array.Exists(signs, sign => sheet.AsSpan().IndexOf(sign) >= 0))
        {
            return sheet;
        }

        // Latin-1 gives every byte back as it was.
        return Encoding.Latin1.GetBytes(FormulaWithoutValue.Replace(Encoding.Latin1.GetString(sheet), Marked));

        string Marked(Match cell)
        {
            // A formula may well give an empty text.
            bool isKnown = cell.Groups["value"].Value == "0"
                ? !zeroIsUnknown
                : cell.Groups["rest"].Value.Contains("t=\"str\"", StringComparison.Ordinal);
            string ns = cell.Groups["ns"].Value;
            string place = Regex.Match(cell.Value, " r=\"[A-Z0-9]+\"").Value;
            return isKnown ? cell.Value : $"<{ns}c{place} t=\"str\"><{ns}v>{Cell.Uncalculated.Text}</{ns}v></{ns}c>";
        }
    }
}
