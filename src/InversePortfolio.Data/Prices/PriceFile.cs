namespace InversePortfolio.Data;

/// <summary>Reads files of prices, or of returns in their place.</summary>
internal static class PriceFile
{
    public static List<PriceTable> ReadAll(IReadOnlyList<string> paths, ReadOptions options, List<string> notes)
    {
        List<PriceTable> tables = [];
        bool priceColumnFound = options.PriceColumn is null;
        long cells = 0;
        string role = options.ExpectsReturns ? "returns" : "prices";
        var kind = new TableKind(
            options.ExpectsReturns ? "return" : "price",
            heading => QuoteHeadings.IsQuote(heading) || QuoteHeadings.IsRequested(options, heading));
        foreach ((int index, string path) in paths.Index())
        {
            Grid grid = Layout.Standard(Grid.Read(path, role, options, notes), kind);
            Grid[] blocks = DateBlocks.Split(grid);
            FileTable[] parts = [.. blocks.DefaultIfEmpty(grid).Select(block => FileTable.Dated(block, role))];
            priceColumnFound |= Array.Exists(parts, HasPriceColumn);
            if (!priceColumnFound && index == paths.Count - 1)
            {
                throw grid.Fault(
                    $"no column is named {Phrase.Quote(options.PriceColumn ?? "")}. " +
                    $"Give --price-column one of {Phrase.Names(parts[0].Columns.Select(parts[0].Heading))}.");
            }

            foreach (FileTable part in parts)
            {
                AssetPanel panel = Read(part, (blocks.Length > 0 ? FieldsByAsset.NameAbove(part) : null) ?? grid.Name);
                Limits.Require("The joined table of prices", cells += (long)panel.Dates.Length * panel.Assets.Length, Limits.Cells, "cell");
                tables.Add(new PriceTable(panel.Assets, panel.Dates, panel.Values, []) { Source = part.Source, Aliases = panel.Aliases });
            }
        }

        return tables;
    }

    public static AssetPanel WithoutEmptyRows(AssetPanel panel)
    {
        int[] kept = [.. Enumerable.Range(0, panel.Dates.Length).Where(row => !Array.TrueForAll(panel.Values[row], double.IsNaN))];
        if (kept.Length == 0)
        {
            throw panel.Log.Fault($"there is no number for {Phrase.Names(panel.Assets)}. Choose another column with --price-column.");
        }

        if (kept.Length < panel.Dates.Length)
        {
            panel.Log.Note($"left out {Phrase.Count(panel.Dates.Length - kept.Length, "date")} without any number.");
        }

        return panel with { Dates = [.. kept.Select(row => panel.Dates[row])], Values = [.. kept.Select(row => panel.Values[row])] };
    }

    private static bool HasPriceColumn(FileTable table) => table.Above.SelectMany(row => row.Cells)
        .SelectMany(cell => new[] { cell.Text, CompoundHeading.Parse(cell.Text)?.Field ?? "" })
        .Any(heading => ColumnNames.Matches(table.Options.PriceColumn, heading));

    private static AssetPanel Read(FileTable table, string ownName)
    {
        Quotes quotes = PriceLayout.Read(table, ownName);
        if (table.Above.FirstOrDefault(row => QuoteHeadings.Currency.Has(row[table.Key].Text)) is { } currencies)
        {
            PriceChecks.NoteCurrencies(table.Log, table.Columns.Select(column => currencies[column].Text));
        }

        AssetPanel panel = BarDates.AtPeriodEnds(quotes with { Panel = WithoutEmptyRows(quotes.Panel) }, table.Grid.Name);
        ReturnUnit? stated = ReturnIndex.IsKenFrench(table) ? ReturnUnit.Percents : null;
        if (table.Options.ExpectsReturns || stated is not null)
        {
            return ReturnIndex.Compound(panel, stated ?? quotes.Unit);
        }

        // An index, too, may be called a total return.
        IEnumerable<double> numbers = panel.Values.SelectMany(row => row).Where(double.IsFinite);
        return QuoteHeadings.Return.Has(quotes.Field) && Median.Of(numbers) < 0.5
            ? throw table.Fault($"{Phrase.Quote(quotes.Field)} looks like returns, not prices. If so, add --returns (ReadOptions.Returns).")
            : PriceChecks.Checked(PaddedPrices.Trimmed(panel), quotes.AreAdjusted);
    }
}
