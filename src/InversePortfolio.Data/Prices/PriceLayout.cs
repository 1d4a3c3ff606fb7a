namespace InversePortfolio.Data;

/// <summary>Finds which columns of a table are prices, and of what: vendors print one asset's open, high, low and volume too.</summary>
internal static class PriceLayout
{
    // Wider than this, a table lists assets, some of which have tickers such as LOW, NAV and OPEN.
    private const int WidestVendorFile = 20;

    /// <summary><paramref name="ownName"/> names the asset of a file that has only one.</summary>
    public static Quotes Read(FileTable table, string ownName)
    {
        if (FieldsByAsset.Find(table) is { } levels)
        {
            return levels.Read();
        }

        Column? field = Choose(table.Columns, table.Options);
        bool hasBars = Array.Exists(table.Columns, column => Words.IsOfABar(column.Heading));
        if ((table.AssetColumn(field is not null) ?? table.Best(Words.PermanentCode)) is { } assets)
        {
            Column[] numeric = Array.FindAll(table.Columns, column => column != assets && column.HasNumbers);
            field ??= Roles.Only(numeric) ?? throw Undecided(table, numeric, "cannot tell which column holds the prices");
            return new QuoteRows(table, OnlyOne(table, field)).Read(assets, "") with { AreBars = hasBars };
        }

        Column? byItsChange = BarShapes.CloseByItsChange(table);
        if ((field is not null && IsVendorFile(table, field) ? field : byItsChange) is { } price)
        {
            return new QuoteRows(table, OnlyOne(table, price)).Read(null, ownName) with
            {
                AreBars = hasBars || byItsChange is not null || BarShapes.LookLikeOneAsset(table),
                CloseLeads = price == table.Columns[0],
            };
        }

        Column[] columns = table.NumberColumns(table.Columns);
        bool namedLikeBars = columns.Length <= WidestVendorFile && columns.Count(column => Words.IsQuote(column.Heading)) >= 3;
        AssetPanel panel = namedLikeBars || BarShapes.LookLikeOneAsset(table)
            ? throw Undecided(table, columns, "the columns look like one asset's open, high, low and close")
            : AssetPanel.Wide(table, columns);
        table.NoteUnused();
        return new(panel.WithoutTotals());
    }

    /// <summary>Of these columns, the one asked for, or else the best price or return.</summary>
    public static Column? Choose(IEnumerable<Column> columns, ReadOptions options) =>
        columns.FirstOrDefault(column => IsRequested(options, column.Heading))
        ?? (options.ExpectsReturns ? Words.Return.Best(columns) : Words.AdjustedClose.Best(columns) ?? Words.Close.Best(columns));

    public static bool IsRequested(ReadOptions options, string heading) =>
        ColumnNames.Matches(options.PriceColumn, heading) || ColumnNames.Matches(options.Columns.Price, heading);

    public static void NoteField(ReadLog log, string heading) => log.Note(
        NoteKind.Amounts, $"used the column {Phrase.Quote(heading)}{(Words.Close.Has(heading) ? ", which may leave out dividends" : "")}.");

    public static InputException Undecided(FileTable table, IEnumerable<Column> columns, string cause)
    {
        bool hasReturns = !table.Options.ExpectsReturns && Words.Return.Best(columns) is not null;
        return table.Log.Fault(
            $"{cause}: {Phrase.List(columns.DistinctBy(column => column.Heading))}. Name the column of prices with --price-column " +
            $"(ReadOptions.PriceColumn).{(hasReturns ? " For returns, add --returns." : "")}");
    }

    /// <summary>A second <c>Close</c>, <c>Close.1</c> or <c>Close (EUR)</c> is another asset's, or in another currency.</summary>
    private static Column OnlyOne(FileTable table, Column price)
    {
        bool requested = IsRequested(table.Options, price.Heading);
        Column[] alike = [.. table.Columns
            .Where(column => (requested ? column.IsNamed(price.Heading) : Stem(column) == Stem(price)) && column.HasNumbers)];
        return alike.Length <= 1 ? price : throw table.Log.Fault(
            $"{alike.Length} columns could be the price: {Phrase.List(alike)}. Put each asset's name above its column, or choose one " +
            "with --price-column (ReadOptions.PriceColumn).");

        static string Stem(Column column) => WordList.Fold(column.Heading.Split('(', '[')[0]).TrimEnd([.. "0123456789"]);
    }

    // NAV, LOW and OPEN are tickers too, so one such heading among several assets proves nothing.
    private static bool IsVendorFile(FileTable table, Column price)
    {
        int quotes = table.Columns.Count(column => Words.IsQuote(column.Heading));
        int numeric = table.Columns.Count(column => column.HasNumbers);
        return IsRequested(table.Options, price.Heading) || price.Heading.Contains("close", StringComparison.OrdinalIgnoreCase)
            || 2 * quotes > numeric || quotes >= 3 && numeric <= WidestVendorFile;
    }
}
