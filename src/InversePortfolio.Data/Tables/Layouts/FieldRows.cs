namespace InversePortfolio.Data;

/// <summary>Turns a table with a row for each field, such as <c>date,ticker,field,value</c>, into one with a column for each.</summary>
internal sealed class FieldRows
{
    private const int MostFields = 1000;

    private static readonly Headings Field = new(
        "field fieldname variable variablename measure metric indicator indicatorname item dataitem datatype attribute series seriesname " +
        "characteristic covariate");

    /// <summary>Refinitiv has a field's number under the first, and its grade under the second.</summary>
    private static readonly Headings Value = new("valuescore value");

    private readonly Grid grid;
    private readonly int at;
    private readonly TableKind kind;
    private readonly Row header;
    private readonly Row[] sample;
    private readonly int[] dates;

    /// <summary>One column of values, or one for each asset.</summary>
    private readonly int[] values;

    private readonly int[] labels;

    private FieldRows(Grid grid, int at, TableKind kind)
    {
        this.grid = grid;
        this.at = at;
        this.kind = kind;
        header = grid.Rows[at];
        sample = Layout.Sample(grid, at);
        int[] columns = [.. Enumerable.Range(0, header.Cells.Length).Where(column => !grid.Options.Columns.Ignores(Heading(column)))];
        dates = Array.FindAll(columns, column => DateChoice.HoldsDates(header, sample, column));
        int[] numeric = [.. columns.Except(dates).Where(HoldsMeasures)];
        bool namesAssets = Array.Exists(columns, column => Headings.NamesAssets(Heading(column)));
        values = namesAssets && Value.Best(header, numeric) is { } named ? [named] : numeric;
        labels = [.. columns.Except([.. dates, .. values])];
    }

    /// <summary>The grid itself if it is not laid out so.</summary>
    public static Grid AsColumns(Grid grid, TableKind kind)
    {
        foreach (int at in Layout.HeaderCandidates(grid).Where(at => grid.Rows[at].Cells.Length >= grid.Rows[at + 1].Cells.Length))
        {
            // Most tables are told by their first row, which names no field.
            Row first = grid.Rows[at + 1];
            bool mayHaveFields = !kind.HasAssets
                || grid.Rows[at].Cells.Any(cell => Field.Has(cell.Text))
                || first.HasNumberBeside(-1) && first.Cells.Any(cell => cell.IsWords && kind.IsValue(cell.Text));
            if (mayHaveFields && new FieldRows(grid, at, kind).AsColumns() is { } turned)
            {
                return turned;
            }
        }

        return grid;
    }

    private string Heading(int column) => header[column].Text;

    private static string KeyOf(Row row, int[] columns) => string.Join('\n', columns.Select(column => row[column].Text));

    /// <summary>Some fields may be text, so a quarter of the cells is enough.</summary>
    private bool HoldsMeasures(int column) =>
        Heading(column).Length > 0
        && !Scheme.IsCode(Heading(column))
        && 4 * sample.Count(row => row[column].IsNumber) >= Math.Max(1, sample.Count(row => !row[column].IsMissing));

    private Grid? AsColumns()
    {
        if (values.Length == 0 || labels.Where(NamesFields).OrderBy(column => !Field.Has(Heading(column))).ToArray() is not [int field, ..])
        {
            return null;
        }

        Row[] body = [.. grid.Rows.Skip(at + 1).Where(row => row[field].Text.Length > 0 && row.Filled > 1 && !row.Repeats(header))];

        int[] keys = KeysOf(body, field);
        bool namesAssets = Array.Exists(keys, column => Headings.NamesAssets(Heading(column)));
        if (values is [int value] && (namesAssets || !kind.HasAssets))
        {
            var rows = body.GroupBy(row => KeyOf(row, keys), AssetNames.Comparer).ToArray();
            return rows.Length < body.Length || !kind.HasAssets
                ? Build(body, field, keys, [], rows.Select(own => (own.ToArray(), value, Array.Empty<Cell>())))
                : null;
        }

        bool assetsAreAcross = kind.HasAssets && !namesAssets && values.Length > 1
            && !Array.Exists(values, column => kind.IsValue(Heading(column)));
        return assetsAreAcross && Array.Exists(body, row => kind.IsValue(row[field].Text))
            ? Build(body, field, keys, [new("asset")],
                from own in body.GroupBy(row => KeyOf(row, keys))
                from asset in values
                select (own.ToArray(), asset, new[] { header[asset] }))
            : null;
    }

