namespace InversePortfolio.Data;

/// <summary>Finds which columns of a table are prices, and of what: vendors print one asset's open, high, low and volume too.</summary>
internal static class PriceLayout
{
    private const string NameIt = "Name the column of prices with --price-column (ReadOptions.PriceColumn).";

    // Wider than this, a table lists assets, some of which have tickers such as LOW, NAV and OPEN.
    private const int WidestVendorFile = 20;

    /// <summary><paramref name="ownName"/> names the asset of a file that has only one.</summary>
    public static Quotes Read(FileTable table, string ownName)
    {
        if (FieldsByAsset.Find(table) is { } levels)
        {
            return levels.Read();
        }

        int? field = QuoteHeadings.Choose(table.Header, table.Columns, table.Options);
        if (LongPrices.AssetColumn(table, field is not null) is { } assetColumn)
        {
            int[] numeric = [.. table.Columns.Where(column => column != assetColumn && table.HasNumbers(column))];
            int value = field
                ?? (numeric is [int only] ? only : throw Undecided(table, numeric, "cannot tell which column holds the prices"));
            RequireOnlyOne(table, value);
            NoteField(table, table.Heading(value));
            return LongPrices.Read(table, assetColumn, value) with { AreBars = HasBarHeadings(table) };
        }

        if ((field is { } named && IsVendorFile(table, named) ? field : BarShapes.CloseByItsChange(table)) is { } price)
        {
            return OneAsset(table, price, ownName);
        }

        int[] assets = AssetPanel.NumberColumns(table);
        bool namedLikeBars = assets.Length <= WidestVendorFile && assets.Count(column => QuoteHeadings.IsQuote(table.Heading(column))) >= 3;
        return namedLikeBars || BarShapes.LookLikeOneAsset(table, assets)
            ? throw Undecided(table, assets, "the columns look like one asset's open, high, low and close")
            : new(AssetPanel.Wide(table, assets).WithoutTotals());
    }

    public static void NoteField(FileTable table, string heading) => table.Note(
        $"used the column {Phrase.Quote(heading)}." +
        (QuoteHeadings.Close.Has(heading) ? " Check that it is adjusted for splits and dividends." : ""));

    private static Quotes OneAsset(FileTable table, int price, string name)
    {
        RequireOnlyOne(table, price);
        NoteField(table, table.Heading(price));
        table.NoteUnused(table.Columns.Where(column => column != price));
        bool bars = HasBarHeadings(table) || BarShapes.CloseByItsChange(table) is not null
            || BarShapes.LookLikeOneAsset(table, [.. table.Columns.Where(table.HasNumbers)]);
        return new(AssetPanel.Wide(table, [price], [name]), table.Heading(price))
        {
            AreBars = bars,
            CloseLeads = price == table.Columns[0]
        };
    }

    private static bool HasBarHeadings(FileTable table) =>
        table.Columns.Select(table.Heading).Any(heading => QuoteHeadings.Open.Has(heading) || QuoteHeadings.Range.Has(heading));

    /// <summary>A second <c>Close</c>, <c>Close.1</c> or <c>Close (EUR)</c> is another asset's, or in another currency.</summary>
    private static void RequireOnlyOne(FileTable table, int price)
    {
        string chosen = table.Heading(price);
        bool requested = QuoteHeadings.IsRequested(table.Options, chosen);
        int[] alike = [.. table.Columns.Where(column => table.HasNumbers(column) && IsAlike(table.Heading(column)))];
        if (alike.Length > 1)
        {
            throw table.Fault(
                $"{Phrase.Count(alike.Length, "column")} could be the price: {Phrase.Names(alike.Select(table.Heading))}. " +
                "Put each asset's name above its column, or choose one with --price-column (ReadOptions.PriceColumn).");
        }

        bool IsAlike(string heading) => requested ? AssetNames.Comparer.Equals(heading, chosen) : Stem(heading) == Stem(chosen);

        static string Stem(string heading) => Headings.Fold(heading.Split('(', '[')[0]).TrimEnd([.. "0123456789"]);
    }

    // NAV, LOW and OPEN are tickers too, so one such heading among several assets proves nothing.
    private static bool IsVendorFile(FileTable table, int price)
    {
        int quotes = table.Columns.Count(column => QuoteHeadings.IsQuote(table.Heading(column)));
        int numeric = table.Columns.Count(table.HasNumbers);
        return QuoteHeadings.IsRequested(table.Options, table.Heading(price))
            || table.Heading(price).Contains("close", StringComparison.OrdinalIgnoreCase)
            || 2 * quotes > numeric
            || quotes >= 3 && numeric <= WidestVendorFile;
    }

    private static InputException Undecided(FileTable table, int[] columns, string cause)
    {
        bool hasReturns = !table.Options.ExpectsReturns && QuoteHeadings.Return.Best(table.Header, columns) is not null;
        string advice = hasReturns ? $"{NameIt} For returns, add --returns." : NameIt;
        return table.Fault($"{cause}: {Phrase.Names(columns.Select(table.Heading))}. {advice}");
    }
}
