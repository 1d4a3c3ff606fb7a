namespace InversePortfolio.Data;

/// <summary>A file of annual means and covariances by date. A gap in it matters only to an asset that is asked for.</summary>
internal sealed class MomentsTable
{
    private const string Format = "It needs the columns date, asset and mean, then a column of covariances per asset.";

    private readonly FileTable table;
    private readonly int assetColumn;

    /// <summary>The column of means, then the others.</summary>
    private readonly int[] columns;
    private readonly double[][] values;

    private MomentsTable(FileTable table)
    {
        this.table = table;
        assetColumn = Headings.Asset.Best(table.Header, table.Columns) ?? throw table.Fault($"no column is named 'asset'. {Format}");
        int meanColumn = Headings.Mean.Best(table.Header, table.Columns) ?? throw table.Fault($"no column is named 'mean'. {Format}");
        Assets = [.. table.Rows.Select(row => table.Asset(row, assetColumn)).Distinct(AssetNames.Comparer)];
        Limits.Require(Source, Assets.Count, Limits.Assets, "asset");

        int[] others = [.. table.Columns.Except([assetColumn, meanColumn])];
        table.RequireDistinct(others.Select(table.Heading));
        var named = Assets.ToHashSet(AssetNames.Comparer);
        columns = [meanColumn, .. others.Where(column => named.Contains(table.Heading(column)))];
        table.NoteUnused(others.Except(columns));
        values = NumberBlock.Read(table, columns, allowText: true).Values;
        if (Median.Of(values.Select(row => Math.Abs(row[0])).Where(double.IsFinite)) is double typical and > 1)
        {
            table.Note(
                $"a typical mean is {Guard.Show(typical)}, read as {Guard.Show(100 * typical)}% a year. If it is in percent, convert it.");
        }
    }

    public string Source => table.Source;

    public IReadOnlyList<string> Assets { get; }

    /// <summary>Whether the file names months or longer, not days.</summary>
    public bool DatesArePeriods => table.Dates.ArePeriods;

    public IReadOnlyList<string> Notes => table.Log.Notes;

    public static MomentsTable Read(string path, ReadOptions options)
    {
        List<string> notes = [];
        return FailureNotes.Attach(notes, () =>
        {
            Grid grid = SplitDates.Joined(Grid.Read(path, "moments", options, notes));
            return new MomentsTable(
                FileTable.FindDated(grid) ?? throw grid.Fault($"found no table of moments with headings and a column of dates. {Format}"));
        });
    }

    /// <summary>The moments of these assets, in this order, on every date.</summary>
    public SortedDictionary<DateOnly, (double[] Mean, Covariance Covariance)> For(IReadOnlyList<string> assets)
    {
        AssetNames.Locate(assets, Assets, Source, "Use the same names in every file.");
        string[] headings = [.. columns.Skip(1).Select(table.Heading)];
        int[] wanted = [0, .. AssetNames.Locate(assets, headings, $"{Source}, among the columns", Format).Select(at => 1 + at)];
        SortedDictionary<DateOnly, (double[] Mean, Covariance Covariance)> moments = [];
        foreach (IGrouping<DateOnly, int> rows in Enumerable.Range(0, values.Length).GroupBy(table.DayOf))
        {
            ILookup<string, int> byAsset = rows.ToLookup(row => table.Rows[row][assetColumn].Text, AssetNames.Comparer);
            moments[rows.Key] = Assemble(rows.Key, assets, [.. assets.Select(asset => Numbers(OnlyRow(byAsset, asset, rows.Key), wanted))]);
        }

        return moments;
    }

    private int OnlyRow(ILookup<string, int> byAsset, string asset, DateOnly date) => byAsset[asset].ToArray() switch
    {
        [int row] => row,
        [] => throw table.Fault($"{Phrase.Quote(asset)} has no row on {date:O}. Give every asset a row on every date."),
        var rows => throw table.Repetition(table.Rows[rows[1]], table.Rows[rows[0]], asset, date),
    };

    private double[] Numbers(int index, int[] wanted)
    {
        double[] numbers = Array.ConvertAll(wanted, at => values[index][at]);
        int gap = Array.FindIndex(numbers, double.IsNaN);
        if (gap < 0)
        {
            return numbers;
        }

        Row row = table.Rows[index];
        int column = columns[wanted[gap]];
        string what = gap == 0 ? "mean" : $"covariance with {Phrase.Quote(table.Heading(column))}";
        throw row[column].IsMissing
            ? table.Fault($"{Phrase.Quote(row[assetColumn].Text)} on {table.DayOf(index):O} has no {what}. Fill it in.")
            : table.Fault(row, column, "is not a number. Correct it.");
    }

    /// <summary>From a row per asset: its mean, then its covariances.</summary>
    private (double[], Covariance) Assemble(DateOnly date, IReadOnlyList<string> assets, double[][] rows)
    {
        var entries = new double[rows.Length, rows.Length];
        foreach ((int asset, double[] row) in rows.Index())
        {
            for (int other = 0; other < rows.Length; other++)
            {
                entries[asset, other] = row[1 + other];
            }
        }

        try
        {
            return (Array.ConvertAll(rows, row => row[0]), Covariance.Dense(entries));
        }
        catch (InputException fault)
        {
            throw table.Fault($"on {date:O}, with the assets in the order {Phrase.Names(assets)}: {fault.Message}", fault);
        }
    }
}
