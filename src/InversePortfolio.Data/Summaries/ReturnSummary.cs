namespace InversePortfolio.Data;

/// <summary>Moments of daily log returns, by block of years and in a rolling window. Unlike prices, they can be shared.</summary>
public sealed class ReturnSummary
{
    private const int DaysPerYear = 252;

    internal ReturnSummary(IReadOnlyList<string> assets, IReadOnlyList<ReturnWindow> blocks, IReadOnlyList<ReturnWindow> rolling) =>
        (Assets, Blocks, Rolling) = (assets, blocks, rolling);

    /// <summary>Asset names, in the order of each window's moments.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>Consecutive blocks of calendar years, oldest first. A block with fewer than two returns is left out.</summary>
    public IReadOnlyList<ReturnWindow> Blocks { get; }

    /// <summary>The window that ends on each month's last day with a price, once there are enough returns to fill it.</summary>
    public IReadOnlyList<ReturnWindow> Rolling { get; }

    /// <summary>
    /// Summarises the days from <paramref name="firstYear"/> to <paramref name="lastYear"/> on which every asset has a price.
    /// </summary>
    /// <param name="prices">Daily prices.</param>
    /// <param name="firstYear">Where the first block starts.</param>
    /// <param name="lastYear">Where the last block ends.</param>
    /// <param name="blockYears">Calendar years in a block.</param>
    /// <param name="window">Returns in the rolling window.</param>
    public static ReturnSummary Of(PriceTable prices, int firstYear, int lastYear, int blockYears = 3, int window = DaysPerYear)
    {
        Guard.AtLeast(blockYears, 1);
        Guard.AtLeast(window, 2);
        PriceTable complete = prices.Complete(prices.Assets);
        int[] rows =
            [.. complete.Dates.Index().Where(day => day.Item.Year >= firstYear && day.Item.Year <= lastYear).Select(day => day.Index)];
        DateOnly[] dates = [.. rows.Skip(1).Select(row => complete.Dates[row])];
        RequireDaily(dates, firstYear, lastYear);
        double[][] returns = [.. rows.Skip(1).Select(row =>
            Enumerable.Range(0, complete.Assets.Count)
                .Select(asset => Math.Log(complete[row, asset] / complete[row - 1, asset])).ToArray())];

        ReturnWindow Window(int first, int count)
        {
            (double[] mean, Covariance covariance) = Moments.Sample(returns.AsSpan(first, count), DaysPerYear);
            return new ReturnWindow(dates[first], dates[first + count - 1], count, new Market(mean, covariance));
        }

        var days = Enumerable.Range(0, dates.Length);
        var blocks = days.GroupBy(day => (dates[day].Year - firstYear) / blockYears).Where(block => block.Count() >= 2);
        var monthEnds = days.GroupBy(day => (dates[day].Year, dates[day].Month)).Select(month => month.Last());
        return new ReturnSummary(
            complete.Assets,
            [.. blocks.Select(block => Window(block.First(), block.Count()))],
            [.. monthEnds.Where(end => end + 1 >= window).Select(end => Window(end + 1 - window, window))]);
    }

    /// <summary>Reads a file that <see cref="Write"/> wrote.</summary>
    public static ReturnSummary Read(string path) => SummaryFile.Read(path);

    /// <summary>Writes a CSV file with a row for each window and asset.</summary>
    public void Write(string path) => AtomicFile.WriteAllText(path, SummaryFile.Format(this));

    /// <summary>The rolling windows that end in a block. They may start before it.</summary>
    public IReadOnlyList<ReturnWindow> RollingIn(ReturnWindow block) =>
        [.. Rolling.Where(window => window.To >= block.From && window.To <= block.To)];

    private static void RequireDaily(DateOnly[] dates, int firstYear, int lastYear)
    {
        const int FewestReturns = 20, LongestUsualGap = 4;
        if (dates.Length < FewestReturns)
        {
            throw new InputException(
                $"The prices give {dates.Length} returns from {firstYear} to {lastYear}, and at least {FewestReturns} are needed. "
                + "Give daily prices for those years, or change the years.");
        }

        int usualGap =
            dates.Zip(dates.Skip(1), (earlier, later) => later.DayNumber - earlier.DayNumber).Order().ElementAt(dates.Length / 2);
        if (usualGap > LongestUsualGap)
        {
            throw new InputException($"The prices are usually {usualGap} days apart, so 252 of them are not a year. Give daily prices.");
        }
    }
}
