namespace InversePortfolio.Data;

/// <summary>Finds the lists of positions in a sheet by their headings, and tells their rows from the text around them.</summary>
internal sealed class Sections(Grid grid)
{
    private const int MostRowsBeforeNumbers = 20;

    private readonly List<Section> found = [];
    private readonly List<Row> skipped = [];

    private List<Row> Rows => grid.Rows;

    private ColumnNames Names => grid.Names;

    /// <summary>Empty if no row of headings names both an asset and an amount.</summary>
    public static List<Section> Find(Grid grid) => new Sections(grid).Split();

    /// <summary>A later statement's "Shares Outstanding, 743100000" is known by the first one's.</summary>
    private static bool IsLike(Row[] preamble, Row row) =>
        row.Filled == 2 && Array.Exists(preamble, title => title.Filled == 2 && title[0].IsWords && title[0].Text == row[0].Text);

    private List<Section> Split()
    {
        int first = Enumerable.Range(0, Math.Min(Rows.Count, Grid.SearchedRows)).FirstOrDefault(IsHeader, -1);
        if (first < 0 || HasDatedTableAbove(first))
        {
            return [];
        }

        int[] headers =
            [.. Enumerable.Range(first, Rows.Count - first).Where(index => Rows[index].Repeats(Rows[first]) || IsHeader(index))];
        Row[] preamble = [.. Rows.Take(first)];
        var caption = Caption.Of(preamble);
        foreach ((int header, int next) in headers.Zip([.. headers.Skip(1), Rows.Count]))
        {
            var shape = new RowShape(grid, Rows[header]);
            int end = next;
            while (next < Rows.Count && end > header + 1
                && (IsLike(preamble, Rows[end - 1]) || shape.IsText(Rows[end - 1], isFooter: true)))
            {
                end--;
            }

            caption = Collect(shape, header, end, caption);

            // What stands between two statements is one's footer, then the other's titles.
            int titles = Math.Max(end, next - Math.Max(1, preamble.Length));
            var above = Caption.Of(Between(titles, next));
            caption = caption.FollowedBy(preamble.Length > 0 || above.NamesAPortfolio ? above : above with { Title = "" });
            skipped.AddRange(Between(end, preamble.Length > 0 ? titles : next));
        }

        TableBody.NoteSkipped(grid.Log, skipped);
        return found;
    }

    private IEnumerable<Row> Between(int from, int to) => Enumerable.Range(from, to - from).Select(index => Rows[index]);

    // A wide table may have a list below it, but a title such as "Date, 31 May" is no table.
    private bool HasDatedTableAbove(int end) => TableFinder.StartOfDates(grid) is { } table && table.Body < end
        && Between(table.Body, end).Count(row => row[table.Key].IsDate && row.HasNumberBeside(table.Key)) > 1;

    private bool IsHeader(int index)
    {
        Row row = Rows[index];
        if (row.Cells.Length < 2 || row.HasNumber || row.Cells.Any(cell => cell.IsDate))
        {
            return false;
        }

        var shape = new RowShape(grid, row);
        Row[] below = [.. Between(index + 1, Math.Min(Rows.Count, index + 1 + MostRowsBeforeNumbers))
            .SkipWhile(next => shape.IsText(next, isFooter: false))
            .TakeWhile(next => !next.Repeats(row))
            .Take(3)];
        return Array.Exists(below, shape.IsPosition) && below[0].Cells.Length <= row.Cells.Length + 1
            && !Array.TrueForAll(below, IsWideRow);
    }

    /// <summary>Value and Holding can be names of assets too, and then the row's numbers are a portfolio's weights.</summary>
    private bool IsWideRow(Row row)
    {
        double[] numbers = [.. row.Cells.Where(cell => cell is { IsNumber: true, IsDate: false }).Select(cell => cell.Roughly)];
        return Names is { Asset: null, Value: null } && Measures.IsWhole(numbers.Sum()) && !Array.Exists(numbers, Measures.IsWhole);
    }

    /// <summary>Adds the sections under one row of headings, and returns the last one's caption.</summary>
    private Caption Collect(RowShape shape, int header, int end, Caption caption)
    {
        Row headings = WithIndexNamed(Rows[header], [.. Between(header + 1, end).Where(shape.HasAmount).Take(MostRowsBeforeNumbers)]);
        int lastNumber = Enumerable.Range(header, end - header).Reverse().FirstOrDefault(index => shape.HasAmount(Rows[index]), header);
        Section? section = null;
        for (int index = header + 1; index < end; index++)
        {
            Row row = Rows[index];
            bool afterBreak = row.Number > Rows[index - 1].Number + 1 || section is null;
            if (afterBreak && found.Count > 0 && index > header + 1 && index + 1 < end && shape.StartsAnotherTable(row, Rows[index + 1]))
            {
                grid.Log.Note(NoteKind.UnreadTable, $"did not read rows {row.Number} to {Rows[end - 1].Number}, which are another table.");
                break;
            }

            if (shape.IsText(row, isFooter: index > lastNumber && afterBreak))
            {
                // A line between positions may start another date, or another portfolio.
                Caption line = index < lastNumber ? Caption.Of([row]) : Caption.None;
                caption = caption.FollowedBy(line.NamesAPortfolio ? line : line with { Title = "" });
                skipped.Add(row);
                section = null;
                continue;
            }

            if (section is null)
            {
                section = new(grid, headings, caption) { FollowsText = header > 0 && !shape.HasAmount(Rows[header - 1]) };
                found.Add(section);
            }

            section.Rows.Add(row);
        }

        return caption;
    }

    /// <summary>pandas writes no heading over its index. That may be a row's number, but also its date, its asset or its owner.</summary>
    private static Row WithIndexNamed(Row header, Row[] sample)
    {
        int width = sample.Append(header).Max(row => row.Cells.Length);
        int firstHeading = Array.FindIndex(header.Cells, cell => cell.Text.Length > 0);
        foreach (int column in Enumerable.Range(0, width).Where(column => header[column].Text.Length == 0))
        {
            Cell[] cells = [.. sample.Select(row => row[column]).Where(cell => cell.Text.Length > 0)];
            bool areDates = cells.Length > 0 && Array.TrueForAll(cells, cell => cell.IsDate && (column == 0 || !cell.IsNumber));
            bool areNames = column < firstHeading && Array.Exists(cells, cell => cell.IsWords);
            bool isInner = column > firstHeading && width == header.Cells.Length && cells.Length > 0;
            header = areDates || areNames || isInner ? header.With(column, new($"column {column + 1}")) : header;
        }

        return header;
    }
}
