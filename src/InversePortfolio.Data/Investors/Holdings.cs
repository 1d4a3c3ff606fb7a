namespace InversePortfolio.Data;

/// <summary>An investor's weights by date: rescaled to sum to 1, and as written, with the step to which those are rounded.</summary>
internal sealed record Holdings(string[] Assets, DateColumn Dates, double[][] Weights, double[][] AsWritten, double Resolution)
{
    public static Holdings Read(string path, ReadOptions options, List<string> notes)
    {
        var table = FileTable.ReadDated(path, "holdings", options, notes);
        AssetPanel panel = Layout(table).WithoutTotals();
        if (panel.Assets.Length < 2 || panel.Dates.Length < 2)
        {
            throw table.Fault(
                $"found {Phrase.Count(panel.Assets.Length, "asset")} on {Phrase.Count(panel.Dates.Length, "date")}. " +
                "Give at least two assets, and a starting position followed by at least one decision.");
        }

        if (panel.Numbers.Currencies.Count > 1)
        {
            throw table.Fault($"the values are in several currencies: {Phrase.Names(panel.Numbers.Currencies)}. Convert them to one.");
        }

        double[][] amounts = Array.ConvertAll(panel.Values, row => Array.ConvertAll(row, value => double.IsNaN(value) ? 0 : value));
        double[] sums = Array.ConvertAll(amounts, row => row.Sum());
        bool signed = panel.Numbers.HasPercentSigns;
        HoldingUnit unit = signed ? HoldingUnit.Percents : options.HoldingsAs ?? Unit(panel, Median.Of(sums));
        table.Note(unit switch
        {
            HoldingUnit.Values => "read as market values, not numbers of shares, and divided by each date's total.",
            HoldingUnit.Percents => "read as percents.",
            _ => "read as fractions.",
        });

        double whole = unit == HoldingUnit.Percents ? 100 : 1;
        double[] totals = unit == HoldingUnit.Values ? sums : Array.ConvertAll(sums, _ => signed ? 1 : whole);
        if (Array.FindIndex(totals, total => total < 1e-100) is int worthless and >= 0)
        {
            throw table.Fault(
                $"the holdings on {panel.Dates[worthless]:O} sum to {Guard.Show(sums[worthless])}. Fill in or delete that date.");
        }

        double[][] weights = [.. amounts.Zip(totals, (row, total) => Array.ConvertAll(row, amount => amount / total))];
        double resolution = options.Resolution
            ?? (unit == HoldingUnit.Values ? Rounding.OfValues(amounts, totals.Min()) : Rounding.OfWeights(weights));
        if (resolution >= 1e-4)
        {
            table.Note($"weights are taken as rounded to {Guard.Show(100 * resolution)}%.");
        }

        double[][] rescaled = RowTotals.Normalise(panel with { Values = weights }, resolution, whole);
        return new(panel.Assets, table.Dates with { Days = panel.Dates }, rescaled, weights, resolution);
    }

    private static AssetPanel Layout(FileTable table)
    {
        int? named = Headings.Weight.Best(table.Header, table.Columns.Where(table.HasNumbers));
        int? quantity = Headings.Quantity.Best(table.Header, table.Columns);
        if (AssetPanel.AssetColumn(table, hasValueHeading: (named ?? quantity) is not null) is not { } assetColumn)
        {
            int[] columns = AssetPanel.NumberColumns(table);
            RequireKnown(table, columns);
            return AssetPanel.Wide(table, columns);
        }

        int[] numeric = [.. table.Columns.Where(column => column != assetColumn && column != quantity && table.HasNumbers(column))];
        int value = named ?? (numeric is [int only] && quantity is null ? only : throw table.Fault(quantity is null
            ? $"cannot tell which of {Phrase.Names(table.Columns.Select(table.Heading))} holds the weights. Name that column 'weight'."
            : "numbers of shares are not weights. Add a column 'value', with shares times price."));
        RequireKnown(table, [value]);
        table.Note($"read a row per date and asset, from the column {Phrase.Quote(table.Heading(value))}. An asset without a row is 0.");
        return AssetPanel.Long(table, assetColumn, value);
    }

    /// <summary>An empty cell is a position not held. "n/a" is one not known, which no default can stand for.</summary>
    private static void RequireKnown(FileTable table, int[] columns)
    {
        long blanks = 0;
        foreach (Row row in table.Rows)
        {
            foreach (int column in columns.Where(column => row[column].IsMissing))
            {
                blanks += row[column].IsBlank ? 1 : throw table.Fault(row, column, "is not a holding. Give the number, or delete that date.");
            }
        }

        if (blanks > 0)
        {
            table.Note($"read {Phrase.Count(blanks, "empty cell")} as 0.");
        }
    }

    // The bands are wide so that weights which lack an asset are refused for their sum, not rescaled as if they were money.
    private static HoldingUnit Unit(AssetPanel panel, double usualSum) => usualSum switch
    {
        _ when panel.Numbers.Currencies.Count > 0 => HoldingUnit.Values,
        < 10 => HoldingUnit.Fractions,
        <= 250 => HoldingUnit.Percents,
        _ => HoldingUnit.Values,
    };
}
