namespace InversePortfolio.Data;

/// <summary>Reads one column of prices or returns, with the codes, factors and keys that a vendor prints beside it.</summary>
internal sealed class QuoteRows(FileTable table, Column field)
{
    // A return of -100% would leave a price of 0, from which no later step can be taken.
    private const double WorstReturn = -0.999999;

    private readonly Column? permanent = table.Best(Words.PermanentCode);

    private bool IsCrsp => Quote.Is(Words.CrspField) && (permanent is not null || Quote.Heading.All(char.IsUpper));

    private Column Quote { get; } = field;

    /// <summary>Without a column of assets, all rows are those of <paramref name="ownName"/>.</summary>
    public Quotes Read(Column? assetColumn, string ownName)
    {
        PriceLayout.NoteField(table.Log, Quote.Heading);
        string[] assets = assetColumn is null ? [.. table.Rows.Select(_ => ownName)] : AssetsOfRows(assetColumn);
        Aliases aliases = assetColumn is null
            ? Aliases.None
            : new IdentifierColumns(table, [assetColumn, .. IdentifierColumns.Known(table)]).AliasesIn(table, assets);
        var numbers = NumberBlock.Read(table, [Quote], IsCrsp ? IsLetterCode : null);
        double[] values = IsCrsp ? WithoutCodes(Quote, numbers.First()) : numbers.First();
        bool areAdjusted = Quote.Is(Words.AdjustedClose) || Quote.Is(Words.Close) && Adjust(values, assets);
        AddDelistingReturns(values);
        if (!areAdjusted && !table.Options.ExpectsReturns)
        {
            new SplitSigns(table, Quote, values, assets).Refuse();
        }

        table.NoteUnused();
        Column? currency = table.Best(Words.Currency);
        AssetPanel panel = AssetPanel.Long(table, assets, values, Signs.Of(numbers.RowSigns)) with { Aliases = aliases };
        return new(assetColumn?.Heading == "asset" ? panel.WithoutTotals() : panel, Quote.Heading)
        {
            Unit = IsCrsp && permanent is not null ? ReturnUnit.Fractions : Quote.Is(Words.PercentReturn) ? ReturnUnit.Percents : null,
            AreAdjusted = areAdjusted,
            Currencies = currency is null
                ? assets.Zip(numbers.RowSigns, (asset, signs) => (asset, signs.Currencies is [string sign] ? sign : ""))
                : assets.Zip(table.Rows, (asset, row) => (asset, row[currency].Text)),
        };
    }

    private static bool IsLetterCode(string text) => text.TrimStart('.') is [>= 'A' and <= 'Z'];

    /// <summary>A PERMNO is one asset whatever its ticker. It goes by its last, unless tickers fail to tell the assets apart.</summary>
    private string[] AssetsOfRows(Column named)
    {
        // Compustat numbers a company's classes of shares within its GVKEY.
        if (named.Scheme?.Kind >= SchemeKind.Company && table.Best(Words.Issue) is { } issue && !named.Settles(issue))
        {
            table.Use(issue);
            return [.. table.Rows.Select(row => $"{table.Asset(row, named)}-{row[issue].Text}")];
        }

        if (permanent is null || permanent == named || named.IsNamed(table.Names.Asset))
        {
            return [.. table.Rows.Select(row => table.Asset(row, named))];
        }

        if (!named.Settles(permanent) || table.Rows.Any(row => row[named].Text.Length == 0))
        {
            table.Log.Note(
                NoteKind.Naming, $"assets are named by {permanent}, since {named} is sometimes empty or passes to another company.");
            return [.. table.Rows.Select(row => table.Asset(row, permanent))];
        }

        Dictionary<string, string> lastNames = table.Rows.Index()
            .GroupBy(row => row.Item[permanent].Text)
            .Where(rows => rows.Key.Length > 0)
            .ToDictionary(rows => rows.Key, rows => rows.MaxBy(row => table.DayOf(row.Index)).Item[named].Text);
        string[] assets = [.. table.Rows.Select(row => lastNames.GetValueOrDefault(row[permanent].Text, row[named].Text))];
        IEnumerable<string> changes = table.Rows.Select(row => row[named].Text).Zip(assets).Where(names => names.First != names.Second)
            .Distinct().Select(names => $"{Phrase.Quote(names.First)} became {Phrase.Quote(names.Second)}");
        table.Log.Note(NoteKind.Naming, changes, list => $"each {permanent} is one asset under its last name: {list}.");
        return assets;
    }

    /// <summary>CRSP says why a number is missing with a letter, or with -66, -77 and so on. A negative price is a mid quote.</summary>
    private double[] WithoutCodes(Column column, double[] values)
    {
        table.Log.Note(NoteKind.Numbers, $"read the codes under {column} as CRSP means them.");
        return table.Options.ExpectsReturns
            ? Array.ConvertAll(values, value => value is -44 or -55 or -66 or -77 or -88 or -99 ? double.NaN : value)
            : Array.ConvertAll(values, value => value == 0 ? double.NaN : Math.Abs(value));
    }

    /// <summary>Applies the vendor's factors, and returns whether splits were undone.</summary>
    private bool Adjust(double[] prices, string[] assets)
    {
        // Compustat leaves this one empty for a stock that never paid.
        if (table.Best(Words.DividendFactor) is { } dividends)
        {
            double[] factors = NumberBlock.Read(table, [dividends]).First();
            HashSet<string> payers = new(assets.Where((_, row) => factors[row] > 0), AssetNames.Comparer);
            prices.Select((price, row) => payers.Contains(assets[row]) ? price * factors[row] : price).ToArray().CopyTo(prices);
            table.Log.Note(NoteKind.Adjustment, $"multiplied the prices by {dividends}, to reinvest dividends.");
        }

        if (table.Best(Words.SplitFactor) is not { } splits)
        {
            return false;
        }

        foreach ((int row, double factor) in NumberBlock.Read(table, [splits]).First().Index())
        {
            prices[row] /= factor > 0 ? factor : double.NaN;
        }

        table.Log.Note(NoteKind.Adjustment, $"divided the prices by {splits}, to undo splits. A price without that factor is missing.");
        return true;
    }

    /// <summary>CRSP's newer fields already include the return from an asset's last price to what its holders received.</summary>
    private void AddDelistingReturns(double[] returns)
    {
        if (Quote.Folded is not ("ret" or "retx") || table.Best(Words.DelistingReturn) is not { } column)
        {
            return;
        }

        double[] last = WithoutCodes(column, NumberBlock.Read(table, [column], IsLetterCode).First());
        foreach (int row in Enumerable.Range(0, returns.Length).Where(row => !double.IsNaN(last[row])))
        {
            double compounded = (double.IsNaN(returns[row]) ? 1 : 1 + returns[row]) * (1 + last[row]) - 1;
            returns[row] = compounded == -1 ? WorstReturn : compounded;
        }

        table.Log.Note(
            NoteKind.Adjustment, $"compounded in the delisting returns of {column}. A total loss leaves a millionth of the price.");
    }
}
