namespace InversePortfolio.Data;

/// <summary>A number per date and asset, oldest first, from a wide or a long table. NaN is a missing one.</summary>
internal sealed record AssetPanel(FileTable Table, string[] Assets, DateOnly[] Dates, double[][] Values, NumberBlock Numbers)
{
    /// <summary>The column that names each row's asset, if the table is long.</summary>
    public static int? AssetColumn(FileTable table, bool hasValueHeading)
    {
        bool datesRepeat = table.Dates.Days.Distinct().Count() <= 0.75 * table.Rows.Count;
        int[] worded = [.. table.Columns.Where(column => table.Rows.Take(100).Any(row => row[column].IsWords) && !table.HasNumbers(column))];
        return datesRepeat
            ? Headings.Asset.Best(table.Header, table.Columns) ?? (worded is [int only] ? only : null)
            : hasValueHeading ? Headings.Asset.Best(table.Header, worded) : null;
    }

    /// <summary>The columns that hold numbers. Those that are empty or all text are left out, with a note.</summary>
    public static int[] NumberColumns(FileTable table)
    {
        int[] numeric = [.. table.Columns.Where(table.HasNumbers)], others = [.. table.Columns.Except(numeric)];
        if (numeric.Length == 0)
        {
            throw table.Fault("no column beside the dates holds numbers. Check the separator and the headings.");
        }

        if (others.Length > 0)
        {
            table.Note($"left out {Phrase.Count(others.Length, "column")} without numbers: {Phrase.Names(others.Select(table.Heading))}.");
        }

        return numeric;
    }

    /// <summary>From a column per asset, named by its heading unless <paramref name="assets"/> is given.</summary>
    public static AssetPanel Wide(FileTable table, int[] columns, string[]? assets = null)
    {
        assets ??= Array.ConvertAll(columns, table.Heading);
        Limits.Require(table.Source, assets.Length, Limits.Assets, "asset");
        table.RequireDistinct(assets);

        var numbers = NumberBlock.Read(table, columns);
        var rowOf = new SortedDictionary<DateOnly, int>();
        foreach ((int row, DateOnly date) in table.Dates.Days.Index())
        {
            if (!rowOf.TryAdd(date, row) && !numbers.Values[row].SequenceEqual(numbers.Values[rowOf[date]]))
            {
                throw table.Fault(
                    table.Rows[row], $"{date:O} is also in row {table.Rows[rowOf[date]].Number}, with other numbers. Keep one row per day.");
            }
        }

        if (table.Rows.Count - rowOf.Count is int copies and > 0)
        {
            table.Note($"left out {Phrase.Count(copies, "row")} repeating another's date and numbers.");
        }

        return new(table, assets, [.. rowOf.Keys], [.. rowOf.Values.Select(row => numbers.Values[row])], numbers);
    }

    /// <summary>From a row per date and asset.</summary>
    public static AssetPanel Long(FileTable table, int assetColumn, int valueColumn)
    {
        string[] assets = [.. table.Rows.Select(row => table.Asset(row, assetColumn)).Distinct(AssetNames.Comparer)];
        DateOnly[] dates = [.. table.Dates.Days.Distinct().Order()];
        Limits.Require(table.Source, assets.Length, Limits.Assets, "asset");
        Limits.Require($"{table.Source}, as dates by assets,", (long)assets.Length * dates.Length, Limits.Cells, "cell");

        var numbers = NumberBlock.Read(table, [valueColumn]);
        var columnOf = assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index, AssetNames.Comparer);
        double[][] values = Array.ConvertAll(dates, _ => Enumerable.Repeat(double.NaN, assets.Length).ToArray());
        Dictionary<(DateOnly, int), Row> seen = [];
        foreach ((int index, Row row) in table.Rows.Index())
        {
            (DateOnly date, int asset) = (table.Dates.Days[index], columnOf[row[assetColumn].Text]);
            if (!seen.TryAdd((date, asset), row))
            {
                throw table.Repetition(row, seen[(date, asset)], assets[asset], date);
            }

            values[Array.BinarySearch(dates, date)][asset] = numbers.Values[index][0];
        }

        return new(table, assets, dates, values, numbers);
    }

    /// <summary>Without a column of totals. Total is also a company and SUM a ticker, so the numbers must agree with the name.</summary>
    public AssetPanel WithoutTotals()
    {
        foreach (int total in Enumerable.Range(0, Assets.Length).Where(asset => Assets.Length > 2 && Headings.Total.Has(Assets[asset])))
        {
            double[][] others = Array.ConvertAll<double[], double[]>(Values, row => [.. row[..total], .. row[(total + 1)..]]);
            bool[] agrees = [.. Values.Zip(others, (row, rest) => !(Math.Abs(Sum(rest) - row[total]) > 0.03 * Math.Abs(row[total])))];
            if (2 * agrees.Count(agreement => agreement) <= agrees.Length)
            {
                Table.Note($"{Phrase.Quote(Assets[total])} is not the sum of the others, so it counts as an asset.");
                continue;
            }

            if (Array.IndexOf(agrees, false) is int odd and >= 0)
            {
                string stated = Guard.Show(Values[odd][total]), summed = Guard.Show(Sum(others[odd]));
                throw Fault(odd, total, $"is {stated}, but the others sum to {summed}. Correct the row.");
            }

            Table.Note($"left out {Phrase.Quote(Assets[total])}, which is the sum of the others.");
            return this with { Assets = [.. Assets[..total], .. Assets[(total + 1)..]], Values = others };
        }

        return this;

        static double Sum(double[] row) => row.Where(double.IsFinite).Sum();
    }

    /// <summary>An error that names an asset and a date, and goes on with <paramref name="predicate"/>.</summary>
    public InputException Fault(int date, int asset, string predicate) =>
        Table.Fault($"{Phrase.Quote(Assets[asset])} on {Dates[date]:O} {predicate}");
}
