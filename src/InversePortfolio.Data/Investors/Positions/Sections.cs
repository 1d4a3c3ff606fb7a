namespace InversePortfolio.Data;

/// <summary>Finds the lists of positions in a sheet by their headings, and tells their rows from the text around them.</summary>
internal sealed class Sections(Grid grid)
{
    private const int MostRowsBeforeNumbers = 20;

    private readonly List<Section> found = [];
    private readonly List<Row> skipped = [];

    private IReadOnlyList<Row> Rows => grid.Rows;

    private ColumnNames Names => grid.Options.Columns;

    /// <summary>Empty if no row of headings names both an asset and an amount.</summary>
    public static List<Section> Find(Grid grid) => new Sections(grid).Split();

    private List<Section> Split()
    {
        int first = Enumerable.Range(0, Math.Min(Rows.Count, TableStart.SearchedRows)).FirstOrDefault(IsHeader, -1);
        if (first < 0 || TableStart.Dated(Rows, Names) is { } table && table.Body < first && HasDatedRows(table, first))
        {
            return [];
        }

        int[] headers = [.. Enumerable.Range(first, Rows.Count - first).Where(index => Rows[index].Repeats(Rows[first]) || IsHeader(index))];
        Row[] preamble = [.. Rows.Take(first)];
        var caption = Caption.Of(preamble);
        foreach ((int header, int next) in headers.Zip([.. headers.Skip(1), Rows.Count]))
        {
            var shape = new RowShape(Rows[header], Names);
            int end = next;
            while (next < Rows.Count && end > header + 1 && (IsLike(preamble, Rows[end - 1]) || shape.IsText(Rows[end - 1], isFooter: true)))
            {
                end--;
            }

            Caption last = Collect(shape, header, end, caption);

            // What stands between two statements is one's footer, then the other's titles.
            int titles = Math.Max(end, next - Math.Max(1, preamble.Length));
            var above = Caption.Of(Between(titles, next));
            skipped.AddRange(Between(end, preamble.Length == 0 ? next : titles));
            caption = new(preamble.Length == 0 || above.Title.Length == 0 ? last.Title : above.Title, above.Dates.Count > 0 ? above.Dates : last.Dates);
        }

        if (preamble.Length > 0)
        {
            grid.Note($"the headings are in row {Rows[first].Number}, and no position is read from the titles above them.");
        }

        TableBody.NoteSkipped(grid.Log, skipped);
        return [.. found.Where(section => section.Rows.Count > 0)];
    }

    private static bool IsLike(Row[] preamble, Row row) =>
        Array.Exists(preamble, title => title.Filled == row.Filled && title.Filled > 1 && title[0].IsWords && title[0].Text == row[0].Text
            && row.Filled < 3);

    private IEnumerable<Row> Between(int from, int to) => Enumerable.Range(from, to - from).Select(index => Rows[index]);

    // A wide table may have a list below it, but a title such as "Date, 31 May" is no table.
    private bool HasDatedRows(TableStart table, int end) =>
        Between(table.Body, end).Count(row => row[table.Key].IsDate && row.HasNumberBeside(table.Key)) > 1;

    private bool IsHeader(int index)
    {
        Row row = Rows[index];
        if (row.Cells.Length < 2 || Array.Exists(row.Cells, cell => cell.IsNumber) || Array.Exists(row.Cells, cell => cell.IsDate))
        {
            return false;
        }

        var shape = new RowShape(row, Names);
        Row[] below = [.. Between(index + 1, Math.Min(Rows.Count, index + 1 + MostRowsBeforeNumbers))
            .SkipWhile(next => shape.IsText(next, isFooter: false))
            .TakeWhile(next => !next.Repeats(row))
            .Take(3)];
        return Array.Exists(below, shape.IsPosition) && below[0].Cells.Length <= row.Cells.Length + 1 && !Array.TrueForAll(below, IsWideRow);
    }

    /// <summary>Value and Holding can be names of assets too, and then the row's numbers are a portfolio's weights.</summary>
    private bool IsWideRow(Row row) => Names.Asset is null && Names.Value is null
        && row.Cells.Where(cell => cell is { IsNumber: true, IsDate: false }).Select(Measures.Roughly).ToArray() is { Length: > 1 } numbers
        && Measures.IsWhole(numbers.Sum()) && !Array.Exists(numbers, Measures.IsWhole);

    /// <summary>Adds the sections under one row of headings, and returns the last one's caption.</summary>
    private Caption Collect(RowShape shape, int header, int end, Caption caption)
    {
        int lastNumber = Enumerable.Range(header, end - header).LastOrDefault(index => shape.HasAmount(Rows[index]), header);
        Section? section = null;
        for (int index = header + 1; index < end; index++)
        {
            Row row = Rows[index];
            bool afterBreak = row.Number > Rows[index - 1].Number + 1 || section is null;
            if (afterBreak && found.Count > 0 && index > header + 1 && index + 1 < end && shape.StartsAnotherTable(row, Rows[index + 1]))
            {
                grid.Note($"did not read rows {row.Number} to {Rows[end - 1].Number}, which are another table.");
                break;
            }

            if (shape.IsText(row, isFooter: index > lastNumber && afterBreak))
            {
                caption = index < lastNumber ? After(row, caption) : caption;
                skipped.Add(row);
                section = null;
                continue;
            }

            if (section is null)
            {
                section = new(grid, Rows[header], caption) { FollowsText = header > 0 && !shape.HasAmount(Rows[header - 1]) };
                found.Add(section);
            }

            section.Rows.Add(row);
        }

        return caption;
    }

    /// <summary>A line between positions may start another date, or another portfolio.</summary>
    private static Caption After(Row line, Caption before)
    {
        var own = Caption.Of([line]);
        return new(PositionHeadings.PortfolioWord.IsMentionedIn(own.Title) ? own.Title : before.Title, own.Dates.Count > 0 ? own.Dates : before.Dates);
    }
}
