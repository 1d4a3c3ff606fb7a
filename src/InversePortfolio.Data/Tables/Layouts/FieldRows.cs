namespace InversePortfolio.Data;

/// <summary>Turns a table with a row for each field, such as <c>date,ticker,field,value</c>, into one with a column for each.</summary>
internal sealed class FieldRows
{
    private const int MostFields = 1000;

    private static readonly Headings Field = new(
        "field fieldname variable variablename measure metric indicator indicatorname item dataitem datatype attribute series seriesname " +
        "characteristic covariate");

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
        values = [.. columns.Except(dates).Where(column => Heading(column).Length > 0 && !Scheme.IsCode(Heading(column)) && HoldsNumbers(column))];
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

    private bool HoldsNumbers(int column) => 4 * sample.Count(row => row[column].IsNumber) >= Math.Max(1, sample.Count(row => !row[column].IsMissing));

    private Grid? AsColumns()
    {
        if (values.Length == 0 || labels.Where(NamesFields).OrderBy(column => !Field.Has(Heading(column))).ToArray() is not [int field, ..])
        {
            return null;
        }

        Row[] body = [.. grid.Rows.Skip(at + 1).Where(row => row[field].Text.Length > 0 && row.Filled > 1 && !row.Repeats(header))];

        // A field's unit or code says nothing of the asset.
        int[] keys = [.. dates, .. labels.Where(column => column != field && !DescribesField(body, column, field))];
        bool namesAssets = Array.Exists(keys, column => Headings.NamesAssets(Heading(column)));
        if (values is [int value] && (namesAssets || !kind.HasAssets))
        {
            var rows = body.GroupBy(row => string.Join('\n', keys.Select(column => row[column].Text)), AssetNames.Comparer).ToArray();
            return rows.Length < body.Length || !kind.HasAssets
                ? Build(body, field, keys, [], rows.Select(own => (own.ToArray(), value, Array.Empty<Cell>())))
                : null;
        }

        bool assetsAreAcross = kind.HasAssets && !namesAssets && values.Length > 1 && !Array.Exists(values, column => kind.IsValue(Heading(column)));
        return assetsAreAcross && Array.Exists(body, row => kind.IsValue(row[field].Text))
            ? Build(body, field, keys, [new("asset")],
                from own in body.GroupBy(row => string.Join('\n', keys.Select(column => row[column].Text)))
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
        return fields > 0 && (isKnown || fields == names.Length || kind.IsBelief && 2 * fields >= names.Length && !Headings.NamesAssets(heading));
    }

    private bool DescribesField(Row[] body, int column, int field) =>
        !Headings.NamesAssets(Heading(column))
        && body.DistinctBy(row => row[column].Text).Skip(1).Any()
        && body.GroupBy(row => row[field].Text, row => row[column].Text).All(texts => texts.Distinct().Count() == 1);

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
