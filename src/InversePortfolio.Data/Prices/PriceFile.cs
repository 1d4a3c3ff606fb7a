namespace InversePortfolio.Data;

/// <summary>Reads files of prices, or of returns in their place.</summary>
internal static class PriceFile
{
    // A two-for-one split halves the price, give or take the day's own move.
    private const double SuspectRatio = 1.8;

    public static List<PriceTable> ReadAll(IReadOnlyList<string> paths, ReadOptions options)
    {
        List<PriceTable> tables = [];
        bool priceColumnFound = options.PriceColumn is null;
        long cells = 0;
        foreach (string path in paths)
        {
            List<string> notes = [];
            var table = FileTable.ReadDated(path, options.ExpectsReturns ? "returns" : "prices", options, notes);
            priceColumnFound |= table.Header.Cells.Concat(table.SecondHeader?.Cells ?? [])
                .Any(cell => PriceLayout.IsRequested(table, cell.Text));
            if (!priceColumnFound && tables.Count == paths.Count - 1)
            {
                throw table.Fault(
                    $"no column is named {Phrase.Quote(options.PriceColumn ?? "")}. " +
                    $"Give --price-column one of {Phrase.Names(table.Columns.Select(table.Heading))}.");
            }

            AssetPanel panel = WithoutEmptyRows(PriceLayout.Read(table, AssetName(path)));
            ReturnUnit? stated = ReturnIndex.IsKenFrench(table) ? ReturnUnit.Percents : null;
            panel = options.ExpectsReturns || stated is not null ? ReturnIndex.Compound(panel, stated) : Checked(panel);
            Limits.Require("The joined table of prices", cells += (long)panel.Dates.Length * panel.Assets.Length, Limits.Cells, "cell");
            tables.Add(new PriceTable(panel.Assets, panel.Dates, panel.Values, notes) { Source = table.Source });
        }

        return tables;
    }

    /// <summary>The file's name or, of <c>book.xlsx#Sheet</c>, the sheet's.</summary>
    private static string AssetName(string path) =>
        File.Exists(path) ? Path.GetFileNameWithoutExtension(path) : path[(path.LastIndexOf('#') + 1)..];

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

    public static AssetPanel Checked(AssetPanel panel)
    {
        IEnumerable<double> present = panel.Values.SelectMany(row => row).Where(double.IsFinite);
        int negative = present.Count(price => price < 0);
        if (panel.Signs.Percent || negative > 1 && 10L * negative > present.Count())
        {
            throw panel.Log.Fault(
                $"these look like returns, not prices, since {(negative > 0 ? "many are negative" : "they have percent signs")}. " +
                "If they are, add --returns (ReadOptions.Returns).");
        }

        double[] latest = [.. panel.Assets.Select(_ => double.NaN)];
        List<string> jumps = [];
        foreach ((int date, double[] row) in panel.Values.Index())
        {
            foreach ((int asset, double price) in row.Index().Where(cell => !double.IsNaN(cell.Item)))
            {
                if (price < 1e-100)
                {
                    throw panel.Fault(
                        date, asset, $"is {Guard.Show(price)}, but a price must be above 0. Correct it, or leave the cell empty.");
                }

                if (price / latest[asset] is > SuspectRatio or < 1 / SuspectRatio)
                {
                    string move = $"from {Guard.Show(latest[asset])} to {Guard.Show(price)}";
                    jumps.Add($"{Phrase.Quote(panel.Assets[asset])} {move} on {panel.Dates[date]:O}");
                }

                latest[asset] = price;
            }
        }

        if (jumps.Count > 0)
        {
            panel.Log.Note($"check for a typing error or a split that is not adjusted for: {Phrase.List(jumps)}.");
        }

        return panel;
    }
}
