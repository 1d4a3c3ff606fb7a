using System.Globalization;

namespace InversePortfolio;

/// <summary>
/// One observation: the market an investor faced, the portfolio they came with, and the one they chose. Portfolios list all of a
/// history's assets and sum to 1. The market lists those of the <see cref="Universe"/>. A history links each decision to the
/// investor's one before, and it keeps that link in any selection.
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

    /// <summary>A decision that is yet to be made. It shares the array, unchecked.</summary>
    internal Decision(Market market, double[] previous, DateOnly? date)
    {
        Market = market;
        Date = date;
        PreviousValues = WeightValues = previous;
    }

    /// <summary>A copy, for an initialiser to change.</summary>
    internal Decision(Decision other)
    {
        Market = other.Market;
        Date = other.Date;
        Investor = other.Investor;
        Owner = other.Owner;
        Assets = other.Assets;
        Members = other.Members;
        SetAside = other.SetAside;
        PreviousValues = other.PreviousValues;
        WeightValues = other.WeightValues;
        LastValues = other.LastValues;
        Growth = other.Growth;
        BenchmarkValues = other.BenchmarkValues;
        Tracker = other.Tracker;
        Before = other.Before;
        Index = other.Index;
        OriginalIndex = other.OriginalIndex;
        IsClosed = other.IsClosed;
        HasChosenMarket = other.HasChosenMarket;
    }

    /// <summary>The market at the time of the decision.</summary>
    public Market Market { get; internal init; }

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
    public double SetAside { get; internal init; }

    /// <summary>The day of the decision, or null for simulated periods.</summary>
    public DateOnly? Date { get; }

    /// <summary>Whose decision it is, in a panel's pooled history. Otherwise null.</summary>
    public string? Investor { get; internal init; }

    /// <summary>Purchases plus sales, <c>|weights - previous|_1</c>.</summary>
    public double Turnover => WeightValues.Zip(PreviousValues, (after, before) => Math.Abs(after - before)).Sum();

    /// <summary>The universe, or null if it is every asset. The vectors below list its members only.</summary>
    internal Universe? Members { get; init; }

    internal double[] PreviousValues { get; init; }

    internal double[] WeightValues { get; init; }

    internal double[]? BenchmarkValues { get; init; }

    /// <summary>The weights chosen last time, before prices moved them, if they are known.</summary>
    internal double[]? LastValues { get; init; }

    /// <summary>What one unit of each asset became since the weights chosen last time, if prices say.</summary>
    internal double[]? Growth { get; init; }

    /// <summary>The names of all the assets. Null until a history has held it.</summary>
    internal IReadOnlyList<string>? Assets { get; init; }

    /// <summary>Whose decision it is, in one investor's own history within a panel.</summary>
    internal string? Owner { get; init; }

    /// <summary>The same investor's decision before it, whether or not a selection kept that one.</summary>
    internal Decision? Before { get; init; }

    /// <summary>The number of their earlier decisions.</summary>
    internal int Index { get; init; }

    /// <summary>Where a copy stood in the history that it was taken from, which is what users' code looks values up by.</summary>
    internal int? OriginalIndex { get; init; }

    /// <summary>What gave it its benchmark, and can give the next decision one. Null if no rule did.</summary>
    internal BenchmarkTracker? Tracker { get; init; }

    /// <summary>Whether it is yet to be made, so that its weights only repeat the previous ones.</summary>
    internal bool IsPending => WeightValues == PreviousValues;

    /// <summary>Whether the user gave it a market in place of the one that it came with.</summary>
    internal bool HasChosenMarket { get; init; }

    /// <summary>Whether a trading calendar rules out any trade.</summary>
    internal bool IsClosed { get; init; }

    internal int AssetCount => Members?.Total ?? Market.Size;

    /// <summary>The weights chosen last time or, if they are unknown, the previous ones.</summary>
    internal double[] LastWeights => LastValues ?? PreviousValues;

    /// <summary>What prices did to the weights since the decision before.</summary>
    internal double[] Drift => Simd.Difference(PreviousValues, LastWeights);

    internal double[] Trade => Simd.Difference(WeightValues, PreviousValues);

    /// <summary>From 1 to 12. Undated decisions count as monthly from January.</summary>
    internal int Month => Date?.Month ?? Index % 12 + 1;

    /// <summary>Its name in messages.</summary>
    internal string Name =>
        (Date?.ToString("yyyy-MM-dd", CultureInfo.InvariantCulture) ?? $"period {Index + 1}") + (Investor is null ? "" : $" ({Investor})");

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
    public Decision WithMarket(Market market) => market.Size == Market.Size
        ? new(this) { Market = market, HasChosenMarket = true }
        : throw new InputException(
            $"The decision{(Date is null ? "" : $" of {Date:O}")} is among {Market.Size} assets, but the market given has {market.Size}. " +
            "List those of the decision's Universe.");

    /// <summary>This decision with risk measured against a portfolio of all the assets, rescaled to the universe.</summary>
    public Decision WithBenchmark(IReadOnlyList<double> benchmark)
    {
        double[] all = Guard.Portfolio(benchmark, AssetCount);
        return new(this) { BenchmarkValues = Members is null ? all : Restrict(Members, all, "benchmark"), Tracker = null };
    }

    /// <summary>
    /// This decision with the weights that were chosen the time before, which prices have since turned into the previous ones.
    /// </summary>
    public Decision WithLastWeights(IReadOnlyList<double> last) => new(this) { LastValues = Narrow(Guard.Portfolio(last, AssetCount)) };

    /// <summary>A market on a day, before any investor has come to it. Its portfolios have equal weights.</summary>
    internal static Decision Occasion(Market market, DateOnly? date = null, Universe? members = null, double[]? growth = null) =>
        new(market, Portfolios.Equal(market.Size), date) { Members = members, Growth = growth };

    /// <summary>
    /// A portfolio of all the assets as it arrives here: cut to the universe, drifted and rescaled. Null if none is left.
    /// </summary>
    internal double[]? Arrive(double[] portfolio)
    {
        double[]? kept = Members is null ? portfolio : Members.Rescale(portfolio);
        return kept is null || Growth is null ? kept : Portfolios.Drifted(kept, Growth) ?? throw new InputException(
            $"The portfolio has lost all its value by {Date:O}. Check its short positions, and the prices since the holdings before.");
    }

    /// <summary>The decision made on this occasion, by an investor whose last portfolio, over all the assets, is given too.</summary>
    internal Decision Made(double[] previous, double[] weights, double[] last, double setAside) => new(this)
    {
        PreviousValues = Guard.Portfolio(previous, Market.Size),
        WeightValues = Guard.Portfolio(weights, Market.Size),
        LastValues = Members is null ? last : Members.Rescale(last) ?? previous,
        SetAside = setAside,
    };

    /// <summary>The same occasion with other portfolios, over its universe.</summary>
    internal Decision Holding(double[] previous, double[] weights) => new(this) { PreviousValues = previous, WeightValues = weights };

    /// <summary>This decision as one investor's, in a pooled history.</summary>
    internal Decision Of(string? investor, Universe? members) => new(this) { Investor = investor, Members = members };

    /// <summary>Whether it comes straight after another decision of the same investor.</summary>
    internal bool Follows(Decision other) => Index == other.Index + 1;

    /// <summary>This decision, linked to the one before it.</summary>
    internal Decision After(Decision? before, IReadOnlyList<string> assets) => before == Before && assets == Assets ? this : new(this)
    {
        Assets = assets,
        Before = before,
        Index = before is null ? 0 : before.Index + 1,
        LastValues = LastValues ?? (before is null ? null : Inherit(before)),
    };

    /// <summary>This decision with the benchmark that a rule gives, from where the decision before left that rule.</summary>
    internal Decision Tracking(Benchmark rule)
    {
        BenchmarkTracker last = Before?.Tracker is { } known && known.Rule == rule ? known : rule.Start(Assets ?? [], Investor);
        (double[]? aim, BenchmarkTracker tracker) = last.Next(this);
        return new(this) { BenchmarkValues = aim, Tracker = tracker };
    }

    /// <summary>The weights that an earlier decision chose, as a portfolio of this one's universe.</summary>
    internal double[] Inherit(Decision earlier) =>
        earlier.Members == Members ? earlier.WeightValues : Narrow(earlier.Spread(earlier.WeightValues));

    /// <summary>A vector of the decision before, over this one's universe. Null at the investor's first.</summary>
    internal double[]? Lagged(Func<Decision, double[]> vector) => Before is null ? null : Carry(Before, vector(Before));

    /// <summary>A vector over the universe, as one over all assets.</summary>
    internal double[] Spread(double[] values) => Members?.Spread(values) ?? values;

    /// <summary>A portfolio of all assets as one of the universe, or the previous portfolio if it holds none of that.</summary>
    internal double[] Narrow(double[] portfolio) => Members is null ? portfolio : Members.Rescale(portfolio) ?? PreviousValues;

    /// <summary>A vector over another decision's universe, as one over this one's, with 0 for assets that are new.</summary>
    internal double[] Carry(Decision other, double[] values) =>
        other.Members == Members ? values : Members?.Select(other.Spread(values)) ?? other.Spread(values);

    private static double[] Restrict(Universe universe, double[] portfolio, string what) =>
        universe.Rescale(portfolio)
            ?? throw new InputException($"The {what} holds nothing in the decision's universe. Leave the decision out.");
}
