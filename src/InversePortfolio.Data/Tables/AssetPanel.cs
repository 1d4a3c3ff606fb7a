namespace InversePortfolio.Data;

/// <summary>A number per date and asset, oldest first: what a table of any layout is melted to. NaN is a missing one.</summary>
internal sealed record AssetPanel(ReadLog Log, string[] Assets, DateOnly[] Dates, double[][] Values, Signs Signs)
{
    /// <summary>What else the table calls each asset.</summary>
    public Aliases Aliases { get; init; } = Aliases.None;

    /// <summary>By asset, the error to raise if it is ever asked for. A vendor's list covers many assets that nobody holds.</summary>
    public IReadOnlyDictionary<string, string> Faults { get; init; } = new Dictionary<string, string>();

    /// <summary>From a column per asset, named by its heading unless <paramref name="assets"/> is given.</summary>
    public static AssetPanel Wide(FileTable table, Column[] columns, string[]? assets = null) =>
        ByOwner(table, columns, assets, _ => null).Single().Panel;

    /// <summary>The same for the rows of each owner.</summary>
    public static (string? Owner, AssetPanel Panel)[] ByOwner(
        FileTable table, Column[] columns, string[]? assets, Func<Row, string?> ownerOf)
    {
        assets = RequireDistinct(table.Log, assets ?? Array.ConvertAll(columns, column => column.Heading));
        var numbers = NumberBlock.Read(table, columns);
        return [.. Enumerable.Range(0, table.Rows.Count)
            .GroupBy(row => ownerOf(table.Rows[row]), AssetNames.Comparer)
            .Select(rows => (rows.Key, Wide(table, numbers, assets, [.. rows])))];
    }

    /// <summary>From a row per date and asset. <paramref name="assets"/> has each row's, or an empty name for a row to leave out.</summary>
    public static AssetPanel Long(FileTable table, string[] assets, double[] values, Signs signs)
    {
        int[] rows = [.. Enumerable.Range(0, assets.Length).Where(row => assets[row].Length > 0)];
        AssetPanel panel = Empty(table.Log, rows.Select(row => assets[row]), rows.Select(table.DayOf));
        Dictionary<string, int> columnOf = AssetNames.Positions(panel.Assets);
        var rowOf = new int?[panel.Dates.Length, panel.Assets.Length];
        Dictionary<string, string> faults = new(AssetNames.Comparer);
        foreach (int row in rows.Where(row => !double.IsNaN(values[row])))
        {
            (int date, int asset) = (Array.BinarySearch(panel.Dates, table.DayOf(row)), columnOf[assets[row]]);
            int first = rowOf[date, asset] ??= row;
            if (first == row)
            {
                panel.Values[date][asset] = values[row];
            }
            else if (values[first] != values[row])
            {
                panel.Values[date][asset] = double.NaN;
                string sentence = table.IsDated
                    ? $"on {table.DayOf(row):O} is also in {table.Rows[first].Place}. Keep one row per date and asset."
                    : $"has another value in {table.Rows[first].Place}. Keep one, or add a 'date' column.";
                faults.TryAdd(assets[row], table.Log.Fault(table.Rows[row], $"{Phrase.Quote(assets[row])} {sentence}").Message);
            }
        }

        return panel with { Signs = signs, Faults = faults };
    }

    /// <summary>Room for a number for each of these assets and dates, which may repeat.</summary>
    public static AssetPanel Empty(ReadLog log, IEnumerable<string> assets, IEnumerable<DateOnly> dates)
    {
        string[] names = [.. assets.Distinct().Distinct(AssetNames.Comparer)];
        DateOnly[] days = [.. dates.Distinct().Order()];
        Limits.Require(log.Source, names.Length, Limits.Assets, "asset");
        Limits.Require($"{log.Source}, as dates by assets,", (long)names.Length * days.Length, Limits.Cells, "cell");
        return new(log, names, days, Array.ConvertAll(days, _ => Enumerable.Repeat(double.NaN, names.Length).ToArray()), Signs.None);
    }

    public static string[] RequireDistinct(ReadLog log, string[] assets) => AssetNames.FirstRepeated(assets) is { } repeated
        ? throw log.Fault($"two columns are for {Phrase.Quote(repeated)}. Rename or delete one.")
        : assets;

    /// <summary>One asset's numbers, without the missing ones.</summary>
    public double[] Series(int asset) => [.. Values.Select(row => row[asset]).Where(value => !double.IsNaN(value))];

