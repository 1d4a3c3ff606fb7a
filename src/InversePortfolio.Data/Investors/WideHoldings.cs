namespace InversePortfolio.Data;

/// <summary>Reads holdings with a row per date and a column per asset, and perhaps a column that names the investor.</summary>
internal sealed class WideHoldings
{
    private readonly FileTable table;
    private readonly IReadOnlySet<string> priced;

    /// <summary>The columns that could name investors.</summary>
    private readonly int[] owners;

    public WideHoldings(FileTable table, IReadOnlySet<string> priced)
    {
        this.table = table;
        this.priced = priced;
        int? named = table.Named(Names.Investor);
        owners = [.. table.Columns.Where(column => column == named || CouldNameInvestors(column))];
    }

    /// <summary>Whether the table is laid out so, and not with a row per date and asset.</summary>
    public bool Fits
    {
        get
        {
            if ((table.Named(Names.Asset) ?? table.Named(Names.Value) ?? table.Named(Names.Shares)) is not null)
            {
                return false;
            }

            int[] numeric = [.. table.Columns.Where(table.HasNumbers)];
            int[] worded = [.. table.Columns.Except(numeric).Where(HasWords)];
            if (owners.Length > 0 && numeric.Except(owners).ToArray() is [_, _, ..] assets && AreAssetsOfAPanel(assets))
            {
                bool rowPerOwner = table.Rows.DistinctBy(row => (row[table.Key].Text, row[owners[0]].Text)).Count() == table.Rows.Count;
                return rowPerOwner || !worded.Except(owners).Any();
            }

            bool hasAmount = Array.Exists(numeric, column => Measures.IsAmount(table.Heading(column), Names));
            return AssetPanel.AssetColumn(table, hasAmount) is null && !(table.DatesRepeat && worded.Length > 0);
        }
    }

    private ColumnNames Names => table.Options.Columns;

    /// <summary>A statement for each investor, or a single one without a name.</summary>
    public List<Statement> Read()
    {
        RefuseOtherLayouts();
        int? owner = Names.Investor is { } named ? table.Named(named) : Owners.Among(table, table.Rows, owners);
        int[] labels = [.. table.Columns
            .Where(column => column != owner && (owners.Contains(column) || IsLabel(column) || IsTotal(column)))];
        table.NoteUnused(labels);
        int[] columns = [.. table.Columns.Where(column => column != owner).Except(labels)];
        Amounts.RequireKnown(table, Array.FindAll(columns, column => table.HasNumbers(column) || HasErrors(column)));

        int[] assets = AssetPanel.NumberColumns(table, columns);
        string[] names = Array.ConvertAll(assets, column => AssetNaming.AsPriced(table.Heading(column), priced));
        Limits.Require(table.Source, names.Length, Limits.Assets, "asset");
        table.RequireDistinct(names);
        var numbers = NumberBlock.Read(table, assets);
        RequireOneCurrency(assets, numbers);

        string? fileOwner = Names.Investor == "file" ? Labels.OfFile(table.Grid) : null;
        return [.. Enumerable.Range(0, table.Rows.Count)
            .GroupBy(row => owner is { } column ? Owners.NameIn(table, table.Rows[row], column) : fileOwner, AssetNames.Comparer)
            .Select(rows => new Statement(rows.Key, AssetPanel.Wide(table, numbers, names, [.. rows], table.Log), table.Dates.ArePeriods))];
    }

    private static string InBrackets(string heading) => heading.Split('(', '[') is [_, .., string unit] ? unit.TrimEnd(')', ']') : "";

    private bool HasWords(int column) => table.Rows.Any(row => row[column].IsWords && !row[column].IsDate);

    private void RefuseOtherLayouts()
    {
        string key = table.Heading(table.Key);
        if (Headings.Filing.IsMentionedIn(key) && !ColumnNames.Matches(Names.Date, key))
        {
            throw table.Fault(
                $"{Phrase.Quote(key)} is not the day on which the positions were held. Add a column 'date' with that or, if it is the " +
                $"same, give {ColumnFlag.Choices("date", [key])}.");
        }

        Measure[] measures = [.. table.Columns.Select(table.Heading).Where(heading => !priced.Contains(heading)).Select(Measures.Of)];
        if (measures.Count(measure => measure == Measure.Shares) > 1 && measures.Count(measure => measure == Measure.Price) > 1)
        {
            throw table.Fault("each asset has a column of shares and one of prices. Give their products, or a row per date and asset.");
        }
    }

