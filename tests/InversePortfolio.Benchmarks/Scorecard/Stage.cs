using Deedle;
using InversePortfolio.Data;
using MathNet.Numerics.Distributions;

namespace InversePortfolio.Benchmarks;

/// <summary>The markets of one run, the prices behind them if there are any, and the true preferences.</summary>
internal sealed record Stage(Func<Person, History> Play, PriceTable? Prices, Preferences Truth)
{
    private const int Months = 120;

    private static readonly Lazy<PriceTable[]> EtfPrices = new(() => [.. ((string[])["multi-asset", "sectors"]).Select(name =>
        PriceTable.Read(Path.Combine(Tool.ThisCheckout, "..", "shared", "data", "prices", $"{name}.csv")))]);

    /// <summary>Eight of 19 real ETFs over ten years from a random start, with moments from 252 days.</summary>
    public static Stage Etfs(Random random)
    {
        (PriceTable Table, int Column)[] funds =
            [.. EtfPrices.Value.SelectMany(table => table.Assets.Select((_, column) => (table, column)))];
        random.Shuffle(funds);
        IReadOnlyList<DateOnly> days = funds[0].Table.Dates;
        int length = 21 * (Months + 15);
        int first = random.Next(days.Count - length);
        double[][] levels =
            [.. Enumerable.Range(first, length).Select(day => funds[..8].Select(fund => fund.Table[day, fund.Column]).ToArray())];
        return OnPrices(
            [.. days.Skip(first).Take(length)], levels, window: 252, Draw(random, new(4, 0.004, 0.03), new(9, 0.012, 0.08)), random);
    }

    /// <summary>Stocks that follow four factors, with moments from 364 weeks.</summary>
    public static Stage Stocks(int count, Random random)
    {
        const int Window = 364;
        DateOnly[] weeks =
            [.. Enumerable.Range(0, Window + (int)(4.35 * (Months + 3))).Select(week => new DateOnly(2000, 1, 7).AddDays(7 * week))];
        double[][] loadings =
            [.. Enumerable.Range(0, count).Select(_ => (double[])[Normal.Sample(random, 0.16, 0.04), .. random.Normals(3, 0.06)])];
        double[] specific = [.. loadings.Select(_ => Math.Sqrt(ContinuousUniform.Sample(random, 0.02, 0.1)))];
        double[] level = [.. loadings.Select(_ => 100.0)];
        double[][] levels = Array.ConvertAll(weeks, _ =>
        {
            double[] factors = random.Normals(4, 1);
            double Shock(int stock) => loadings[stock].Zip(factors, (a, b) => a * b).Sum() + Normal.Sample(random, 0, specific[stock]);
            return level = [.. level.Select((price, stock) => price * (1 + Shock(stock) / Math.Sqrt(52) + 0.08 / 52))];
        });
        return OnPrices(weeks, levels, Window, Draw(random, new(12, 0.006, 0.03), new(25, 0.015, 0.07)), random);
    }

    /// <summary>The paper's ten assets, with a fresh market at each of 100 decisions.</summary>
    public static Stage Paper(Random random)
    {
        Preferences truth = Draw(random, new(2, 0.1, 0.5), new(8, 0.3, 1));
        History markets = SyntheticDesign.Paper.Simulate(truth, random.Next());
        return new(person => PlayWithoutPrices(markets, person), null, truth);
    }

    /// <summary>What one unit of each asset became between two days.</summary>
    public double[] Growth(DateOnly from, DateOnly to)
    {
        List<DateOnly> days = [.. Prices!.Dates];
        (int before, int after) = (days.BinarySearch(from), days.BinarySearch(to));
        return [.. Prices.Assets.Select((_, asset) => Prices[after, asset] / Prices[before, asset])];
    }

    private static History PlayWithoutPrices(History markets, Person person)
    {
        List<Decision> decisions = [];
        foreach (Decision occasion in markets.Decisions)
        {
            IReadOnlyList<double> previous = decisions is [.., Decision last] ? last.Weights : occasion.Previous;
            decisions.Add(new(occasion.Market, previous, person.Decide(occasion.Market, previous, date: null)));
        }

        return new(markets.Assets, decisions);
    }

    private static Preferences Draw(Random random, Preferences low, Preferences high) => new Archetype("", low, high).Draw(random.Next());

    private static Stage OnPrices(DateOnly[] days, double[][] levels, int window, Preferences truth, Random random)
    {
        string[] names = [.. levels[0].Select((_, asset) => $"S{asset:000}")];
        var prices = PriceTable.FromFrame(Frame.FromColumns(names.Select((name, asset) =>
            KeyValuePair.Create(name, new Series<DateOnly, double>(days, levels.Select(row => row[asset]))))));
        var scores = ScoreTable.FromFrame(Frame.FromColumns(
            [KeyValuePair.Create("score", new Series<string, double>(names, [.. names.Select(_ => Math.Round(random.NextDouble(), 2))]))]));
        MarketPath path = InvestorData.MarketsOf(prices, scores, new() { Window = window }).TakeLast(Months);
        History Play(Person person) => path.Simulate(new(truth) { Rule = at => person.Decide(at.Market, at.Previous, at.Date) }, seed: 0);
        return new(Play, prices, truth);
    }
}
