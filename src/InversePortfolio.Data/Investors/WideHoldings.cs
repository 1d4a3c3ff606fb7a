namespace InversePortfolio.Data;

/// <summary>Reads holdings with a row per date and a column per asset, and perhaps a column that names the investor.</summary>
internal sealed class WideHoldings(FileTable table, IReadOnlySet<string> priced)
{
    private readonly ColumnNames names = table.Names;

    /// <summary>The columns that could name investors. Under 'Fund' or 'Account', numbers are an asset's.</summary>
    private readonly Column[] owners = Array.FindAll(table.Columns, column =>
        column.IsNamed(table.Names.Investor) || Owners.IsDeclared(column.Heading)
        || Owners.MayName(column, table.Dates.Days.Zip(table.Rows)) && (IsCode(column) || !column.HasNumbers && column.IsWorded));

    /// <summary>A statement for each investor, or one without a name. Null if the table has a row per date and asset instead.</summary>
    public static List<(string? Investor, Statement Statement)>? Read(FileTable table, IReadOnlySet<string> priced) =>
        new WideHoldings(table, priced) is var layout && layout.Fits() ? layout.Read() : null;

    private static bool IsCode(Column column) =>
        column.Folded is "cik" or "mgrno" || column.HeadingWords is [_, .., "id" or "no" or "number" or "code"];

    private bool Fits()
    {
        Column[] numeric = Array.FindAll(table.Columns, column => column.HasNumbers);
        Column[] worded = [.. table.Columns.Except(numeric).Where(column => column.IsWorded)];
        if ((table.Named(names.Asset) ?? table.Named(names.Value) ?? table.Named(names.Shares)) is not null)
        {
            return false;
        }

        if (owners.Length > 0 && numeric.Except(owners).ToArray() is [_, _, ..] assets && AreAssetsOfAPanel(assets))
        {
            return !worded.Except(owners).Any()
                || table.Rows.DistinctBy(row => (row[table.Key!].Text, row[owners[0]].Text)).Count() == table.Rows.Count;
        }

        bool hasAmount = Array.Exists(numeric, column => Measures.IsAmount(column.Heading, names));
        return table.AssetColumn(hasAmount) is null && !(table.DatesRepeat && worded.Length > 0);
    }

    /// <summary>Under 'fund' may stand the investors, or else the assets of a list, with their amounts and prices beside them.</summary>
    private bool AreAssetsOfAPanel(Column[] columns) =>
        names.Investor is not null || Owners.IsDeclared(owners[0].Heading) || columns.All(column => priced.Contains(column.Heading))
        || table.Rows.Take(20).All(row => Measures.IsWhole(columns.Sum(column => row[column].Roughly)))
        || !priced.Contains(table.Rows[0][owners[0]].Text) && columns.All(column => column.Measure == Measure.Unknown);

    private List<(string?, Statement)> Read()
    {
        RefuseOtherLayouts(table.Key!);
        Column? owner = names.Investor is { } named ? table.Named(named) : Owners.Among(owners, table.Rows, table.Log);
        Column[] labels = Array.FindAll(table.Columns, column => owners.Contains(column) || IsTotal(column));
        Amounts.RequireKnown(
            table, [.. table.Columns.Except(labels).Where(column => column.HasNumbers || column.Sample.Any(cell => cell.IsError))]);
        Column[] assets = table.NumberColumns(table.Columns.Except(labels));
        string? fileOwner = names.Investor == "file" ? FileSeries.LabelOf(table.Grid) : null;
        var panels = AssetPanel.ByOwner(
            table,
            assets,
            Array.ConvertAll(assets, column => AssetNaming.AsPriced(column.Heading, priced)),
            row => owner is null ? fileOwner : Owners.NameIn(row, owner, table.Log));
        RequireOneCurrency(assets, Median.Of(panels.SelectMany(own => own.Panel.Values).Select(row => row.Where(double.IsFinite).Sum())));
        table.Use(owner);
        table.NoteUnused();
        return [.. panels.Select(own => (own.Owner, new Statement(own.Panel, table.Dates.ArePeriods)))];
    }

    private void RefuseOtherLayouts(Column dates)
    {
        if (dates.Mentions(Words.FiledWord) && !dates.IsNamed(names.Date))
        {
            throw table.Log.Fault(
                $"{dates} is not the day on which the positions were held. Add a column 'date' with that or, if it is the same, give " +
                $"{ColumnFlag.Choices("date", [dates])}.");
        }

        Measure[] measures = [.. table.Columns.Where(column => !priced.Contains(column.Heading)).Select(column => column.Measure)];
        if (measures.Count(Measure.Shares) > 1 && measures.Count(Measure.Price) > 1)
        {
            throw table.Log.Fault("each asset has a column of shares and one of prices. Give their products, or a row per date and asset.");
        }
    }

    /// <summary>Such as 'Portfolio Value', if it is the sum of the other columns on every date.</summary>
    private bool IsTotal(Column column) => !priced.Contains(column.Heading) && !column.Is(Words.Total) && table.Columns.Length > 2
        && (Words.NamesATotal(column.Heading) || column.Measure == Measure.Value)
        && table.Rows.All(row => table.Columns.Except(owners).Sum(other => row[other].Roughly) is var all
            && !Measures.IsWhole(all) && Math.Abs(all - 2 * row[column].Roughly) <= 1e-3 * Math.Abs(all));

    /// <summary>Amounts of money under headings such as <c>Ericsson (SEK)</c>, or under a row of currencies, must share one.</summary>
    private void RequireOneCurrency(Column[] assets, double usualSum)
    {
        IEnumerable<string> inHeadings = assets.SelectMany(column => column.Heading.Split('(', '[').Skip(1))
            .Select(unit => unit.TrimEnd(')', ']'));
        IEnumerable<string> inRows = table.Above.TakeLast(3)
            .Where(row => !ReferenceEquals(row, table.Header) && assets.All(column => Currencies.Is(row[column].Text)))
            .SelectMany(row => assets.Select(column => row[column].Text));
        string[][] named = [Currencies.Distinct(inHeadings.Where(Currencies.Is)), Currencies.Distinct(inRows)];
        bool areMoney = table.Options.HoldingsAs is null && usualSum > Weighing.LargestPercentSum;
        if (areMoney && Array.Find(named, currencies => currencies.Length > 1) is { } several)
        {
            throw table.Log.Fault(
                $"the headings name several currencies, {Phrase.Names(several)}. Convert the values to one or, if they already are, " +
                "confirm it with --holdings-as values (ReadOptions.HoldingsAs).");
        }
    }
}