    /// <summary>Under another heading, most of the names must be those of fields: Value is also a style, and ESG a ticker.</summary>
    private bool NamesFields(int column)
    {
        string heading = Heading(column);
        bool isKnown = Field.Has(heading) || !kind.HasAssets && Headings.Fold(heading) is "name" or "asset" or "ticker" or "symbol";
        if (isKnown && kind.IsBelief)
        {
            return true;
        }

        string[] names = [.. grid.Rows.Skip(at + 1).Where(row => row.Filled > 1).Select(row => row[column].Text).Distinct().Take(MostFields)];
        int fields = names.Count(kind.IsValue);
        return fields > 0
            && (isKnown || fields == names.Length || kind.IsBelief && 2 * fields >= names.Length && !Headings.NamesAssets(heading));
    }

    /// <summary>The dates and labels, less those that differ between the fields of one asset and date, as a unit does.</summary>
    private int[] KeysOf(Row[] body, int field)
    {
        int[] others = [.. labels.Where(column => column != field)];
        int[] names = [.. dates, .. others.Where(column => Headings.NamesAssets(Heading(column)))];
        IGrouping<string, Row>[] lines = [.. body.GroupBy(row => KeyOf(row, names))];
        bool namesSuffice = Array.TrueForAll(lines, rows => rows.DistinctBy(row => row[field].Text).Count() == rows.Count());
        return [.. dates, .. others.Where(column => namesSuffice ? IsSettledBy(lines, column) : !DescribesField(column))];

        bool DescribesField(int column) =>
            body.DistinctBy(row => row[column].Text).Skip(1).Any() && IsSettledBy(body.GroupBy(row => row[field].Text), column);

        static bool IsSettledBy(IEnumerable<IEnumerable<Row>> groups, int column) =>
            groups.All(rows => !rows.DistinctBy(row => row[column].Text).Skip(1).Any());
    }

    /// <param name="body">The rows that name a field.</param>
    /// <param name="field">The column in which they do.</param>
    /// <param name="keys">The columns that are kept.</param>
    /// <param name="added">The headings of further ones.</param>
    /// <param name="lines">For each new row: the old ones, the column of their values, and the further cells.</param>
    private Grid Build(Row[] body, int field, int[] keys, Cell[] added, IEnumerable<(Row[] Rows, int Value, Cell[] Added)> lines)
    {
        string[] fields = [.. body.Select(row => row[field].Text).Distinct(AssetNames.Comparer)];
        Dictionary<string, int> columnOf = AssetNames.Positions(fields);
        Grid turned = grid.TitlesAbove(at);
        turned.Add(header.Number, [.. keys.Select(column => header[column]), .. added, .. fields.Select(name => new Cell(name))]);
        foreach ((Row[] rows, int value, Cell[] further) in lines)
        {
            var cells = new Cell?[fields.Length];
            foreach (Row row in rows)
            {
                ref Cell? cell = ref cells[columnOf[row[field].Text]];
                cell = cell is null || cell == row[value]
                    ? row[value]
                    : throw grid.Fault(row, $"{Phrase.Quote(row[field].Text)} has another value for the same date and asset above. Keep one.");
            }

            turned.Add(rows[0].Number, [.. keys.Select(column => rows[0][column]), .. further, .. cells.Select(cell => cell ?? Cell.Empty)]);
        }

        grid.Options.HeadingsSeen?.UnionWith(header.Cells.Select(cell => cell.Text));
        TableBody.NoteSkipped(grid.Log, [.. grid.Rows.Skip(at + 1).Except(body)]);
        grid.Note($"read a row for each field: {Phrase.Names(fields)}.");
        return turned;
    }
}
