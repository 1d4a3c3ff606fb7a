namespace InversePortfolio.Data;

/// <summary>Tells a table's rows from the totals, remarks and further tables around them. No number is skipped without a note.</summary>
internal static class TableBody
{
    public static List<Row> Collect(Grid grid, TableStart start, Row header, bool dated)
    {
        int? assetColumn = dated ? Headings.Asset.Best(header, Enumerable.Range(0, header.Cells.Length)) : null;
        List<Row> body = [], skipped = [];
        bool datesCarried = false;
        for (int index = start.Header + 1; index < grid.Rows.Count; index++)
        {
            Row row = grid.Rows[index];
            Cell key = row[start.Key];
            if (dated && key.IsDate)
            {
                body.Add(row);
            }
            else if (body.Count > 0 && StartsAnotherTable(grid.Rows, index, header, body[^1]))
            {
                int lastRow = body[^1].Number;
                skipped.RemoveAll(title => title.Number > lastRow);
                grid.Note($"read only the first table, which ends at row {lastRow}. Another follows it.");
                break;
            }
            else if (row.Repeats(header) || !row.HasNumberBeside(start.Key) && (dated || row.Filled == 1 || key.Text.Length == 0)
                || dated && row.Cells.Any(cell => Headings.Total.Has(cell.Text)))
            {
                skipped.Add(row);
            }
            else if (key.Text.Length == 0 && body.Count > 0 && assetColumn is { } asset && row[asset].IsWords)
            {
                // Merged cells and pivot tables write each date once, for all the assets below it.
                body.Add(row.With(start.Key, body[^1][start.Key]));
                datesCarried = true;
            }
            else
            {
                body.Add(row);
            }
        }

        if (datesCarried)
        {
            grid.Note("rows without a date take the one above them.");
        }

        NoteSkipped(grid.Log, skipped);
        return body;
    }

    public static void NoteSkipped(ReadLog log, IReadOnlyCollection<Row> skipped)
    {
        if (skipped.Count > 0)
        {
            log.Note($"skipped {Phrase.Count(skipped.Count, "row")} of totals or text: {Phrase.List(skipped.Select(Described))}.");
        }

        static string Described(Row row) =>
            $"{row.Place["row ".Length..]} ({Phrase.Quote(row.Cells.First(cell => cell.Text.Length > 0).Text)})";
    }

    /// <summary>Headings after a break, with numbers below. The same headings again, with no title, only continue the table.</summary>
    private static bool StartsAnotherTable(IReadOnlyList<Row> rows, int index, Row header, Row last)
    {
        Row row = rows[index];
        bool titled = !ReferenceEquals(rows[index - 1], last), afterBreak = row.Number > last.Number + 1;
        return afterBreak && index + 1 < rows.Count && rows[index + 1].HasNumberBeside(-1) && (row.Repeats(header)
            ? titled
            : row.Cells.Count(cell => cell.IsWords) >= 2 && !row.HasNumberBeside(-1));
    }
}
