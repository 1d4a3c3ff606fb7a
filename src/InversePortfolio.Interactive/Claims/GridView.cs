namespace InversePortfolio.Interactive;

/// <summary>A claim's readings as a table. Where they cross the last choice with the others, that choice runs across the top.</summary>
internal static class GridView
{
    private const int MostAcross = 4, MostListed = 2;
    private const string Left = "style=\"text-align:left;vertical-align:top;padding:.25em .6em\"";

    public static string ToHtml(IReadOnlyList<JudgedReading> readings)
    {
        string[] choices =
            [.. readings.OrderByDescending(reading => reading.Choices.Count).SelectMany(reading => reading.Choices.Keys).Distinct()];
        string? across = choices.Length > 1 && IsCrossed(readings, choices) ? choices[^1] : null;
        string[] down = [.. choices.Where(choice => choice != across)];
        string[] columns = across is null ? ["result"] : [.. Options(readings, across).Select(option => $"{across}: {option}")];

        // With many choices, a column for each would mostly repeat the first row.
        bool isBrief = down.Length > MostListed;
        string[] Labels(JudgedReading reading) =>
            isBrief ? [Departure(reading, readings[0], down)] : [.. down.Select(choice => Option(reading, choice))];
        var rows = readings.GroupBy(reading => across is null ? reading : (object)Key(reading, down)).Select(row =>
            string.Concat(Labels(row.First()).Select(label => Cell(Html.Text(label))))
            + string.Concat(row.Select(reading => Result(reading, across, columns.Length))));

        string usual = string.Join("; ", down.Select(choice => $"{choice}: {Option(readings[0], choice)}"));
        return isBrief
            ? $"{Table(["reading", .. columns], rows)}<div><small>Usual means {Html.Text(usual)}.</small></div>"
            : Table([.. down, .. columns], rows);
    }

    private static string Departure(JudgedReading reading, JudgedReading usual, string[] choices) => string.Join(
        ", ", reading.Differences(usual).Intersect(choices).Select(choice => $"{choice}: {reading.Choices[choice]}")
            .DefaultIfEmpty("usual"));

    private static string Table(IEnumerable<string> headings, IEnumerable<string> rows) => $"""
        <div style="overflow:auto"><table class="readings" style="font-size:13px;margin:.4em 0;table-layout:auto">
        <thead><tr>{string.Concat(headings.Select(heading => $"<th {Left}>{Html.Text(heading)}</th>"))}</tr></thead>
        <tbody>{string.Concat(rows.Select(row => $"<tr>{row}</tr>"))}</tbody></table></div>
        """;

    /// <summary>
    /// Whether each row would have every option of the last choice in one order, or else a single reading that lacks that choice.
    /// </summary>
    private static bool IsCrossed(IReadOnlyList<JudgedReading> readings, string[] choices)
    {
        string[] options = [.. Options(readings, choices[^1])];
        var rows = readings.GroupBy(reading => Key(reading, choices[..^1]), reading => Option(reading, choices[^1]));
        return options.Length <= MostAcross && rows.All(row => row.SequenceEqual([Column.Missing]) || row.SequenceEqual(options));
    }

    private static IEnumerable<string> Options(IEnumerable<JudgedReading> readings, string choice) =>
        readings.Select(reading => reading.Choices.GetValueOrDefault(choice)).OfType<string>().Distinct();

    private static string Option(JudgedReading reading, string choice) => reading.Choices.GetValueOrDefault(choice, Column.Missing);

    private static string Key(JudgedReading reading, string[] choices) =>
        string.Join('\n', choices.Select(choice => Option(reading, choice)));

    private static string Result(JudgedReading reading, string? across, int columns)
    {
        string separator = across is null ? " " : "<br>";
        int span = across is null || reading.Choices.ContainsKey(across) ? 1 : columns;
        return Cell(Badge.Of(reading.Verdict) + separator + Html.Figures(reading.Figure), span);
    }

    private static string Cell(string html, int span = 1) => $"<td {Left}{(span > 1 ? $" colspan=\"{span}\"" : "")}>{html}</td>";
}
