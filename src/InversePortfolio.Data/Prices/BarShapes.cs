namespace InversePortfolio.Data;

/// <summary>Knows one asset's bars by their numbers, whatever the language of their headings.</summary>
internal static class BarShapes
{
    private const int Sampled = 250;

    /// <summary>The open and the close keep crossing, and always lie between the high and the low.</summary>
    public static bool LookLikeOneAsset(FileTable table)
    {
        Column[] all = Array.FindAll(table.Columns, column => column.HasNumbers);
        Dictionary<Column, double[]> series = all.Where(_ => all.Length is >= 4 and <= 10 && table.Rows.Count >= 20)
            .ToDictionary(
                column => column, column => table.Rows.Take(Sampled).Select(row => Numeral.Parse(row[column]).Likeliest).ToArray());
        return series.Count > 0 && all.Any(open => all.Any(close => close.Index > open.Index && Cross(open, close)
            && all.Any(high => Above(high, open) && Above(high, close) && Near(high, open))
            && all.Any(low => Above(open, low) && Above(close, low) && Near(low, open))));

        double[] Ratios(Column one, Column other) => [.. series[one].Zip(series[other], (first, second) => first / second)];
        bool Above(Column upper, Column lower) =>
            upper != lower && Ratios(upper, lower).Count(ratio => ratio < 1) <= series[upper].Length / 50;
        bool Near(Column one, Column other) => Median.Of(Ratios(one, other)) is > 0.9 and < 1.1;
        bool Cross(Column one, Column other) => Ratios(one, other) is var ratios
            && 4 * ratios.Zip(ratios.Skip(1)).Count(pair => (pair.First - 1) * (pair.Second - 1) < 0) > ratios.Length;
    }

    /// <summary>Investing.com starts each row with the close, and ends it with the close's change in percent.</summary>
    public static Column? CloseByItsChange(FileTable table)
    {
        const double Rounding = 0.001;
        if (table.Options.ExpectsReturns || table.Columns is not [Column close, _, _, _, .., Column change] || table.Columns.Length > 6)
        {
            return null;
        }

        Row[] rows = [.. table.Rows.Index().Take(Sampled).OrderBy(row => table.DayOf(row.Index)).Select(row => row.Item)];
        int agreeing = rows.Zip(rows.Skip(1))
            .Count(pair => Enum.GetValues<DecimalMark>().Any(mark => Agrees(pair.First, pair.Second, mark)));
        return agreeing >= 2 && agreeing >= 0.8 * (rows.Length - 1) ? close : null;

        bool Agrees(Row before, Row after, DecimalMark mark)
        {
            double growth = Numeral.Parse(after[close]).Under(mark) / Numeral.Parse(before[close]).Under(mark);
            return Numeral.Parse(after[change]) is { IsPercent: true } stated && Math.Abs(1 + stated.Under(mark) - growth) <= Rounding;
        }
    }
}
