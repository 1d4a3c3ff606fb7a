using System.Globalization;
using Deedle;

namespace InversePortfolio.Data;

/// <summary>Prices by date and asset, oldest first. A missing price is NaN.</summary>
public sealed class PriceTable
{
    private readonly double[][] rows;

    internal PriceTable(string[] assets, DateOnly[] dates, double[][] rows, IEnumerable<string> notes) =>
        (Assets, Dates, this.rows, Notes) = (assets.AsReadOnly(), dates.AsReadOnly(), rows, [.. notes]);

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>Dates, oldest first.</summary>
    public IReadOnlyList<DateOnly> Dates { get; }

    /// <summary>How the prices were read, a sentence each.</summary>
    public IReadOnlyList<string> Notes { get; }

    /// <summary>The price at a position in <see cref="Dates"/> and in <see cref="Assets"/>, or NaN.</summary>
    public double this[int date, int asset] => rows[date][asset];

    /// <summary>Reads a file with a date column and then a column per asset.</summary>
    public static PriceTable Read(string path)
    {
        string[][] cells = [.. File.ReadLines(path).Select(line => line.Split(','))];
        return new(
            cells[0][1..],
            [.. cells.Skip(1).Select(row => DateOnly.Parse(row[0], CultureInfo.InvariantCulture))],
            [.. cells.Skip(1).Select(row => Array.ConvertAll(row[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture)))],
            []);
    }

    /// <summary>These assets, in this order, on the dates when all of them have a price.</summary>
    public PriceTable Complete(params IReadOnlyList<string> assets)
    {
        int[] columns = [.. assets.Select(name => Assets.ToList().FindIndex(asset => asset.Equals(name, StringComparison.OrdinalIgnoreCase)))];
        int[] kept = [.. Enumerable.Range(0, rows.Length).Where(row => columns.All(column => !double.IsNaN(rows[row][column])))];
        return new([.. assets], [.. kept.Select(row => Dates[row])], [.. kept.Select(row => Array.ConvertAll(columns, column => rows[row][column]))], Notes);
    }

    /// <summary>A Deedle frame with a row per date and a column per asset.</summary>
    public Frame<DateOnly, string> ToFrame() =>
        Frame.FromColumns(Assets.Select((asset, column) => KeyValuePair.Create(asset, new Series<DateOnly, double>(Dates, rows.Select(row => row[column])))));

    /// <summary>The assets of several tables side by side, on every date that any of them has.</summary>
    internal static PriceTable Join(IReadOnlyList<PriceTable> tables)
    {
        string[] assets = [.. tables.SelectMany(table => table.Assets)];
        DateOnly[] dates = [.. tables.SelectMany(table => table.Dates).Distinct().Order()];
        double[][] joined = Array.ConvertAll(dates, _ => Enumerable.Repeat(double.NaN, assets.Length).ToArray());
        int firstColumn = 0;
        foreach (PriceTable table in tables)
        {
            for (int row = 0; row < table.rows.Length; row++)
            {
                table.rows[row].CopyTo(joined[Array.BinarySearch(dates, table.Dates[row])], firstColumn);
            }

            firstColumn += table.Assets.Count;
        }

        return new(assets, dates, joined, tables.SelectMany(table => table.Notes));
    }
}