    /// <summary>Such as 'Portfolio Value', if it is the sum of the other columns on every date.</summary>
    private bool IsTotal(int column)
    {
        string heading = table.Heading(column);
        bool named = Subtotals.IsLabel(heading) || Measures.Of(heading) == Measure.Value;
        return named && !Headings.Total.Has(heading) && !priced.Contains(heading) && table.Columns.Count > 2 && table.Rows.All(row =>
        {
            double all = table.Columns.Except(owners).Sum(other => Measures.Roughly(row[other]));
            return !Measures.IsWhole(all) && Math.Abs(all - 2 * Measures.Roughly(row[column])) <= 1e-3 * Math.Abs(all);
        });
    }

    private bool HasErrors(int column) => table.Rows.Any(row => row[column].IsError);

    /// <summary>Under 'fund' may stand the investors, or else the assets of a list, with their amounts and prices beside them.</summary>
    private bool AreAssetsOfAPanel(int[] columns)
    {
        string[] headings = Array.ConvertAll(columns, table.Heading);
        if (Names.Investor is not null || Owners.IsDeclared(table.Heading(owners[0])) || Array.TrueForAll(headings, priced.Contains))
        {
            return true;
        }

        bool wholeRows = table.Rows.Take(20).All(row => Measures.IsWhole(columns.Sum(column => Measures.Roughly(row[column]))));
        bool ownerIsPriced = priced.Contains(table.Rows[0][owners[0]].Text);
        return wholeRows || !ownerIsPriced && Array.TrueForAll(headings, heading => Measures.Of(heading) == Measure.Unknown);
    }

    // Under 'Fund' or 'Account', numbers are an asset's.
    private bool CouldNameInvestors(int column)
    {
        string heading = table.Heading(column);
        if (Owners.IsDeclared(heading) || !PositionHeadings.Investor.Has(heading))
        {
            return Owners.IsDeclared(heading);
        }

        bool isCode = Headings.Fold(heading) is "cik" or "mgrno" || Headings.Words(heading) is [_, .., "id" or "no" or "number" or "code"];
        return (isCode || !table.HasNumbers(column) && HasWords(column))
            && !Owners.IsSuccession(heading, table.Rows.Select((row, index) => (table.DayOf(index), row[column].Text)));
    }

    /// <summary>A row's number, a year or a code, which would otherwise be taken for an asset.</summary>
    private bool IsLabel(int column)
    {
        string heading = table.Heading(column);
        bool isCode = Headings.Words(heading) is [_, .., "id" or "code"];
        if (priced.Contains(heading) || !(isCode || Headings.Label.Has(heading) || DateChoice.SoundsLikeDate(heading))
            || !table.Rows.All(row => row[column].Text is [_, ..] text && text.All(char.IsAsciiDigit)))
        {
            return false;
        }

        double[] values = [.. table.Rows.Select(row => Measures.Roughly(row[column]))];
        bool counts = values[0] <= 1 && values.Length > 2 && values.Index().All(value => value.Item == values[0] + value.Index);
        bool restatesDate = values.Zip(table.Dates.Days).All(pair => IsPartOf(pair.First, pair.Second));
        return isCode || counts || restatesDate || Headings.Words(heading).Contains("date");

        static bool IsPartOf(double part, DateOnly day) =>
            Math.Abs(part - day.Year) <= 1 || part == day.Month || part == day.Day || part == (day.Month + 2) / 3;
    }

    /// <summary>Amounts of money under headings such as <c>Ericsson (SEK)</c>, or under a row of currencies, must share one.</summary>
    private void RequireOneCurrency(int[] assets, NumberBlock numbers)
    {
        double usualSum = Median.Of(numbers.Values.Select(row => row.Where(double.IsFinite).Sum()));
        if (table.Options.HoldingsAs is not null || usualSum <= Weighing.LargestPercentSum)
        {
            return;
        }

        IEnumerable<string> inHeadings = assets.Select(column => InBrackets(table.Heading(column))).Where(Currencies.Is);
        IEnumerable<string> inRows = table.Above.TakeLast(3)
            .Where(row => !ReferenceEquals(row, table.Header) && Array.TrueForAll(assets, column => Currencies.Is(row[column].Text)))
            .SelectMany(row => assets.Select(column => row[column].Text));
        if (Array.Find([Currencies.Distinct(inHeadings), Currencies.Distinct(inRows)], named => named.Length > 1) is { } several)
        {
            throw table.Fault(
                $"the headings name several currencies, {Phrase.Names(several)}. Convert the values to one or, if they already are, " +
                "confirm it with --holdings-as values (ReadOptions.HoldingsAs).");
        }
    }
}
