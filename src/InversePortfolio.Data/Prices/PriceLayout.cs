namespace InversePortfolio.Data;

/// <summary>Finds which columns of a table are prices, and of what: vendors print one asset's open, high, low and volume too.</summary>
internal static class PriceLayout
{
    private const string NameIt = "Name the column of prices with --price-column (ReadOptions.PriceColumn).";

    public static AssetPanel Read(FileTable table, string fileName)
    {
        if (Levels(table) is ({ } fields, { } tickers) && PriceField(table, fields) is { } chosen)
        {
            int[] columns = [.. table.Columns.Where(column => fields[column].Text == fields[chosen].Text)];
            NoteField(table, fields[chosen].Text);
            return AssetPanel.Wide(table, columns, Array.ConvertAll(columns, column => table.Asset(tickers, column)));
        }

        int? field = PriceField(table, table.Header);
        if (AssetPanel.AssetColumn(table, hasValueHeading: field is not null) is { } assetColumn)
        {
            int[] numeric = [.. table.Columns.Where(column => column != assetColumn && table.HasNumbers(column))];
            int value = field
                ?? (numeric is [int only] ? only : throw Undecided(table, numeric, "cannot tell which column holds the prices"));
            NoteField(table, table.Heading(value));
            return AssetPanel.Long(table, assetColumn, value);
        }

        if (field is { } price && IsVendorFile(table, price))
        {
            NoteField(table, table.Heading(price));
            return AssetPanel.Wide(table, [price], [fileName]);
        }

        int[] assets = AssetPanel.NumberColumns(table);
        return assets.Count(column => IsQuote(table.Heading(column))) >= 3 || LooksLikeOneAsset(table, assets)
            ? throw Undecided(table, assets, "the columns look like one asset's open, high, low and close")
            : AssetPanel.Wide(table, assets).WithoutTotals();
    }

    public static bool IsRequested(FileTable table, string heading) => AssetNames.Comparer.Equals(heading, table.Options.PriceColumn?.Trim());

    /// <summary>yfinance's two rows of headings, in either order.</summary>
    private static (Row? Fields, Row? Tickers) Levels(FileTable table) =>
        table.SecondHeader is { } second && PriceField(table, table.Header) is not null
            ? (table.Header, second)
            : (table.SecondHeader, table.Header);

    private static int? PriceField(FileTable table, Row header) =>
        table.Columns.Where(column => IsRequested(table, header[column].Text)).Cast<int?>().FirstOrDefault()
        ?? (table.Options.ExpectsReturns
            ? Headings.Return.Best(header, table.Columns)
            : Headings.AdjustedClose.Best(header, table.Columns) ?? Headings.Close.Best(header, table.Columns));

    private static bool IsQuote(string heading) =>
        Array.Exists([Headings.AdjustedClose, Headings.Close, Headings.OtherQuote, Headings.Return], kind => kind.Has(heading));

    // NAV, LOW and OPEN are tickers too, so one such heading among several assets proves nothing.
    private static bool IsVendorFile(FileTable table, int price)
    {
        int quotes = table.Columns.Count(column => IsQuote(table.Heading(column))), numeric = table.Columns.Count(table.HasNumbers);
        return IsRequested(table, table.Heading(price)) || table.Heading(price).Contains("close", StringComparison.OrdinalIgnoreCase)
            || 2 * quotes > numeric || quotes >= 3 && numeric <= 20;
    }

    /// <summary>In any language, the open and the close keep crossing, and always lie between the high and the low.</summary>
    private static bool LooksLikeOneAsset(FileTable table, int[] columns)
    {
        if (columns.Length is < 4 or > 10)
        {
            return false;
        }

        double[][] rows = [.. table.Rows.Take(250)
            .Select(row => Array.ConvertAll(columns, column => Numeral.Parse(row[column])))
            .Select(row => Array.ConvertAll(row, numeral => numeral.Under(numeral.Proves ?? DecimalMark.Point)))];
        int[] all = [.. Enumerable.Range(0, columns.Length)];
        return rows.Length >= 20 && all.Any(open => all.Any(close => close > open && Cross(open, close)
            && all.Any(high => Above(high, open) && Above(high, close) && Near(high, open))
            && all.Any(low => Above(open, low) && Above(close, low) && Near(low, open))));

        bool Above(int upper, int lower) => upper != lower && rows.Count(row => row[upper] < row[lower]) <= rows.Length / 50;

        bool Near(int one, int other) => Median.Of(rows.Select(row => row[one] / row[other])) is > 0.9 and < 1.1;

        bool Cross(int one, int other) => 4 * rows.Zip(rows.Skip(1)).Count(
            pair => (pair.First[one] - pair.First[other]) * (pair.Second[one] - pair.Second[other]) < 0) > rows.Length;
    }

    private static void NoteField(FileTable table, string heading) => table.Note(
        $"used the column {Phrase.Quote(heading)}." +
        (Headings.Close.Has(heading) ? " Check that it is adjusted for splits and dividends." : ""));

    private static InputException Undecided(FileTable table, int[] columns, string cause) =>
        table.Fault($"{cause}: {Phrase.Names(columns.Select(table.Heading))}. {NameIt}");
}
