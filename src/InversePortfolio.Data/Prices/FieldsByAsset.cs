namespace InversePortfolio.Data;

/// <summary>A wide table in which each column has both an asset and a field, in two rows of headings or in one.</summary>
internal sealed class FieldsByAsset(FileTable table, Row assets, Row fields)
{
    private const int TallestHeader = 6;

    /// <summary>Null if the headings name only assets, or only fields.</summary>
    public static FieldsByAsset? Find(FileTable table) => InTwoRows(table) ?? InOneRow(table);

    /// <summary>Each asset's best field. An asset with a single column has no choice.</summary>
    public Quotes Read()
    {
        List<int> chosen = [];
        foreach (IGrouping<string, int> own in table.Columns.Where(table.HasNumbers).GroupBy(AssetOf, AssetNames.Comparer))
        {
            int[] candidates = [.. own.Where(column => !QuoteHeadings.IsNoPrice(fields[column].Text))];
            int? best = QuoteHeadings.Choose(fields, [.. own], table.Options) ?? (candidates is [int only] ? only : null);
            chosen.AddRange(own.Where(column => best is { } found && fields[column].Text == fields[found].Text));
            if (best is null && candidates.Length > 1)
            {
                throw Undecided(candidates);
            }
        }

        if (chosen.Count == 0)
        {
            throw Undecided(table.Columns);
        }

        string[] used = [.. chosen.Select(column => fields[column].Text).Where(field => field.Length > 0).Distinct()];
        Array.ForEach(used, field => PriceLayout.NoteField(table, field));
        NoteRest([.. chosen.Select(AssetOf)], used);
        bool bars = fields.Cells.Any(field => QuoteHeadings.Open.Has(field.Text) || QuoteHeadings.Range.Has(field.Text));
        return new(AssetPanel.Wide(table, [.. chosen], [.. chosen.Select(AssetOf)]), used.FirstOrDefault("")) { AreBars = bars };
    }

    /// <summary>The name above a lone asset's fields, as Bloomberg writes it.</summary>
    public static string? NameAbove(FileTable table) => table.Above
        .Where(row => row.Number < table.Header.Number)
        .Reverse()
        .Select(row => row.Cells.Select(cell => cell.Text).Where(text => text.Length > 0 && !Headings.RowOfNames.Has(text)).ToArray())
        .Where(texts => texts is [string only] && !QuoteHeadings.IsQuote(only) && !Currencies.Is(only))
        .Select(texts => texts[0])
        .FirstOrDefault();

    private static FieldsByAsset? InTwoRows(FileTable table)
    {
        if (table.SecondHeader is { } second && new[] { table.Header, second }.FirstOrDefault(row => HasPrice(table, row)) is { } named)
        {
            return new(table, Spread(table, ReferenceEquals(named, second) ? table.Header : second), named);
        }

        Row[] near = [.. table.Above.TakeLast(TallestHeader).Reverse()];
        Row? below = Array.Find(near, row => row.Number > table.Header.Number && AreFields(table, row) && HasPrice(table, row));
        if (below is not null && !AreFields(table, table.Header))
        {
            return new(table, table.Header, below);
        }

        string[] headings = [.. table.Columns.Select(table.Heading)];
        bool isBloomberg = Array.Exists(headings, heading => heading.StartsWith("PX_", StringComparison.Ordinal));
        bool allAlike = headings.Length > 1 && headings.Distinct().Count() == 1;
        if (!isBloomberg && !allAlike && !(AreFields(table, table.Header) && AssetNames.FirstRepeated(headings) is not null))
        {
            return null;
        }

        Row? names = near.Where(row => !ReferenceEquals(row, table.Header) && NamesAssets(table, row))
            .OrderBy(row => table.Columns.All(column => Currencies.Is(row[column].Text)))
            .FirstOrDefault();
        return names is null ? null : new(table, Spread(table, names), table.Header);
    }

    private static FieldsByAsset? InOneRow(FileTable table)
    {
        CompoundHeading?[] parsed = Array.ConvertAll(table.Header.Cells, cell => CompoundHeading.Parse(cell.Text));
        ILookup<string, CompoundHeading> byAsset =
            table.Columns.Select(column => parsed[column]).OfType<CompoundHeading>()
                .ToLookup(heading => heading.Asset, AssetNames.Comparer);
        bool compound = byAsset.Any(own => own.Any(heading => heading.IsFromQuantmod) || own.Count() > 1 && own.Any(IsPrice));
        if (!compound || table.Columns.Any(column => QuoteHeadings.IsRequested(table.Options, table.Heading(column))))
        {
            return null;
        }

        // 'Low Vol' beside 'SPY.Close' is an asset's whole name.
        CompoundHeading[] split = [.. parsed.Zip(table.Header.Cells, (heading, whole) =>
            heading is not null && (heading.IsFromQuantmod || byAsset[heading.Asset].Any(IsPrice)) ? heading : new(whole.Text, ""))];
        return new(
            table,
            table.Header with { Cells = Array.ConvertAll(split, heading => new Cell(heading.Asset)) },
            table.Header with { Cells = Array.ConvertAll(split, heading => new Cell(heading.Field)) });

        static bool IsPrice(CompoundHeading heading) => !QuoteHeadings.IsNoPrice(heading.Field);
    }

    private static bool HasPrice(FileTable table, Row row) => QuoteHeadings.Choose(row, table.Columns, table.Options) is not null;

    private static bool AreFields(FileTable table, Row row) =>
        2 * table.Columns.Count(column => QuoteHeadings.IsQuote(row[column].Text)) > table.Columns.Count;

    private static bool NamesAssets(FileTable table, Row row)
    {
        Cell first = row[table.Columns[0]];
        string label = row[table.Key].Text;
        bool labelled = label.Length == 0 || Headings.RowOfNames.Has(label) && table.Columns.Count > 1 && row.Filled > 2;
        if (!labelled || first.IsMissing || first is { IsDate: true, IsNumber: false } || QuoteHeadings.IsQuote(first.Text))
        {
            return false;
        }

        Row spread = Spread(table, row);
        return table.Columns.Select(column => (spread[column].Text, table.Heading(column))).Distinct().Count() == table.Columns.Count;
    }

    /// <summary>A name in merged cells is written only over the first of its columns.</summary>
    private static Row Spread(FileTable table, Row names)
    {
        Cell[] cells = [.. Enumerable.Range(0, table.Header.Cells.Length).Select(column => names[column])];
        foreach ((int before, int column) in table.Columns.Zip(table.Columns.Skip(1)).Where(pair => cells[pair.Second].Text.Length == 0))
        {
            cells[column] = cells[before];
        }

        return names with { Cells = cells };
    }

    private string AssetOf(int column) => table.Asset(assets, column);

    private void NoteRest(string[] read, string[] used)
    {
        if (table.Columns.Select(column => fields[column].Text).Except([.. used, ""]).ToArray() is [_, ..] unused)
        {
            table.Note($"did not use {Phrase.Names(unused)}.");
        }

        if (table.Columns.Select(column => assets[column].Text).Except(read, AssetNames.Comparer).ToArray() is [_, ..] empty)
        {
            table.Note($"there is no price for {Phrase.Names(empty)}.");
        }
    }

    private InputException Undecided(IEnumerable<int> columns) => table.Fault(
        $"cannot tell which of {Phrase.Names(columns.Select(column => fields[column].Text).Distinct())} holds the " +
        $"{(table.Options.ExpectsReturns ? "returns" : "prices")}. Name it with --price-column (ReadOptions.PriceColumn).");
}
