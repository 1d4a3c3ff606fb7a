namespace InversePortfolio.Data;

/// <summary>Reads prices or returns with a row per date and asset, including CRSP's codes, delisting returns and split factors.</summary>
internal static class LongPrices
{
    // A return of -100% would leave a price of 0, from which no later step can be taken.
    private const double WorstReturn = -0.999999;

    private static readonly Headings CrspFields = new("ret retx prc mthret dlyret mthretx dlyretx mthprc dlyprc");

    /// <summary>The column that names each row's asset, if the table is long.</summary>
    public static int? AssetColumn(FileTable table, bool hasValueHeading) =>
        AssetPanel.AssetColumn(table, hasValueHeading) ?? QuoteHeadings.PermanentCode.Best(table.Header, table.Columns);

    public static Quotes Read(FileTable table, int assetColumn, int valueColumn)
    {
        string field = table.Heading(valueColumn);
        bool isCrsp = CrspFields.Has(field)
            && (field.All(char.IsUpper) || QuoteHeadings.PermanentCode.Best(table.Header, table.Columns) is not null);
        NumberBlock numbers = isCrsp ? WithoutCodes(table, valueColumn) : NumberBlock.Read(table, [valueColumn]);
        int? adjustment = table.Options.ExpectsReturns
            ? AddDelistingReturns(table, field, numbers)
            : AdjustPrices(table, field, numbers, isCrsp);
        string[] assets = AssetsOfRows(table, assetColumn);
        int? dividends = AddDividends(table, field, assets, numbers);
        var identifiers = IdentifierColumns.Beside(table, assetColumn);
        table.NoteUnused(table.Columns.Except(identifiers.Columns)
            .Where(column => column != valueColumn && column != adjustment && column != dividends));
        if (QuoteHeadings.Currency.Best(table.Header, table.Columns) is { } currency)
        {
            PriceChecks.NoteCurrencies(table.Log, table.Rows.Select(row => row[currency].Text));
        }

        bool fractions = isCrsp && QuoteHeadings.PermanentCode.Best(table.Header, table.Columns) is not null;
        return new(AssetPanel.Long(table, assets, numbers) with { Aliases = identifiers.AliasesIn(table, assets) }, field)
        {
            Unit = fractions ? ReturnUnit.Fractions : QuoteHeadings.PercentReturn.Has(field) ? ReturnUnit.Percents : null,
            AreAdjusted = adjustment is not null || QuoteHeadings.AdjustedClose.Has(field),
        };
    }

    /// <summary>A PERMNO is one asset whatever its ticker. It goes by its last, unless tickers fail to tell the assets apart.</summary>
    private static string[] AssetsOfRows(FileTable table, int named)
    {
        int? permanent = QuoteHeadings.PermanentCode.Best(table.Header, table.Columns);
        if (permanent is not { } code || code == named || table.Named(table.Options.Columns.Asset) is not null)
        {
            return [.. table.Rows.Select(row => table.Asset(row, named))];
        }

        bool unreliable = table.Rows.GroupBy(row => row[named].Text)
            .Any(rows => rows.Key.Length == 0 || rows.Select(row => row[code].Text).Distinct().Count() > 1);
        if (unreliable)
        {
            table.Note(
                $"assets are named by {Phrase.Quote(table.Heading(code))}, since {Phrase.Quote(table.Heading(named))} is sometimes " +
                "empty or passes to another company.");
            return [.. table.Rows.Select(row => table.Asset(row, code))];
        }

        Dictionary<string, string> lastNames = Enumerable.Range(0, table.Rows.Count)
            .GroupBy(row => table.Rows[row][code].Text)
            .Where(rows => rows.Key.Length > 0)
            .ToDictionary(rows => rows.Key, rows => table.Rows[rows.MaxBy(table.DayOf)][named].Text);
        string[] assets = [.. table.Rows.Select(row => lastNames.GetValueOrDefault(row[code].Text, row[named].Text))];
        (string First, string Second)[] renamed =
            [.. table.Rows.Select(row => row[named].Text).Zip(assets).Where(names => names.First != names.Second).Distinct()];
        if (renamed.Length > 0)
        {
            string changes = Phrase.List(renamed.Select(names => $"{Phrase.Quote(names.First)} became {Phrase.Quote(names.Second)}"));
            table.Note($"each {Phrase.Quote(table.Heading(code))} is one asset under its last name: {changes}.");
        }

        return assets;
    }

