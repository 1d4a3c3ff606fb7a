namespace InversePortfolio.Data;

/// <summary>Tells a table's rows from the totals, remarks and further tables around them. No number is skipped without a note.</summary>
internal static class TableBody
{
    public static List<Row> Collect(Grid grid, TableFinder.Start start, Row header, bool dated)
    {
        Column? assets = dated ? Words.Asset.Best(new FileTable(grid, header, []).All) : null;
        List<Row> body = [], skipped = [];
        List<int> undated = [];
        for (int index = start.Header + 1; index < grid.Rows.Count; index++)
        {
            Row row = grid.Rows[index];
            Cell key = row[start.Key];

            // Most rows of a long table repeat the date above, which need not be parsed again.
            bool repeatsKey = body.Count > 0 && key.Text.Length > 0 && key == body[^1][start.Key];
            if (dated && (repeatsKey || key.IsDate))
            {
                body.Add(row);
            }
            else if (body.Count > 0 && StartsAnotherTable(grid.Rows, index, header, body[^1]))
            {
                RequireNoSequel(grid, index, header, dated ? [.. body.Select(earlier => earlier[start.Key].Text)] : [], start.Key);
                skipped.RemoveAll(title => title.Number > body[^1].Number);
                grid.Log.Note(NoteKind.UnreadTable, $"read only the first table, which ends at row {body[^1].Number}. Another follows it.");
                break;
            }
            else if (row.Repeats(header) || !row.HasNumberBeside(start.Key) && (dated || row.Filled == 1 || key.Text.Length == 0)
                || dated && row.Cells.Any(cell => Words.Total.Has(cell.Text)))
            {
                skipped.Add(row);
            }
            else
            {
                if (key.Text.Length == 0 && body.Count > 0 && assets is not null && row[assets].IsWords)
                {
                    undated.Add(body.Count);
                }

                body.Add(row);
            }
        }

        if (undated.Count > 0)
        {
            // In a history assets recur. Otherwise only one date, written before them all, can head a group.
            bool isOneGroup = undated.Count == body.Count - 1 && start.Key < assets!.Index;
            if (!isOneGroup && AssetNames.FirstRepeated(body.Select(row => row[assets!].Text)) is null)
            {
                throw grid.Log.Fault(body[undated[0]], DateChoice.Undated);
            }

            DateChoice.RequireGroups(grid.Log, body, start.Key, mayEndGroups: false);
            undated.ForEach(at => body[at] = body[at].With(start.Key, body[at - 1][start.Key]));
        }

        NoteSkipped(grid.Log, skipped);
        return body.Count > 0 ? body : throw grid.Log.Fault("there are headings, but no numbers below them. Export the file again.");
    }

    public static void NoteSkipped(ReadLog log, IReadOnlyCollection<Row> skipped) => log.Note(
        NoteKind.Skipped,
        skipped.Select(row => $"{row.Place["row ".Length..]} ({Phrase.Quote(row.Cells.First(cell => cell.Text.Length > 0).Text)})"),
        rows => $"skipped {Phrase.Count(skipped.Count, "row")} of totals or text: {rows}.");

    /// <summary>Headings after a break, with numbers below. The same headings again, with no title, only continue the table.</summary>
    private static bool StartsAnotherTable(List<Row> rows, int index, Row header, Row last)
    {
        Row row = rows[index];
        bool titled = !ReferenceEquals(rows[index - 1], last), afterBreak = row.Number > last.Number + 1;
        return afterBreak && index + 1 < rows.Count && rows[index + 1].HasNumber
            && (row.Repeats(header) ? titled : row.Cells.Count(cell => cell.IsWords) >= 2 && !row.HasNumber);
    }

    /// <summary>A table with the same headings and further dates may go on where the first left off.</summary>
    private static void RequireNoSequel(Grid grid, int index, Row header, string[] dates, int key)
    {
        Cell next = grid.Rows[index + 1][key];
        if (grid.Rows[index].Repeats(header) && next.IsDate && !dates.Contains(next.Text)
            && dates.Any(date => date.Length == next.Text.Length))
        {
            throw grid.Log.Fault(
                grid.Rows[index],
                "another table starts here, with the same headings and other dates. Delete its title if it goes on from the first, " +
                "or else the table.");
        }
    }
}
