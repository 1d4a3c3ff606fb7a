namespace InversePortfolio.Data;

/// <summary>Turns a table with columns of labels, and then a column for each date or year, into one with a row for each.</summary>
internal static class DatesAcross
{
    /// <summary>The grid itself if it is not laid out so. With one column of names and plain dates, it is a wide table on its side.</summary>
    public static Grid AsRows(Grid grid, TableKind kind)
    {
        foreach (int at in Layout.HeaderCandidates(grid))
        {
            DatedHeading?[] dated = DatedHeadings(grid.Rows[at], grid.Options);
            if (IsHeader(grid, at, dated, kind))
            {
                return AsRows(grid, at, dated, kind);
            }
        }

        return grid;
    }

    /// <summary>A column that the user names keeps its heading, and then the other dates' columns are only labels.</summary>
    private static DatedHeading?[] DatedHeadings(Row header, ReadOptions options)
    {
        ColumnNames names = options.Columns;
        DatedHeading?[] dated = Array.ConvertAll(header.Cells, cell => names.Ignores(cell.Text) ? null : DatedHeading.Parse(cell));
        int named = Array.FindIndex(
            header.Cells, cell => ColumnNames.Matches(names.Score, cell.Text) || ColumnNames.Matches(names.Value, cell.Text));
        return named < 0
            ? dated
            : [.. dated.Select(
                (heading, column) => column == named && heading is not null ? heading with { Field = header[column].Text } : null)];
    }

    private static bool IsHeader(Grid grid, int at, DatedHeading?[] dated, TableKind kind)
    {
        Row header = grid.Rows[at];
        DatedHeading[] dates = [.. dated.OfType<DatedHeading>()];
        int[] labels = [.. Enumerable.Range(0, dated.Length).Where(column => dated[column] is null)];
        int count = dates.DistinctBy(date => date.Date).Count();
        bool namesAssets = Array.Exists(labels, column => Headings.NamesAssets(header[column].Text));
        bool arePlain = Array.TrueForAll(dates, date => date.IsPlain);

        // Five digits are a PERMNO more often than Excel's number for a day.
        bool mayBeCodes = Array.Exists(dates, date => WrittenDate.Parse(date.Date) is { IsSerial: true }) && (!namesAssets || count == 1);
        bool namesAreDigits = namesAssets && grid.Rows[at + 1][labels[0]].IsNumber;
        bool isOnItsSide = arePlain && count > 1 && !namesAreDigits;
        if (mayBeCodes || count < (kind.IsBelief && namesAssets ? 1 : 2) || labels.Length < (isOnItsSide ? 2 : 1))
        {
            return false;
        }

        // A row of amounts such as 2000 and 1990 has its own headings above it, and a title has them below.
        Row[] sample = Layout.Sample(grid, at);
        bool isUnderHeadings = grid.Rows.Take(at).Any(row => row.Filled >= header.Filled) && !(arePlain && namesAssets);
        int[] across = [.. Enumerable.Range(0, dated.Length).Except(labels)];
        bool hasNumbers = Array.Exists(sample, row => Array.Exists(across, column => row[column].IsNumber));
        bool isAboveHeadings = Array.TrueForAll(across, column => sample[0][column].IsWords) && !(arePlain && namesAssets && count > 1);
        bool hasNames = namesAssets
            || Array.Exists(labels, column => Layout.Mostly(sample, column, cell => cell is { IsWords: true, IsDate: false }));

        // Beside a weight, 'Return 2022' and 'Return 2023' only describe the position.
        bool hasOwnValue =
            Array.Exists(labels, column => kind.IsValue(header[column].Text) && Layout.Mostly(sample, column, cell => cell.IsNumber));
        bool isChosen = header.Cells.Any(cell => cell.Text == dates[0].Field && DatedHeading.Parse(cell) is not null);
        bool onlyDescribe = hasOwnValue && !isChosen && Array.TrueForAll(dates, date => date.Field.Length > 0)
            && (!kind.IsBelief || count == 1);
        return hasNumbers && hasNames && !isUnderHeadings && !isAboveHeadings && !onlyDescribe
            && !Array.Exists(labels, column => Layout.DatesRows(grid, header, sample, column));
    }

    private static Grid AsRows(Grid grid, int at, DatedHeading?[] dated, TableKind kind)
    {
        Row header = grid.Rows[at];
        int width = grid.Rows.Skip(at).Max(row => row.Cells.Length);
        int[] labels = [.. Enumerable.Range(0, width).Where(column => dated.ElementAtOrDefault(column) is null)];
        (int Column, string Date, string Field)[] values = [.. dated.Index()
            .Where(heading => heading.Item is not null)
            .Select(heading => (heading.Index, heading.Item!.Date, heading.Item.Field is "" ? kind.ValueHeading : heading.Item.Field))];
        string[] fields = [.. values.Select(value => value.Field).Distinct(AssetNames.Comparer)];
        Row[] body = [.. grid.Rows.Skip(at + 1)];
        ILookup<bool, Row> byFilling = body.ToLookup(row => Array.Exists(values, value => row[value.Column].Text.Length > 0));
        long cells = (long)byFilling[true].Count() * values.DistinctBy(value => value.Date).Count() * (1 + fields.Length + labels.Length);
        Limits.Require($"{grid.Source}, with a row for each date,", cells, Limits.Cells, "cell");

        // pandas writes no heading over the names in its index.
        bool isIndex = header[0].Text.Length == 0 && Layout.Mostly(Layout.Sample(grid, at), 0, cell => cell.IsWords);
        Grid list = grid.TitlesAbove(0);
        Row names = isIndex ? header.With(0, new("asset")) : header;
        list.Add(header.Number, [new("date"), .. fields.Select(Cell.Of), .. labels.Select(column => names[column])]);
        foreach (var date in values.GroupBy(value => value.Date))
        {
            if (AssetNames.FirstRepeated(date.Select(value => value.Field)) is not null)
            {
                throw grid.Fault(
                    header, $"two columns are for {Phrase.Quote(date.Key)}. Name the field of each, as in 'ESG 2020', or delete one.");
            }

            // A field that this date lacks is read from beyond the last column, where every cell is empty.
            Dictionary<string, int> columnOf = date.ToDictionary(value => value.Field, value => value.Column, AssetNames.Comparer);
            int[] columns = Array.ConvertAll(fields, field => columnOf.GetValueOrDefault(field, width));
            foreach (Row row in byFilling[true])
            {
                IEnumerable<Cell> amounts = columns.Select(column => row[column].Text.Length == 0 ? new("-") : row[column]);
                list.Add(row.Number, [new(date.Key), .. amounts, .. labels.Select(column => row[column])]);
            }
        }

        TableBody.NoteSkipped(grid.Log, [.. byFilling[false]]);
        grid.Note($"read each column under a date as that date's, from {Phrase.Quote(header[values[0].Column].Text)} on.");
        return list;
    }
}
