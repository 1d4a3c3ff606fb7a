namespace InversePortfolio.Data;

/// <summary>A number per date and asset, oldest first, from a wide or a long table. NaN is a missing one.</summary>
internal sealed record AssetPanel(ReadLog Log, string[] Assets, DateOnly[] Dates, double[][] Values, Signs Signs)
{
    /// <summary>What else the table calls each asset.</summary>
    public Aliases Aliases { get; init; } = Aliases.None;

    /// <summary>The column that names each row's asset, if the table is long.</summary>
    public static int? AssetColumn(FileTable table, bool hasValueHeading)
    {
        if (table.Named(table.Options.Columns.Asset) is { } named)
        {
            return named;
        }

        int[] worded = [.. table.Columns.Where(column => table.Rows.Take(100).Any(row => row[column].IsWords) && !table.HasNumbers(column))];
        (int Column, Scheme Scheme)[] known = [.. IdentifierColumns.Known(table)];
        if (table.DatesRepeat)
        {
            int[] codes = [.. table.Columns.Where(column => hasValueHeading && Scheme.IsCode(table.Heading(column)))];
            return Headings.Asset.Best(table.Header, table.Columns)
                ?? (worded is [int only] ? only : First(known))
                ?? (codes is [int code] ? code : null);
        }

        // With a date to each row, numbers under a heading such as CIK may be the prices of a fund with that ticker.
        return hasValueHeading
            ? Headings.Asset.Best(table.Header, worded)
                ?? First(known.Where(entry => worded.Contains(entry.Column) || entry.Scheme.Kind == SchemeKind.Code))
            : null;

        static int? First(IEnumerable<(int Column, Scheme Scheme)> columns) => columns.Select(entry => (int?)entry.Column).FirstOrDefault();
    }

    /// <summary>The columns that hold numbers. Those that are empty or all text are left out, with a note.</summary>
    public static int[] NumberColumns(FileTable table, IReadOnlyList<int>? among = null)
    {
        among ??= table.Columns;
        int[] labels = [.. among.Where(column => SplitDates.Restates(table, column) || HoldsCodes(column))];
        table.NoteUnused(labels);
        among = [.. among.Except(labels)];
        int[] numeric = [.. among.Where(table.HasNumbers)];
        int[] others = [.. among.Except(numeric)];
        table.RequireCalculated(others);
        if (numeric.Length == 0)
        {
            throw table.Fault("no column beside the dates holds numbers. Check the separator and the headings.");
        }

        if (others.Length > 0)
        {
            table.Note($"left out {Phrase.Count(others.Length, "column")} without numbers: {Phrase.Names(others.Select(table.Heading))}.");
        }

        return numeric;

        // Such as 'Company Number'. One word alone may be a ticker.
        bool HoldsCodes(int column) =>
            table.Rows.All(row => row[column].Text is [_, ..] text && text.All(char.IsAsciiDigit))
            && Headings.Words(table.Heading(column)).Length > 1
            && Scheme.IsCode(table.Heading(column));
    }

    /// <summary>From a column per asset, named by its heading unless <paramref name="assets"/> is given.</summary>
    public static AssetPanel Wide(FileTable table, int[] columns, string[]? assets = null)
    {
        assets ??= Array.ConvertAll(columns, table.Heading);
        Limits.Require(table.Source, assets.Length, Limits.Assets, "asset");
        table.RequireDistinct(assets);
        return Wide(table, NumberBlock.Read(table, columns), assets, [.. Enumerable.Range(0, table.Rows.Count)], table.Log);
    }

    /// <summary>From some of the rows of a table with a column per asset.</summary>
    public static AssetPanel Wide(FileTable table, NumberBlock numbers, string[] assets, int[] rows, ReadLog log)
    {
        var rowOf = new SortedDictionary<DateOnly, int>();
        foreach (int row in rows)
        {
            DateOnly date = table.DayOf(row);
            if (!rowOf.TryAdd(date, row) && !numbers.Values[row].SequenceEqual(numbers.Values[rowOf[date]]))
            {
                throw table.Fault(
                    table.Rows[row],
                    $"{date:O} is also in {table.Rows[rowOf[date]].Place}, with other numbers. Keep one row per day or, if each row is " +
                    $"for one asset, name the column of assets with {ColumnFlag.Choices("asset", [])}.");
            }
        }

        NoteCopies(log, rows.Length - rowOf.Count);
        return new(log, assets, [.. rowOf.Keys], [.. rowOf.Values.Select(row => numbers.Values[row])], numbers.SignsOf(rows));
    }

