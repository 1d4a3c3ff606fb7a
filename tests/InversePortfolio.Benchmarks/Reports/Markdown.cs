using System.Globalization;

namespace InversePortfolio.Benchmarks;

/// <summary>Prints tables that read well in a terminal and can be pasted into the manual.</summary>
internal static class Markdown
{
    public static void Section(string title, string introduction, string[] header, IEnumerable<string[]> rows)
    {
        string[][] lines = [header, .. rows];
        int[] widths = [.. header.Select((_, column) => Math.Max(3, lines.Max(line => line[column].Length)))];
        string Pad(string cell, int column) => column == 0 ? cell.PadRight(widths[0]) : cell.PadLeft(widths[column]);
        string Line(IEnumerable<string> cells) => $"| {string.Join(" | ", cells.Select(Pad))} |";

        string rule = Line(widths.Select((width, column) => new string('-', width - 1) + (column == 0 ? "-" : ":")));
        Console.WriteLine(string.Join('\n', [$"## {title}", "", introduction, "", Line(header), rule, .. lines.Skip(1).Select(Line), ""]));
    }

    public static string Time(double seconds) =>
        seconds < 1e-3 ? $"{Number(seconds * 1e6)} us" : seconds < 1 ? $"{Number(seconds * 1e3)} ms" : $"{Number(seconds)} s";

    public static string Memory(double? bytes) => bytes switch
    {
        null => "",
        < 1e3 => $"{bytes:F0} B",
        < 1e6 => $"{Number(bytes.Value / 1e3)} kB",
        < 1e9 => $"{Number(bytes.Value / 1e6)} MB",
        _ => $"{Number(bytes.Value / 1e9)} GB",
    };

    /// <summary>Three significant digits, without an exponent.</summary>
    public static string Number(double value) =>
        double.Parse($"{value:G3}", CultureInfo.InvariantCulture).ToString("#,0.########", CultureInfo.InvariantCulture);
}
