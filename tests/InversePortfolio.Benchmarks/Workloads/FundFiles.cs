using System.Globalization;

namespace InversePortfolio.Benchmarks;

/// <summary>
/// Funds that hold every stock of a five-factor market, as files. Each month they trade 30% of the way back to a fixed benchmark,
/// with 2% noise on each weight. Prices are daily, and begin a year before the first holdings.
/// </summary>
internal sealed record FundFiles(int Stocks, int Decisions = 58, int Investors = 1)
{
    private const double Speed = 0.3;
    private const double Noise = 0.02;
    private const int DaysBefore = 280;

    public static FactorModel Market { get; } =
        new() { Factors = 5, LoadingVariance = 0.008, SpecificVariance = (0.04, 0.16), MeanDispersion = 0.001 };

    /// <summary>Writes the files, and returns the flags that name the holdings and prices, and the benchmark's path.</summary>
    public (string[] Flags, string Benchmark) Write(ScratchFolder folder)
    {
        DateOnly[] days = [.. Enumerable.Range(0, 31 * Decisions + 450).Select(new DateOnly(2010, 1, 4).AddDays)
            .Where(day => day.DayOfWeek is not (DayOfWeek.Saturday or DayOfWeek.Sunday))];
        int[] monthEnds = [.. Enumerable.Range(DaysBefore, days.Length - DaysBefore - 1)
            .Where(day => days[day].Month != days[day + 1].Month).Take(Decisions + 1)];
        double[][] prices = Prices(days.Length);
        var random = new RandomStream(1, Streams.Investor);
        double[] benchmark = Normalised(random.Normals(Stocks, 0, 0.5).Select(Math.Exp));
        string header = string.Join(',', Enumerable.Range(1, Stocks).Select(stock => $"S{stock:0000}").Prepend("date"));
        File.WriteAllLines(folder.PathOf("prices.csv"), [header, .. days.Zip(prices, (day, row) => Row(day, row, "G8"))]);
        File.WriteAllLines(folder.PathOf("benchmark.csv"), [header, Row(days[0], benchmark, "G12")]);
        File.WriteAllLines(folder.PathOf("holdings.csv"), [Investors > 1 ? $"investor,{header}" : header, ..
            from investor in Enumerable.Range(1, Investors)
            from row in monthEnds.Zip(Holdings(benchmark, Array.ConvertAll(monthEnds, day => prices[day]), random))
            select (Investors > 1 ? $"I{investor}," : "") + Row(days[row.First], row.Second, "G12")]);
        return (["--holdings", folder.PathOf("holdings.csv"), "--prices", folder.PathOf("prices.csv")], folder.PathOf("benchmark.csv"));
    }

    /// <summary>
    /// After <see cref="Write"/>, returns flags that cap ten sectors at the benchmark's weights, and turnover near its usual size, so that
    /// every limit often binds.
    /// </summary>
    public static string[] WriteLimits(ScratchFolder folder)
    {
        string[][] rows = [.. File.ReadLines(folder.PathOf("benchmark.csv")).Select(line => line.Split(',')[1..])];
        File.WriteAllLines(folder.PathOf("groups.csv"), ["asset,group", .. rows[0].Select((stock, at) => $"{stock},sector{at % 10}")]);
        IEnumerable<string> caps = rows[1].Index()
            .GroupBy(weight => weight.Index % 10, weight => double.Parse(weight.Item, CultureInfo.InvariantCulture))
            .Select(sector => $"sector{sector.Key}={sector.Sum() + 5e-4:F4}");
        return ["--groups", folder.PathOf("groups.csv"), .. caps.Append("turnover=0.04").SelectMany(cap => new[] { "--at-most", cap })];
    }

    private static double[] Normalised(IEnumerable<double> amounts)
    {
        double[] all = [.. amounts];
        double total = all.Sum();
        return Array.ConvertAll(all, amount => amount / total);
    }

    private static string Row(DateOnly day, double[] values, string format) =>
        $"{day:O},{string.Join(',', values.Select(value => value.ToString(format, CultureInfo.InvariantCulture)))}";

    private static IEnumerable<double[]> Holdings(double[] benchmark, double[][] prices, RandomStream random)
    {
        double[] held = benchmark;
        yield return held;
        foreach ((double[] before, double[] now) in prices.Zip(prices.Skip(1)))
        {
            double[] drifted = Normalised(held.Select((weight, stock) => weight * now[stock] / before[stock]));
            held = Normalised(drifted.Zip(benchmark, (from, to) => double.Lerp(from, to, Speed) * (1 + Noise * random.Normal())));
            yield return held;
        }
    }

    private double[][] Prices(int days)
    {
        double[] level = [.. Enumerable.Repeat(100.0, Stocks)];
        return [.. Market.SimulateReturns(Stocks, days, seed: 1, periodsPerYear: 252)
            .Select(returns => level = [.. level.Zip(returns, (price, change) => price * (1 + change))])];
    }
}
