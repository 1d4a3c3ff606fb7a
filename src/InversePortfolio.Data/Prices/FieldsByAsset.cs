namespace InversePortfolio.Data;

/// <summary>A wide table in which each column has both an asset and a field, in two rows of headings or in one.</summary>
internal sealed class FieldsByAsset(FileTable table, Row assets, Row fields)
{
    private const int TallestHeader = 6;

    /// <summary>Null if the headings name only assets, or only fields.</summary>
    public static FieldsByAsset? Find(FileTable table) => InTwoRows(table) ?? InOneRow(table);

    /// <summary>The name above a lone asset's fields, as Bloomberg writes it.</summary>
    public static string? NameAbove(FileTable table) => table.Titles
        .Select(row => row.Cells.Select(cell => cell.Text).Where(text => text.Length > 0 && !Words.RowOfNames.Has(text)).ToArray())
        .LastOrDefault(texts => texts is [string only] && !Words.IsQuote(only) && !Currencies.Is(only))?[0];

    /// <summary>Each asset's best field. An asset with a single column has no choice.</summary>
    public Quotes Read()
    {
        Column[] all = Under(fields, table);
        List<Column> chosen = [];
        foreach (IGrouping<string, Column> own in all.Where(column => column.HasNumbers).GroupBy(AssetOf, AssetNames.Comparer))
        {
            Column[] candidates = [.. own.Where(column => !Words.IsNoPrice(column.Heading))];
            Column? best = PriceLayout.Choose(own, table.Options)
                ?? (candidates.Length > 1 ? throw Undecided(candidates) : Roles.Only(candidates));
            chosen.AddRange(own.Where(column => column.Heading == best?.Heading));
        }

        string[] used = [.. chosen.Select(column => column.Heading).Where(field => field.Length > 0).Distinct()];
        string[] names = chosen.Count > 0 ? [.. chosen.Select(AssetOf)] : throw Undecided(all);
        Array.ForEach(used, field => PriceLayout.NoteField(table.Log, field));
        IEnumerable<string> unused = all.Select(column => column.Heading).Except([.. used, ""])
            .Concat(all.Select(column => assets[column].Text).Except(names, AssetNames.Comparer));
        table.Log.Note(NoteKind.Unused, unused.Select(Phrase.Quote), list => $"did not use {list}.");
        return new(AssetPanel.Wide(table, [.. chosen.Select(column => table.All[column.Index])], names), used.FirstOrDefault(""))
        {
            AreBars = Array.Exists(all, column => Words.IsOfABar(column.Heading)),
        };
    }

    /// <summary>The table's columns, as another row heads them.</summary>
    private static Column[] Under(Row row, FileTable table) =>
        Array.ConvertAll(table.Columns, column => new Column(column.Index, row[column].Text, table.Rows));

    private static FieldsByAsset? InTwoRows(FileTable table)
    {
        Row header = table.Header;
        if (table.SecondHeader is { } second && (HasPrice(header) || HasPrice(second)))
        {
            return HasPrice(header) ? new(table, Spread(table, second), header) : new(table, Spread(table, header), second);
        }

        Row[] near = [.. table.Above.TakeLast(TallestHeader).Reverse()];
        if (Array.Find(near, row => row.Number > header.Number && AreFields(row) && HasPrice(row)) is { } below && !AreFields(header))
        {
            return new(table, header, below);
        }

        string[] headings = [.. table.Columns.Select(column => column.Heading)];
        bool areFields = Array.Exists(headings, heading => heading.StartsWith("PX_", StringComparison.Ordinal))
            || headings.Length > 1 && headings.Distinct().Count() == 1
            || AssetNames.FirstRepeated(headings) is not null && AreFields(header);
        Row? names = near.Where(row => areFields && !ReferenceEquals(row, header) && NamesAssets(table, row))
            .MinBy(row => table.Columns.All(column => Currencies.Is(row[column].Text)));
        return names is null ? null : new(table, Spread(table, names), header);

        bool HasPrice(Row row) => PriceLayout.Choose(Under(row, table), table.Options) is not null;
        bool AreFields(Row row) => 2 * table.Columns.Count(column => Words.IsQuote(row[column].Text)) > table.Columns.Length;
    }

    private static FieldsByAsset? InOneRow(FileTable table)
    {
        CompoundHeading?[] parsed = Array.ConvertAll(table.Header.Cells, cell => CompoundHeading.Parse(cell.Text));
        ILookup<string, CompoundHeading> byAsset =
            table.Columns.Select(column => parsed[column.Index]).OfType<CompoundHeading>()
                .ToLookup(heading => heading.Asset, AssetNames.Comparer);
        bool compound = byAsset.Any(own => own.Any(heading => heading.IsFromQuantmod) || own.Count() > 1 && own.Any(IsPrice));
        if (!compound || table.Columns.Any(column => PriceLayout.IsRequested(table.Options, column.Heading)))
        {
            return null;
        }

        // 'Low Vol' beside 'SPY.Close' is an asset's whole name.
        CompoundHeading[] split = [.. parsed.Zip(table.Header.Cells, (heading, whole) =>
            heading is not null && (heading.IsFromQuantmod || byAsset[heading.Asset].Any(IsPrice)) ? heading : new(whole.Text, ""))];
        return new(table, RowOf(heading => heading.Asset), RowOf(heading => heading.Field));

        Row RowOf(Func<CompoundHeading, string> part) =>
            table.Header with { Cells = [.. split.Select(heading => new Cell(part(heading)))] };
        static bool IsPrice(CompoundHeading heading) => !Words.IsNoPrice(heading.Field);
    }

    private static bool NamesAssets(FileTable table, Row row)
    {
        Cell first = row[table.Columns[0]];
        string label = row[table.Key!].Text;
        Row spread = Spread(table, row);
        return (label.Length == 0 || Words.RowOfNames.Has(label) && table.Columns.Length > 1 && row.Filled > 2)
            && !first.IsMissing && !first.IsWrittenDate && !Words.IsQuote(first.Text)
            && table.Columns.DistinctBy(column => (spread[column].Text, column.Heading)).Count() == table.Columns.Length;
    }

    /// <summary>A name in merged cells is written only over the first of its columns.</summary>
    private static Row Spread(FileTable table, Row names)
    {
        Cell[] cells = Array.ConvertAll(table.All, column => names[column]);
        foreach ((Column before, Column column) in table.Columns.Zip(table.Columns.Skip(1)).Where(pair => names[pair.Second].Text == ""))
        {
            cells[column.Index] = cells[before.Index];
        }

        return names with { Cells = cells };
    }

    private string AssetOf(Column column) => table.Asset(assets, column);

    private InputException Undecided(Column[] columns) => PriceLayout.Undecided(table, columns, "cannot tell which field to use");
}
