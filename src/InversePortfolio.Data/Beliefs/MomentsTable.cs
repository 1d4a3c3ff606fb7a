using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio.Data;

/// <summary>A file of annual means and covariances by date. A gap in it matters only to an asset that is asked for.</summary>
internal sealed class MomentsTable
{
    private const string Format = "It needs the columns date, asset and mean, then a column of covariances per asset.";

    private readonly FileTable table;
    private readonly Column assetColumn;

    /// <summary>The column of means, then the others.</summary>
    private readonly Column[] columns;
    private readonly double[][] values;

    private MomentsTable(FileTable table)
    {
        this.table = table;
        assetColumn = table.Best(Words.Asset) ?? throw table.Log.Fault($"no column is named 'asset'. {Format}");
        Column means = table.Best(Words.Mean) ?? throw table.Log.Fault($"no column is named 'mean'. {Format}");
        Assets = [.. table.Rows.Select(row => table.Asset(row, assetColumn)).Distinct(AssetNames.Comparer)];
        table.Use(assetColumn, means);
        AssetPanel.RequireDistinct(table.Log, [.. table.Free.Select(column => column.Heading)]);
        columns = [means, .. table.Free.IntersectBy(Assets, column => column.Heading, AssetNames.Comparer)];
        values = NumberBlock.Read(table, columns, isCode: _ => true).Values;
        table.NoteUnused();
        if (Median.Of(values.Select(row => Math.Abs(row[0])).Where(double.IsFinite)) is double typical and > 1
            && table.Options.ForecastsAs != ReturnUnit.Fractions)
        {
            throw table.Log.Fault(
                $"a typical mean is {Guard.Show(typical)}, which is {Guard.Show(100 * typical)}% a year. If the moments are in percent, " +
                "divide means by 100 and covariances by 10,000. If not, give --forecasts-as fractions (ReadOptions.ForecastsAs).");
        }
    }

    public string Source => table.Log.Source;

    public IReadOnlyList<string> Assets { get; }

    /// <summary>Whether the file names months or longer, not days.</summary>
    public bool DatesArePeriods => table.Dates.ArePeriods;

    public IReadOnlyList<Note> Notes => table.Log.Notes.Taken;

    public static MomentsTable Read(string path, ReadOptions options) => ReadLog.Read(path, "moments", options, grid => new MomentsTable(
        TableFinder.Dated(Layout.Apply(grid, SplitDates.Joined))
        ?? throw grid.Log.Fault($"found no table of moments with headings and a column of dates. {Format}")));

    /// <summary>The moments of these assets, in this order, on every date.</summary>
    public SortedDictionary<DateOnly, (double[] Mean, Covariance Covariance)> For(IReadOnlyList<string> assets)
    {
        AssetNames.Locate(assets, Assets, Source, "Use the same names in every file.");
        string[] headings = [.. columns.Skip(1).Select(column => column.Heading)];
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
        [] => throw table.Log.Fault($"{Phrase.Quote(asset)} has no row on {date:O}. Give every asset a row on every date."),
        var rows => throw table.Log.Fault(
            table.Rows[rows[1]],
            $"{Phrase.Quote(asset)} on {date:O} is also in {table.Rows[rows[0]].Place}. Keep one row per date and asset."),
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
        Column column = columns[wanted[gap]];
        string what = gap == 0 ? "mean" : $"covariance with {column}";
        throw row[column].IsMissing
            ? table.Log.Fault($"{Phrase.Quote(row[assetColumn].Text)} on {table.DayOf(index):O} has no {what}. Fill it in.")
            : table.Log.Fault(row, column, "is not a number. Correct it.");
    }

    /// <summary>From a row per asset: its mean, then its covariances.</summary>
    private (double[], Covariance) Assemble(DateOnly date, IReadOnlyList<string> assets, double[][] rows)
    {
        double[,] entries = CreateMatrix.DenseOfRowArrays(rows.Select(row => row[1..])).ToArray();
        try
        {
            return (Array.ConvertAll(rows, row => row[0]), Covariance.Dense(entries));
        }
        catch (InputException fault)
        {
            throw table.Log.Fault($"on {date:O}, with the assets in the order {Phrase.Names(assets)}: {fault.Message}", fault);
        }
    }
}
