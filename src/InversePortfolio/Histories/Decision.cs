namespace InversePortfolio;

/// <summary>
/// One observation: the market an investor faced, the portfolio they came with, and the one they chose. Portfolios list all of a
/// history's assets and sum to 1. The market lists those of the <see cref="Universe"/>.
/// </summary>
public sealed class Decision
{
    /// <summary>Creates a decision. Both portfolios are fractions of wealth that sum to 1.</summary>
    public Decision(Market market, IReadOnlyList<double> previous, IReadOnlyList<double> weights, DateOnly? date = null)
    {
        Market = market;
        Date = date;
        PreviousValues = Guard.Portfolio(previous, market.Size);
        WeightValues = Guard.Portfolio(weights, market.Size);
    }

    /// <summary>The market at the time of the decision.</summary>
    public Market Market { get; private set; }

    /// <summary>The portfolio just before trading.</summary>
    public IReadOnlyList<double> Previous => Spread(PreviousValues).AsReadOnly();

    /// <summary>The portfolio just after trading.</summary>
    public IReadOnlyList<double> Weights => Spread(WeightValues).AsReadOnly();

    /// <summary>The portfolio that risk is measured against, or null for the paper's total risk.</summary>
    public IReadOnlyList<double>? Benchmark => BenchmarkValues is null ? null : Spread(BenchmarkValues).AsReadOnly();

    /// <summary>The positions, among the history's assets, of those that could be chosen.</summary>
    public IReadOnlyList<int> Universe => Members?.Members ?? [.. Enumerable.Range(0, Market.Size)];

    /// <summary>
    /// The share of the holdings that lay outside the universe and was set aside: the larger of before and after trading.
    /// </summary>
    public double SetAside { get; private set; }

    /// <summary>The day of the decision, or null for simulated periods.</summary>
    public DateOnly? Date { get; }

    /// <summary>Whose decision it is, in a panel's pooled history. Otherwise null.</summary>
    public string? Investor { get; private set; }

    /// <summary>Purchases plus sales, <c>|weights - previous|_1</c>.</summary>
    public double Turnover => WeightValues.Zip(PreviousValues, (after, before) => Math.Abs(after - before)).Sum();

    /// <summary>The universe, or null if it is every asset. The vectors below list its members only.</summary>
    internal Universe? Members { get; private set; }

    internal double[] PreviousValues { get; private set; }

    internal double[] WeightValues { get; private set; }

    internal double[]? BenchmarkValues { get; private set; }

    /// <summary>The weights chosen last time, before prices moved them, if they are known.</summary>
    internal double[]? LastValues { get; private set; }

    /// <summary>What one unit of each asset became since the weights chosen last time, if prices say.</summary>
    internal double[]? Growth { get; private set; }

    /// <summary>The first history to hold this decision, and its position there: what came before it, for a fit that never saw it.</summary>
    internal Tuple<History, int>? Origin { get; private set; }

    /// <summary>Whether it is yet to be made, so that its weights only repeat the previous ones.</summary>
    internal bool IsPending => WeightValues == PreviousValues;

    /// <summary>The number of the investor's earlier decisions in the history that it was taken out of, if it was.</summary>
    internal int? Number { get; private set; }

    /// <summary>Whether the user gave it a market in place of the one that it came with.</summary>
    internal bool HasChosenMarket { get; private set; }

    /// <summary>Whether a trading calendar rules out any trade.</summary>
    internal bool IsClosed { get; private set; }

    internal int AssetCount => Members?.Total ?? Market.Size;

    /// <summary>A decision among some of the assets. Holdings outside them are set aside, and the rest are rescaled.</summary>
    /// <param name="universe">The positions of the assets that could be chosen, in the market's order.</param>
    /// <param name="market">The market of those assets.</param>
    /// <param name="previous">The portfolio before trading, over all assets.</param>
    /// <param name="weights">The portfolio after trading, over all assets.</param>
    /// <param name="date">The day of the decision.</param>
    public static Decision Among(
        IReadOnlyList<int> universe, Market market, IReadOnlyList<double> previous, IReadOnlyList<double> weights, DateOnly? date = null)
    {
        int[] members = [.. universe];
        if (members.Length != market.Size || members.Distinct().Count(asset => asset >= 0 && asset < weights.Count) != market.Size)
        {
            throw new InputException(
                $"A universe lists the market's {market.Size} assets by their positions among all {weights.Count}, each once.");
        }

        var among = new Universe(members, weights.Count);
        double[] held = Guard.Portfolio(weights, among.Total);
        double[] before = Restrict(among, Guard.Portfolio(previous, among.Total), "previous portfolio");
        return new(market, before, Restrict(among, held, "portfolio"), date)
        {
            Members = members.SequenceEqual(Enumerable.Range(0, among.Total)) ? null : among,
            SetAside = Math.Max(among.ShareOutside(held), among.ShareOutside(previous)),
        };
    }