    /// <summary>From a row per date and asset, with one number each. <paramref name="assets"/> has each row's.</summary>
    public static AssetPanel Long(FileTable table, string[] assets, NumberBlock numbers)
    {
        int[] rows = [.. Enumerable.Range(0, table.Rows.Count)];
        ReadLog log = table.Log;
        AssetPanel panel = Empty(log, assets, rows.Select(table.DayOf));
        Dictionary<string, int> columnOf = AssetNames.Positions(panel.Assets);
        Dictionary<(DateOnly, int), int> seen = [];
        foreach (int index in rows)
        {
            Row row = table.Rows[index];
            DateOnly date = table.DayOf(index);
            int asset = columnOf[assets[index]];
            if (!seen.TryAdd((date, asset), index) && !numbers.Values[index].SequenceEqual(numbers.Values[seen[(date, asset)]]))
            {
                throw table.Repetition(row, table.Rows[seen[(date, asset)]], panel.Assets[asset], date);
            }

            panel.Values[Array.BinarySearch(panel.Dates, date)][asset] = numbers.Values[index][0];
        }

        NoteCopies(log, rows.Length - seen.Count);
        return panel with { Signs = numbers.SignsOf(rows) };
    }

    /// <summary>Room for a number for each of these assets and dates, which may repeat.</summary>
    public static AssetPanel Empty(ReadLog log, IEnumerable<string> assets, IEnumerable<DateOnly> dates, int mostAssets = Limits.Assets)
    {
        string[] names = [.. assets.Distinct(AssetNames.Comparer)];
        DateOnly[] days = [.. dates.Distinct().Order()];
        Limits.Require(log.Source, names.Length, mostAssets, "asset");
        Limits.Require($"{log.Source}, as dates by assets,", (long)names.Length * days.Length, Limits.Cells, "cell");
        return new(log, names, days, Array.ConvertAll(days, _ => Enumerable.Repeat(double.NaN, names.Length).ToArray()), Signs.None);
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
                Log.Note($"{Phrase.Quote(Assets[total])} is not the sum of the others, so it counts as an asset.");
                continue;
            }

            if (Array.IndexOf(agrees, false) is int odd and >= 0)
            {
                string stated = Guard.Show(Values[odd][total]), summed = Guard.Show(Sum(others[odd]));
                throw Fault(odd, total, $"is {stated}, but the others sum to {summed}. Correct the row.");
            }

            Log.Note($"left out {Phrase.Quote(Assets[total])}, which is the sum of the others.");
            return this with { Assets = [.. Assets[..total], .. Assets[(total + 1)..]], Values = others };
        }

        return this;

        static double Sum(double[] row) => row.Where(double.IsFinite).Sum();
    }

    /// <summary>Without the assets that have no number on any date.</summary>
    public AssetPanel WithoutEmptyAssets()
    {
        int[] kept = [.. Enumerable.Range(0, Assets.Length).Where(asset => Array.Exists(Values, row => !double.IsNaN(row[asset])))];
        return this with
        {
            Assets = Array.ConvertAll(kept, asset => Assets[asset]),
            Values = Array.ConvertAll(Values, row => Array.ConvertAll(kept, asset => row[asset])),
        };
    }

    /// <summary>An error that names an asset and a date, and goes on with <paramref name="predicate"/>.</summary>
    public InputException Fault(int date, int asset, string predicate) =>
        Log.Fault($"{Phrase.Quote(Assets[asset])} on {Dates[date]:O} {predicate}");

    private static void NoteCopies(ReadLog log, int copies)
    {
        if (copies > 0)
        {
            log.Note($"left out {Phrase.Count(copies, "row")} repeating another's date and numbers.");
        }
    }
}
