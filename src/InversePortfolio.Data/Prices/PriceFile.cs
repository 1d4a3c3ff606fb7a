namespace InversePortfolio.Data;

/// <summary>Reads files of prices, or of returns in their place.</summary>
internal static class PriceFile
{
    public static List<PriceTable> ReadAll(IReadOnlyList<string> paths, ReadLog log)
    {
        ReadOptions options = log.Options;
        string role = options.ExpectsReturns ? "returns" : "prices";
        var kind = new TableKind(role[..^1], heading => Words.IsQuote(heading) || PriceLayout.IsRequested(options, heading));
        List<PriceTable> tables = [];
        bool priceColumnFound = options.PriceColumn is null;
        long cells = 0;
        foreach ((int index, string path) in paths.Index())
        {
            Grid grid = Layout.Standard(new InputFile(path, role, log with { Source = Folders.NameOf(path) }).Grids()[0], kind);
            Grid[] blocks = DateBlocks.Split(grid);
            FileTable[] parts = [.. blocks.DefaultIfEmpty(grid)
                .Select(part => TableFinder.Dated(part) ?? throw TableFinder.NoDates(part, role))];
            priceColumnFound = priceColumnFound || Array.Exists(parts, HasPriceColumn);
            if (!priceColumnFound && index == paths.Count - 1)
            {
                throw grid.Log.Fault(
                    $"no column is named {Phrase.Quote(options.PriceColumn ?? "")}. " +
                    $"Give --price-column one of {Phrase.List(parts[0].Columns)}.");
            }

            foreach (FileTable part in parts)
            {
                tables.Add(Read(part, (blocks.Length > 0 ? FieldsByAsset.NameAbove(part) : null) ?? grid.Name));
                cells += (long)tables[^1].Days.Length * tables[^1].Assets.Count;
                Limits.Require("The joined table of prices", cells, Limits.Cells, "cell");
            }
        }

        return tables;
    }

    /// <summary>The steps that files and frames share.</summary>
    public static PriceTable Finish(Quotes quotes, bool areReturns, string fileName = "")
    {
        AssetPanel written = quotes.Panel;
        AssetPanel filled = written.OnlyDates(row => !Array.TrueForAll(written.Values[row], double.IsNaN));
        if (filled.Dates.Length == 0 || written.Faults.Count > 0)
        {
            throw written.Faults.Count > 0 ? new InputException(written.Faults.Values.First()) : written.Log.Fault(
                $"there is no number for {Phrase.Names(written.Assets)}. Choose another column with --price-column.");
        }

        if (filled.Dates.Length < written.Dates.Length)
        {
            written.Log.Note(
                NoteKind.Skipped, $"left out {Phrase.Count(written.Dates.Length - filled.Dates.Length, "date")} without any number.");
        }

        AssetPanel panel = BarDates.AtPeriodEnds(quotes with { Panel = filled }, fileName);
        if (areReturns)
        {
            return new(ReturnIndex.Compound(panel, quotes.Unit));
        }

        // An index, too, may be called a total return.
        return Words.Return.Has(quotes.Field) && Median.Of(panel.Values.SelectMany(row => row).Where(double.IsFinite)) < 0.5
            ? throw panel.Log.Fault(
                $"{Phrase.Quote(quotes.Field)} looks like returns, not prices. If so, add --returns (ReadOptions.Returns).")
            : PriceChecks.Checked(panel, quotes.AreAdjusted);
    }

    private static bool HasPriceColumn(FileTable table) => table.Above.SelectMany(row => row.Cells)
        .SelectMany(cell => new[] { cell.Text, CompoundHeading.Parse(cell.Text)?.Field ?? "" })
        .Any(heading => ColumnNames.Matches(table.Options.PriceColumn, heading));

    private static PriceTable Read(FileTable table, string ownName)
    {
        Quotes quotes = PriceLayout.Read(table, ownName);
        Row? currencies = table.Above.FirstOrDefault(row => Words.Currency.Has(row[table.Key!].Text));
        var byColumn = table.Columns.Select(column =>
            (column.Heading, currencies?[column].Text ?? Numeral.Parse(column.Sample.FirstOrDefault(Cell.Empty)).Currency));
        quotes = quotes.Currencies.Any() ? quotes : quotes with { Currencies = byColumn };

        // Kenneth French's library holds percent returns, and says in each preamble where they come from.
        bool isKenFrench = table.Titles.SelectMany(row => row.Cells).Any(title =>
            title.Text.StartsWith("This file was created", StringComparison.Ordinal)
                && title.Text.Contains(" database", StringComparison.Ordinal));
        quotes = isKenFrench ? quotes with { Unit = ReturnUnit.Percents } : quotes;
        return Finish(quotes, areReturns: isKenFrench || table.Options.ExpectsReturns, table.Grid.Name).In(quotes.Currencies);
    }
}
