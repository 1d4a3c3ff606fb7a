namespace InversePortfolio.Data;

/// <summary>Reads holdings with a row per date and a column per asset, and perhaps a column that names the investor.</summary>
internal static class WideHoldings
{
    /// <summary>Whether a dated table is laid out so, and not with a row per date and asset.</summary>
    public static bool Describes(FileTable table, IReadOnlySet<string> priced)
    {
        ColumnNames names = table.Options.Columns;
        if (table.Named(names.Asset) is not null || table.Named(names.Value) is not null || table.Named(names.Shares) is not null)
        {
            return false;
        }

        int[] numeric = [.. table.Columns.Where(table.HasNumbers)];
        int[] worded = [.. table.Columns.Except(numeric).Where(column => table.Rows.Any(row => row[column].IsWords && !row[column].IsDate))];
        int[] owners = [.. table.Columns.Where(column => CouldNameInvestors(table, column) || column == table.Named(names.Investor))];
        bool hasAmount = Array.Exists(numeric, column => Measures.IsAmount(table.Heading(column), names));
        int[] assets = [.. numeric.Except(owners)];
        if (owners.Length > 0 && assets.Length > 1 && (HasWholeRows(table, assets) || !Array.Exists(assets, IsMeasure) && AreOwners()))
        {
            bool rowPerOwner = table.Rows.DistinctBy(row => (row[table.Key].Text, row[owners[0]].Text)).Count() == table.Rows.Count;
            return rowPerOwner || !worded.Except(owners).Any();
        }

        bool datesRepeat = table.Dates.Days.Distinct().Count() <= 0.75 * table.Rows.Count;
        return AssetPanel.AssetColumn(table, hasAmount) is null && !(datesRepeat && worded.Length > 0);

        bool IsMeasure(int column) => names.Investor is null && !Owners.IsDeclared(table.Heading(owners[0]))
            ? Measures.Of(table.Heading(column)) != Measure.Unknown && !priced.Contains(table.Heading(column))
            : Measures.IsAmount(table.Heading(column), names) && worded.Except(owners).Any();

        // A fund may be what is held, and then its name has a price.
        bool AreOwners() => !priced.Contains(table.Rows[0][owners[0]].Text) || priced.Contains(table.Heading(assets[0]));
    }

    /// <summary>A statement for each investor, or a single one without a name.</summary>
    public static List<Statement> Read(FileTable table, IReadOnlySet<string> priced)
    {
        int[] candidates = [.. table.Columns.Where(column => CouldNameInvestors(table, column))];
        int? owner = table.Options.Columns.Investor is { } named ? table.Named(named) : Owners.Among(table, table.Rows, candidates);
        int[] labels = [.. table.Columns.Where(column => column != owner && (candidates.Contains(column) || IsLabel(table, column, priced)))];
        table.NoteUnused(labels);
        int[] columns = [.. table.Columns.Where(column => column != owner).Except(labels)];
        Amounts.RequireKnown(table, [.. columns.Where(column => table.HasNumbers(column) || table.Rows.Any(row => row[column].IsError))]);

        int[] assets = AssetPanel.NumberColumns(table, columns);
        string[] names = Array.ConvertAll(assets, column => AssetNaming.AsPriced(table.Heading(column), priced));
        Limits.Require(table.Source, names.Length, Limits.Assets, "asset");
        table.RequireDistinct(names);
        var numbers = NumberBlock.Read(table, assets);
        RequireOneCurrency(table, assets, numbers);

        string? fileOwner = table.Options.Columns.Investor == "file" ? Owners.OfFile(table.Grid) : null;
        return [.. Enumerable.Range(0, table.Rows.Count)
            .GroupBy(row => owner is { } column ? Owners.NameIn(table, table.Rows[row], column) : fileOwner, AssetNames.Comparer)
            .Select(rows => new Statement(rows.Key, AssetPanel.Wide(table, numbers, names, [.. rows], table.Log), table.Dates.ArePeriods))];
    }

    private static bool HasWholeRows(FileTable table, IEnumerable<int> columns) => table.Rows.Take(20)
        .All(row => Measures.IsWhole(columns.Sum(column => Measures.Roughly(row[column]))));

    // Under 'Fund' or 'Account', numbers are an asset's.
    private static bool CouldNameInvestors(FileTable table, int column)
    {
        string heading = table.Heading(column);
        bool isCode = Headings.Fold(heading) is "cik" or "mgrno" || Headings.Words(heading) is [_, .., "id" or "no" or "number" or "code"];
        return Owners.IsDeclared(heading)
            || PositionHeadings.Investor.Has(heading) && (isCode || !table.HasNumbers(column) && table.Rows.Any(row => row[column].IsWords))
                && !Owners.IsSuccession(heading, table.Rows.Select((row, index) => (table.DayOf(index), row[column].Text)));
    }

    /// <summary>A row's number, a year or a code, which would otherwise be taken for an asset.</summary>
    private static bool IsLabel(FileTable table, int column, IReadOnlySet<string> priced)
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
        bool restatesDate = values.Zip(table.Dates.Days).All(pair => Math.Abs(pair.First - pair.Second.Year) <= 1)
            || Headings.DatePart.Has(heading) && values.Zip(table.Dates.Days).All(pair => IsPartOf(pair.First, pair.Second));
        return isCode || counts || restatesDate || Headings.Words(heading).Contains("date");

        static bool IsPartOf(double part, DateOnly day) => part == day.Month || part == day.Day || part == (day.Month + 2) / 3;
    }

    /// <summary>Amounts of money under headings such as <c>Ericsson (SEK)</c>, or under a row of currencies, must share one.</summary>
    private static void RequireOneCurrency(FileTable table, int[] assets, NumberBlock numbers)
    {
        if (table.Options.HoldingsAs is not null || Median.Of(numbers.Values.Select(row => row.Where(double.IsFinite).Sum())) <= Weighing.LargestPercentSum)
        {
            return;
        }

        IEnumerable<string> inBrackets = assets.Select(column => table.Heading(column).Split('(', '[') is [_, .., string unit] ? unit.TrimEnd(')', ']') : "");
        IEnumerable<string> inRows = table.Above.TakeLast(3)
            .Where(row => !ReferenceEquals(row, table.Header) && Array.TrueForAll(assets, column => Currencies.Is(row[column].Text)))
            .SelectMany(row => assets.Select(column => row[column].Text));
        if (Array.Find([inBrackets, inRows], written => Currencies.Distinct(written.Where(Currencies.Is)).Length > 1) is { } mixed)
        {
            throw table.Fault(
                $"the headings name several currencies, {Phrase.Names(Currencies.Distinct(mixed.Where(Currencies.Is)))}. Convert the values " +
                "to one or, if they already are, confirm it with --holdings-as values (ReadOptions.HoldingsAs).");
        }
    }
}