    /// <summary>With these columns, in this order. -1 stands for an asset without numbers.</summary>
    public AssetPanel OnlyAssets(int[] kept) => this with
    {
        Assets = Array.ConvertAll(kept, asset => Assets.ElementAtOrDefault(asset) ?? ""),
        Values = Array.ConvertAll(Values, row => Array.ConvertAll(kept, asset => asset < 0 ? double.NaN : row[asset])),
    };

    /// <summary>A copy for these assets, in this order. An absent one has no numbers, and one with a fault is an error.</summary>
    public AssetPanel For(IReadOnlyList<string> assets)
    {
        Dictionary<string, int> columnOf = AssetNames.Positions(Assets);
        return assets.FirstOrDefault(Faults.ContainsKey) is { } faulty
            ? throw new InputException(Faults[faulty])
            : OnlyAssets([.. assets.Select(asset => columnOf.GetValueOrDefault(asset, -1))]) with { Assets = [.. assets] };
    }

    /// <summary>With each number holding until the asset's next.</summary>
    public AssetPanel CarriedForward()
    {
        double[] latest = [.. Assets.Select(_ => double.NaN)];
        double[] Update(double[] row) => latest = [.. row.Zip(latest, (now, then) => double.IsNaN(now) ? then : now)];
        return this with { Values = Array.ConvertAll(Values, Update) };
    }

    public AssetPanel OnlyDates(Func<int, bool> condition)
    {
        int[] kept = [.. Enumerable.Range(0, Dates.Length).Where(condition)];
        return this with { Dates = Array.ConvertAll(kept, row => Dates[row]), Values = Array.ConvertAll(kept, row => Values[row]) };
    }

    public AssetPanel Select(Converter<double, double> change) =>
        this with { Values = Array.ConvertAll(Values, row => Array.ConvertAll(row, change)) };

    /// <summary>Without a column of totals. Total is also a company and SUM a ticker, so the numbers must agree with the name.</summary>
    public AssetPanel WithoutTotals()
    {
        foreach (int total in Enumerable.Range(0, Assets.Length).Where(asset => Assets.Length > 2 && Words.Total.Has(Assets[asset])))
        {
            AssetPanel rest = OnlyAssets([.. Enumerable.Range(0, Assets.Length).Except([total])]);
            double[] sums = Array.ConvertAll(rest.Values, row => row.Where(double.IsFinite).Sum());
            int[] odd = [.. Enumerable.Range(0, sums.Length)
                .Where(row => Math.Abs(sums[row] - Values[row][total]) > 0.03 * Math.Abs(Values[row][total]))];
            if (2 * odd.Length < sums.Length)
            {
                Log.Note(NoteKind.Skipped, $"left out {Phrase.Quote(Assets[total])}, which is the sum of the others.");
                return odd is not [int row, ..] ? rest : throw Fault(
                    row, total, $"is {Guard.Show(Values[row][total])}, but the others sum to {Guard.Show(sums[row])}. Correct the row.");
            }
        }

        return this;
    }

    /// <summary>An error that names an asset and a date, and goes on with <paramref name="predicate"/>.</summary>
    public InputException Fault(int date, int asset, string predicate) =>
        Log.Fault($"{Phrase.Quote(Assets[asset])} on {Dates[date]:O} {predicate}");

    private static AssetPanel Wide(FileTable table, NumberBlock numbers, string[] assets, int[] rows)
    {
        var rowOf = new SortedDictionary<DateOnly, int>();
        foreach (int row in rows)
        {
            DateOnly date = table.DayOf(row);
            if (!rowOf.TryAdd(date, row) && !numbers.Values[row].SequenceEqual(numbers.Values[rowOf[date]]))
            {
                throw table.Log.Fault(
                    table.Rows[row],
                    $"{date:O} is also in {table.Rows[rowOf[date]].Place}, with other numbers. Keep one row per day or, if each row is " +
                    $"for one asset, name the column of assets with {ColumnFlag.Choices("asset", [])}.");
            }
        }

        if (rows.Length > rowOf.Count)
        {
            table.Log.Note(
                NoteKind.Skipped, $"left out {Phrase.Count(rows.Length - rowOf.Count, "row")} repeating another's date and numbers.");
        }

        var signs = Signs.Of(rows.Select(row => numbers.RowSigns[row]));
        return new(table.Log, assets, [.. rowOf.Keys], [.. rowOf.Values.Select(row => numbers.Values[row])], signs);
    }
}
