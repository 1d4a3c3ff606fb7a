namespace InversePortfolio.Data;

/// <summary>Turns a table with columns of labels, and then a column for each date or year, into one with a row for each.</summary>
internal static class DatesAcross
{
    /// <summary>Null if the sample, which is that under the row <paramref name="at"/>, is not laid out so.</summary>
    public static Grid? AsRows(FileTable sample, int at, TableKind kind)
    {
        // A column that the user names keeps its heading, and then the other dates' columns are only labels.
        Column? named = Array.Find(sample.Columns, column => column.IsNamed(sample.Names.Score) || column.IsNamed(sample.Names.Value));
        Dictionary<Column, DatedHeading> dated = [];
        foreach (Column column in named is null ? sample.Columns : [named])
        {
            if (DatedHeading.Parse(column.Heading) is { } heading)
            {
                dated[column] = named is null ? heading : heading with { Field = column.Heading };
            }
        }

        Column[] labels = [.. sample.All.Except(dated.Keys)];
        return dated.Count > 0 && IsHeader(sample, at, dated, labels, kind, named is not null)
            ? AsRows(sample.Grid, at, dated, labels, kind)
            : null;
    }

    private static bool IsHeader(
        FileTable sample, int at, Dictionary<Column, DatedHeading> dated, Column[] labels, TableKind kind, bool isChosen)
    {
        int count = dated.Values.DistinctBy(heading => heading.Date).Count();
        bool namesAssets = Array.Exists(labels, label => label.NamesAssets);
        bool isPlain = count > 1 && dated.Values.All(heading => heading.IsPlain) && (namesAssets || labels is [{ Index: 0 }]);

        // Five digits are a PERMNO more often than Excel's number for a day.
        bool mayBeCodes = dated.Values.Any(heading => WrittenDate.Parse(heading.Date) is { IsSerial: true })
            && (!namesAssets || count == 1);

        // A row of amounts such as 2000 and 1990 has its own headings above it, and a title has them below.
        bool isUnderHeadings = sample.Grid.Rows.Take(at).Any(row => row.Filled >= sample.Header.Filled);
        bool isAboveHeadings = dated.Keys.All(column => sample.Rows[0][column].IsWords);

        // Beside a weight, 'Return 2022' and 'Return 2023' only describe the position.
        bool onlyDescribe = Array.Exists(labels, label => kind.IsValue(label.Heading) && label.Mostly(cell => cell.IsNumber))
            && !isChosen && dated.Values.All(heading => heading.Field.Length > 0) && (!kind.IsBelief || count == 1);
        return count >= (kind.IsBelief && namesAssets ? 1 : 2) && !mayBeCodes && !onlyDescribe
            && (isPlain || !isUnderHeadings && !isAboveHeadings && (namesAssets || Array.Exists(labels, label => label.IsWorded)))
            && dated.Keys.Any(column => column.HasNumbers)
            && !Array.Exists(labels, sample.DatesRows);
    }

    private static Grid AsRows(Grid grid, int at, Dictionary<Column, DatedHeading> dated, Column[] labels, TableKind kind)
    {
        Row header = grid.Rows[at];
        string FieldOf(Column column) => dated[column].Field is "" ? kind.ValueHeading : dated[column].Field;
        string[] fields = [.. dated.Keys.Select(FieldOf).Distinct(AssetNames.Comparer)];
        ILookup<bool, Row> byFilling = grid.Rows.Skip(at + 1).ToLookup(row => dated.Keys.Any(column => row[column].Text.Length > 0));
        IGrouping<string, Column>[] dates = [.. dated.Keys.GroupBy(column => dated[column].Date)];
        long cells = (long)byFilling[true].Count() * dates.Length * (1 + fields.Length + labels.Length);
        Limits.Require($"{grid.Log.Source}, with a row for each date,", cells, Limits.Cells, "cell");

        // A lone column of labels names the assets, whatever its heading. pandas writes none over its index.
        bool isIndex = labels[0] is { Index: 0, Heading: "" } index && index.Mostly(cell => cell.IsWords)
            || labels is [{ Scheme: null } only] && !only.IsNamed(grid.Names.Asset) && !only.Is(Words.Field);
        Row names = isIndex ? header.With(labels[0].Index, new("asset")) : header;
        Grid list = grid.Top(0);
        list.Add(header.Number, [new("date"), .. fields.Select(Cell.Of), .. labels.Select(label => names[label])]);
        foreach (IGrouping<string, Column> date in dates)
        {
            if (AssetNames.FirstRepeated(date.Select(FieldOf)) is not null)
            {
                throw grid.Log.Fault(
                    header, $"two columns are for {Phrase.Quote(date.Key)}. Name the field of each, as in 'ESG 2020', or delete one.");
            }

            Column?[] columns = Array.ConvertAll(
                fields, field => date.FirstOrDefault(column => ColumnNames.Matches(field, FieldOf(column))));
            foreach (Row row in byFilling[true])
            {
                IEnumerable<Cell> amounts = columns.Select(column => column is null || row[column].Text == "" ? new("-") : row[column]);
                list.Add(
                    row.Number, [new(date.Key), .. amounts, .. labels.Select(label => row[label]), .. row.Cells.Skip(header.Cells.Length)]);
            }
        }

        TableBody.NoteSkipped(grid.Log, [.. byFilling[false]]);
        grid.Log.Note(NoteKind.Layout, $"read each column under a date as that date's, from {dated.Keys.First()} on.");
        return list;
    }
}
