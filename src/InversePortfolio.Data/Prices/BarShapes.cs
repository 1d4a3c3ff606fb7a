namespace InversePortfolio.Data;

/// <summary>Knows one asset's bars by their numbers, whatever the language of their headings.</summary>
internal static class BarShapes
{
    private const int Sampled = 250;

    /// <summary>The open and the close keep crossing, and always lie between the high and the low.</summary>
    public static bool LookLikeOneAsset(FileTable table, int[] columns)
    {
        if (columns.Length is < 4 or > 10)
        {
            return false;
        }

        double[][] rows = [.. table.Rows.Take(Sampled)
            .Select(row => Array.ConvertAll(columns, column => Numeral.Parse(row[column])))
            .Select(row => Array.ConvertAll(row, numeral => numeral.Under(numeral.Proves ?? DecimalMark.Point)))];
        int[] all = [.. Enumerable.Range(0, columns.Length)];
        return rows.Length >= 20 && all.Any(open => all.Any(close => close > open && Cross(open, close)
            && all.Any(high => Above(high, open) && Above(high, close) && Near(high, open))
            && all.Any(low => Above(open, low) && Above(close, low) && Near(low, open))));

        bool Above(int upper, int lower) => upper != lower && rows.Count(row => row[upper] < row[lower]) <= rows.Length / 50;

        bool Near(int one, int other) => Median.Of(rows.Select(row => row[one] / row[other])) is > 0.9 and < 1.1;

        bool Cross(int one, int other) => 4 * rows.Zip(rows.Skip(1)).Count(
            pair => (pair.First[one] - pair.First[other]) * (pair.Second[one] - pair.Second[other]) < 0) > rows.Length;
    }

    /// <summary>Investing.com starts each row with the close, and ends it with the close's change in percent.</summary>
    public static int? CloseByItsChange(FileTable table)
    {
        if (table.Options.ExpectsReturns || table.Columns is not [int close, _, _, _, .., int change] || table.Columns.Count > 6)
        {
            return null;
        }

        Row[] rows = [.. table.Rows.Index().Take(Sampled).OrderBy(row => table.DayOf(row.Index)).Select(row => row.Item)];
        int agreeing = rows.Zip(rows.Skip(1))
            .Count(pair => Enum.GetValues<DecimalMark>().Any(mark => Agrees(pair.First, pair.Second, mark)));
        return agreeing >= 2 && agreeing >= 0.8 * (rows.Length - 1) ? close : null;

        bool Agrees(Row before, Row after, DecimalMark mark)
        {
            const double Rounding = 0.001;
            double found = Numeral.Parse(after[close]).Under(mark) / Numeral.Parse(before[close]).Under(mark) - 1;
            return Numeral.Parse(after[change]) is { IsPercent: true } stated && Math.Abs(stated.Under(mark) - found) <= Rounding;
        }
    }
}