    /// <summary>The column of factors that was applied, if any. Compustat leaves it empty for a stock that never paid.</summary>
    private static int? AddDividends(FileTable table, string field, string[] assets, NumberBlock prices)
    {
        if (!QuoteHeadings.Close.Has(field) || QuoteHeadings.DividendFactor.Best(table.Header, table.Columns) is not { } column)
        {
            return null;
        }

        double[][] factors = NumberBlock.Read(table, [column]).Values;
        HashSet<string> payers = new(assets.Where((_, row) => factors[row][0] > 0), AssetNames.Comparer);
        for (int row = 0; row < assets.Length; row++)
        {
            prices.Values[row][0] *= payers.Contains(assets[row]) ? factors[row][0] : 1;
        }

        table.Note($"multiplied the prices by {Phrase.Quote(table.Heading(column))}, to reinvest dividends.");
        return column;
    }

    /// <summary>CRSP says why a number is missing with a letter, or with -66, -77 and so on.</summary>
    private static NumberBlock WithoutCodes(FileTable table, int column)
    {
        var numbers = NumberBlock.Read(table, [column], allowText: true);
        int codes = 0;
        foreach ((Row row, double[] value) in table.Rows.Zip(numbers.Values))
        {
            bool isCode = row[column].Text.TrimStart('.') is [>= 'A' and <= 'Z']
                || (table.Options.ExpectsReturns ? value[0] is -44 or -55 or -66 or -77 or -88 or -99 : value[0] == 0);
            if (!isCode && row[column].IsWords)
            {
                throw table.Fault(row, column, "is not a number. Correct it.");
            }

            value[0] = isCode ? double.NaN : value[0];
            codes += isCode ? 1 : 0;
        }

        if (codes > 0)
        {
            table.Note($"read {Phrase.Count(codes, "code")} under {Phrase.Quote(table.Heading(column))} as missing, as CRSP means them.");
        }

        return numbers;
    }

    /// <summary>The column that was compounded in, if any. CRSP's newer fields already include it.</summary>
    private static int? AddDelistingReturns(FileTable table, string field, NumberBlock returns)
    {
        int? delisting = QuoteHeadings.DelistingReturn.Best(table.Header, table.Columns);
        if (Headings.Fold(field) is not ("ret" or "retx") || delisting is not { } column)
        {
            return null;
        }

        (double[] Return, double[] Last)[] delisted =
            [.. returns.Values.Zip(WithoutCodes(table, column).Values).Where(pair => !double.IsNaN(pair.Second[0]))];
        foreach ((double[] value, double[] last) in delisted)
        {
            double compounded = (double.IsNaN(value[0]) ? 1 : 1 + value[0]) * (1 + last[0]) - 1;
            value[0] = compounded == -1 ? WorstReturn : compounded;
        }

        table.Note(
            $"compounded in {Phrase.Count(delisted.Length, "delisting return")} from {Phrase.Quote(table.Heading(column))}. " +
            "A total loss leaves a millionth of the price.");
        return column;
    }

    /// <summary>The column of split factors that was applied, if any.</summary>
    private static int? AdjustPrices(FileTable table, string field, NumberBlock prices, bool isCrsp)
    {
        if (isCrsp && prices.Values.Where(price => price[0] < 0).ToArray() is [_, ..] quotes)
        {
            Array.ForEach(quotes, price => price[0] = -price[0]);
            table.Note($"read {Phrase.Count(quotes.Length, "negative price")} as CRSP means it: the middle of bid and ask.");
        }

        if (isCrsp && QuoteHeadings.Return.Best(table.Header, table.Columns) is { } returns)
        {
            table.Note($"--returns would read {Phrase.Quote(table.Heading(returns))} instead, which allows for splits and dividends.");
        }

        if (!QuoteHeadings.Close.Has(field) || QuoteHeadings.SplitFactor.Best(table.Header, table.Columns) is not { } column)
        {
            return null;
        }

        foreach ((double[] price, double[] factor) in prices.Values.Zip(NumberBlock.Read(table, [column]).Values))
        {
            price[0] = factor[0] > 0 ? price[0] / factor[0] : double.NaN;
        }

        table.Note($"divided the prices by {Phrase.Quote(table.Heading(column))}, to undo splits. A price without that factor is missing.");
        return column;
    }
}