    /// <summary>This decision under other beliefs. The market lists the assets of its <see cref="Universe"/>, in that order.</summary>
    public Decision WithMarket(Market market)
    {
        Decision copy = market.Size == Market.Size ? In(market) : throw new InputException(
            $"The decision{(Date is null ? "" : $" of {Date:O}")} is among {Market.Size} assets, but the market given has {market.Size}. " +
            "List those of the decision's Universe.");
        copy.HasChosenMarket = true;
        return copy;
    }

    /// <summary>This decision with risk measured against a portfolio of all the assets, rescaled to the universe.</summary>
    public Decision WithBenchmark(IReadOnlyList<double> benchmark)
    {
        double[] all = Guard.Portfolio(benchmark, AssetCount);
        return Tracking(Members is null ? all : Restrict(Members, all, "benchmark"));
    }

    /// <summary>
    /// This decision with the weights that were chosen the time before, which prices have since turned into the previous ones.
    /// </summary>
    public Decision WithLastWeights(IReadOnlyList<double> last)
    {
        double[] all = Guard.Portfolio(last, AssetCount);
        return After(Narrow(all));
    }

    /// <summary>This decision, with the weights chosen last time over its universe.</summary>
    internal Decision After(double[] last)
    {
        Decision copy = Copy();
        copy.LastValues = last;
        return copy;
    }

    internal Decision Numbered(int number)
    {
        Decision copy = Copy();
        copy.Number = number;
        return copy;
    }

    /// <summary>The same occasion with other portfolios, over its universe.</summary>
    internal Decision Holding(double[] previous, double[] weights)
    {
        Decision copy = Copy();
        copy.PreviousValues = previous;
        copy.WeightValues = weights;
        return copy;
    }

    /// <summary>This decision, just made over a universe alone, given its place among all the assets and the portfolio before it.</summary>
    internal Decision Placed(Universe? members, double[] last, double setAside, double[]? growth)
    {
        Members = members;
        Growth = growth;
        LastValues = Narrow(last);
        SetAside = setAside;
        return this;
    }

    internal Decision Tracking(double[]? benchmark)
    {
        Decision copy = Copy();
        copy.BenchmarkValues = benchmark;
        return copy;
    }

    internal Decision In(Market market)
    {
        Decision copy = Copy();
        copy.Market = market;
        return copy;
    }

    internal Decision Closed()
    {
        Decision copy = Copy();
        copy.IsClosed = true;
        return copy;
    }

    /// <summary>This decision as one investor's, in a pooled history.</summary>
    internal Decision Of(string? investor, Universe? members)
    {
        Decision copy = Copy();
        copy.Investor = investor;
        copy.Members = members;
        return copy;
    }

    /// <summary>This decision, as later ones look back on it.</summary>
    internal Outcome On(PlaceInHistory place) => new(place, Members, PreviousValues, WeightValues, BenchmarkValues);

    /// <summary>A vector over the universe, as one over all assets.</summary>
    internal double[] Spread(double[] values) => Members?.Spread(values) ?? values;

    /// <summary>A portfolio of all assets as one of the universe, or the previous portfolio if it holds none of that.</summary>
    internal double[] Narrow(double[] portfolio) => Members is null ? portfolio : Members.Rescale(portfolio) ?? PreviousValues;

    /// <summary>A vector over another decision's universe, as one over this one's, with 0 for assets that are new.</summary>
    internal double[] Carry(Decision other, double[] values) =>
        other.Members == Members ? values : Members?.Select(other.Spread(values)) ?? other.Spread(values);

    /// <summary>Records that a history holds this decision, unless another already does. A copy only borrows its original's place.</summary>
    internal void Settle(History history, int position) =>
        Origin = Origin is (History first, int t) && first.Decisions[t] == this ? Origin : new(history, position);

    internal Decision Copy() => (Decision)MemberwiseClone();

    private static double[] Restrict(Universe universe, double[] portfolio, string what) =>
        universe.Rescale(portfolio)
            ?? throw new InputException($"The {what} holds nothing in the decision's universe. Leave the decision out.");
}
