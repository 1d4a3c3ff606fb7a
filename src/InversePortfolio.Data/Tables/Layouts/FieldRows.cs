namespace InversePortfolio.Data;

/// <summary>Turns a table with a row for each field, such as <c>date,ticker,field,value</c>, into one with a column for each.</summary>
internal static class FieldRows
{
    private const int MostFields = 1000;

    /// <summary>Null if the sample, which is that under the row <paramref name="at"/>, is not laid out so.</summary>
    public static Grid? AsColumns(FileTable sample, int at, TableKind kind)
    {
        // Most tables are told by their first row, which names no field.
        Row first = sample.Rows[0];
        if (kind.HasAssets && sample.Best(Words.Field) is null && !(first.HasNumber && first.Cells.Any(cell => kind.IsValue(cell.Text))))
        {
            return null;
        }

        // Some fields may be text, so a quarter of the cells is enough. Refinitiv has a field's number beside its grade.
        Column[] columns = Array.FindAll(sample.All, column => !sample.Names.Ignores(column.Heading));
        Column[] dates = Array.FindAll(columns, column => column.HoldsDates);
        Column[] numeric = [.. sample.Columns.Except(dates)
            .Where(column => !column.NamesCodes && 4 * column.Sample.Count(cell => cell.IsNumber) >= Math.Max(1, column.Sample.Length))];
        Column[] values = columns.Any(column => column.NamesAssets) && Words.FieldValue.Best(numeric) is { } named ? [named] : numeric;
        Column[] labels = [.. columns.Except([.. dates, .. values])];
        List<Row> below = sample.Grid.Rows[(at + 1)..];
        Column? field = labels.Where(label => NamesFields(label, below, kind)).MinBy(label => !label.Is(Words.Field));
        if (values.Length == 0 || field is null)
        {
            return null;
        }

        List<Row> body = below.FindAll(row => row[field].Text.Length > 0 && row.Filled > 1 && !row.Repeats(sample.Header));
        Column[] keys = [.. dates, .. LabelsKept(body, dates, [.. labels.Except([field])], field)];
        IGrouping<string, Row>[] lines = [.. body.GroupBy(row => KeyOf(row, keys), AssetNames.Comparer)];
        bool namesAssets = Array.Exists(keys, key => key.NamesAssets);
        bool isLong = values.Length == 1 && (!kind.HasAssets || namesAssets && lines.Length < body.Count);
        bool assetsAreAcross = kind.HasAssets && !namesAssets && values.Length > 1 && !values.Any(column => kind.IsValue(column.Heading))
            && body.Exists(row => kind.IsValue(row[field].Text));
        if (!isLong && !assetsAreAcross)
        {
            return null;
        }

        TableBody.NoteSkipped(sample.Log, [.. below.Except(body)]);
        ColumnFlag.Account(columns.Select(column => column.Heading), sample.Log with { Notes = new() });
        return Turned(sample.Grid.Top(at), sample.Header, lines, field, keys, values);
    }

    private static string KeyOf(Row row, Column[] columns) => string.Join('\n', columns.Select(column => row[column].Text));

    /// <summary>Under another heading, most of the names must be those of fields: Value is also a style, and ESG a ticker.</summary>
    private static bool NamesFields(Column column, List<Row> rows, TableKind kind)
    {
        bool isKnown = column.Is(Words.Field) || !kind.HasAssets && column.Folded is "name" or "asset" or "ticker" or "symbol";
        string[] names = [.. rows.Where(row => row.Filled > 1).Select(row => row[column].Text).Distinct().Take(MostFields)];
        int fields = names.Count(kind.IsValue);
        return isKnown && kind.IsBelief
            || fields > 0 && (isKnown || fields == names.Length || kind.IsBelief && 2 * fields >= names.Length && !column.NamesAssets);
    }

    /// <summary>The labels, less those that differ between the fields of one asset and date, as a unit does.</summary>
    private static IEnumerable<Column> LabelsKept(List<Row> body, Column[] dates, Column[] labels, Column field)
    {
        Column[] names = [.. dates, .. labels.Where(label => label.NamesAssets)];
        IGrouping<string, Row>[] lines = [.. body.GroupBy(row => KeyOf(row, names))];
        return Array.TrueForAll(lines, rows => rows.DistinctBy(row => row[field].Text).Count() == rows.Count())
            ? labels.Where(label => !lines.Any(label.VariesIn))
            : labels.Where(label => !label.VariesIn(body) || body.GroupBy(row => row[field].Text).Any(label.VariesIn));
    }

    /// <summary>Adds a row for each line and column of values. Several such columns are each an asset's.</summary>
    private static Grid Turned(Grid turned, Row header, IGrouping<string, Row>[] lines, Column field, Column[] keys, Column[] values)
    {
        string[] fields = [.. lines.SelectMany(rows => rows).Select(row => row[field].Text).Distinct(AssetNames.Comparer)];
        Dictionary<string, int> placeOf = AssetNames.Positions(fields);
        Cell[] Asset(Cell name) => values.Length > 1 ? [name] : [];
        turned.Add(header.Number, [.. keys.Select(key => header[key]), .. Asset(new("asset")), .. fields.Select(name => new Cell(name))]);
        foreach ((IGrouping<string, Row> rows, Column value) in lines.SelectMany(rows => values.Select(value => (rows, value))))
        {
            var cells = new Cell?[fields.Length];
            if (rows.FirstOrDefault(row => (cells[placeOf[row[field].Text]] ??= row[value]) != row[value]) is { } other)
            {
                throw turned.Log.Fault(
                    other, $"{Phrase.Quote(other[field].Text)} has another value for the same date and asset above. Keep one.");
            }

            Row first = rows.First();
            turned.Add(
                first.Number, [.. keys.Select(key => first[key]), .. Asset(header[value]), .. cells.Select(cell => cell ?? Cell.Empty)]);
        }

        turned.Log.Note(NoteKind.Layout, $"read a row for each field: {Phrase.Names(fields)}.");
        return turned;
    }
}
