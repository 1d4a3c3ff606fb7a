namespace InversePortfolio;

/// <summary>An investor's decisions, or a panel's, oldest first: the data of the inverse problem.</summary>
public sealed class History
{
    /// <summary>Creates a history.</summary>
    /// <param name="assets">Asset names, in the order of every vector in <paramref name="decisions"/>.</param>
    /// <param name="decisions">At least one decision.</param>
    /// <param name="bounds">The weight bounds the investor was under. Default: long only.</param>
    public History(IReadOnlyList<string> assets, IReadOnlyList<Decision> decisions, WeightBounds? bounds = null)
    {
        Guard.AtLeast(assets.Count, 2, "The number of assets");
        Guard.AtLeast(decisions.Count, 1, "The number of decisions");
        Assets = decisions[0].Assets is { } known && known.SequenceEqual(assets) ? known : [.. assets];
        Bounds = bounds ?? WeightBounds.LongOnly;
        Bounds.RequireOnePer(assets.Count);
        if (assets.CountBy(name => name).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
        {
            throw new InputException($"The asset '{repeated}' is listed twice. Give each asset its own name.");
        }

        Decisions = Linked(decisions);
        Characteristics = [.. Decisions.SelectMany(decision => decision.Market.Characteristics).Distinct()];
        RequireEveryCharacteristic();
        Clusters = new Clusters(Decisions);
    }

    /// <summary>Asset names.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>The decisions, oldest first.</summary>
    public IReadOnlyList<Decision> Decisions { get; }

    /// <summary>The weight bounds the investor was under.</summary>
    public WeightBounds Bounds { get; }

    /// <summary>
    /// How many consecutive decisions share returns through a rolling window. Above 1, intervals allow
    /// for serial dependence. Default 1.
    /// </summary>
    public int Overlap { get; init => field = Guard.AtLeast(value, 1, nameof(Overlap)); } = 1;

    /// <summary>
    /// The step to which weights were rounded: 0.01 for whole percents. A change that rounding can explain
    /// does not count as a trade. Default 0.
    /// </summary>
    public double Resolution { get; init => field = Guard.NonNegative(value, nameof(Resolution)); }

    /// <summary>The names of the markets' characteristics, each of which gets a coefficient in a fit.</summary>
    public IReadOnlyList<string> Characteristics { get; }

    internal Clusters Clusters { get; }

    /// <summary>What, in the files behind it, would make even the right model fail, with what to do. Null if nothing was seen.</summary>
    internal string? Suspicion { get; init; }

    /// <summary>The rule that gave the decisions their benchmarks, and can give later ones theirs. Null if none did.</summary>
    internal Benchmark? BenchmarkRule { get; init; }

    /// <summary>Whose history it is, if it is one of a panel's.</summary>
    internal string? Owner => Decisions[0].Owner;

    /// <summary>The months in which trading is allowed, or null for all.</summary>
    internal IReadOnlyList<int>? TradingMonths { get; init; }

    /// <summary>Whether any expected return differs from another. Without that, nothing fixes the scale of the parameters.</summary>
    internal bool HasForecasts => Decisions.Any(decision => decision.Market.MeanValues.Min() < decision.Market.MeanValues.Max());

    internal bool HasBenchmark => Decisions.Any(decision => decision.BenchmarkValues is not null);

    /// <summary>The median number of days between one investor's decisions, or null without dates.</summary>
    internal int? UsualDays => Decisions
        .Select(decision => decision.Date?.DayNumber - decision.Before?.Date?.DayNumber)
        .OfType<int>().Order().ToArray() is { Length: > 0 } gaps ? gaps[gaps.Length / 2] : null;

    /// <summary>The first <paramref name="count"/> decisions.</summary>
    public History Take(int count) => With([.. Decisions.Take(count)]);

    /// <summary>
    /// The same decisions under other beliefs, as in <c>WithMarkets(decision => decision.Market.WithMean(mine))</c>. Investors, dates,
    /// universes, benchmarks, bounds, overlap and rounding all stay.
    /// </summary>
    /// <param name="market">The market of a decision. It lists the assets of that decision's universe.</param>
    public History WithMarkets(Func<Decision, Market> market) => WithMarkets((decision, _) => market(decision));

    /// <summary>The same, given each decision and its position.</summary>
    public History WithMarkets(Func<Decision, int, Market> market) =>
        With([.. Decisions.Select((decision, t) => decision.WithMarket(market(decision, t)))]);

    /// <summary>The same decisions, under other weight bounds.</summary>
    public History WithBounds(WeightBounds bounds) => With(Decisions, bounds);

    /// <summary>The decisions that meet a condition, such as those before a date or of some investors.</summary>
    public History Where(Func<Decision, bool> condition) => With([.. Decisions.Where(condition)]);

    /// <summary>A decision that is yet to be made, after these, for <c>fit.Predict</c>.</summary>
    /// <param name="market">What the investor knows now, of all the assets.</param>
    /// <param name="previous">What they hold now. Default: the weights that they chose last.</param>
    /// <param name="date">The day. Default: the usual interval after their last decision.</param>
    /// <param name="investor">Whose decision it is, in a panel's pooled history.</param>
    public Decision Next(Market market, IReadOnlyList<double>? previous = null, DateOnly? date = null, string? investor = null)
    {
        Decision last = Decisions.LastOrDefault(decision => decision.Investor == investor) ?? throw new InputException(investor is null
            ? "This history pools several investors. Say whose decision comes next."
            : $"This history has no decision by '{investor}'.");
        double[] held = Guard.Portfolio(previous ?? last.Weights, market.Size, nameof(previous));
        var next = new Decision(market, held, date ?? last.Date?.AddDays(UsualDays ?? 0)) { Investor = investor, Owner = last.Owner };
        return With([last, next]).Decisions[1];
    }

    /// <summary>The same decisions, with risk measured against this benchmark.</summary>
    public History WithBenchmark(Benchmark benchmark) => With(Throughout(decision => decision.Tracking(benchmark)), benchmark: benchmark);

    /// <summary>
    /// The same decisions, by an investor who may trade only in these months, 1 to 12. Undated decisions count as monthly from January.
    /// </summary>
    public History TradingOnlyIn(params IReadOnlyList<int> months) => months.Count > 0 && months.All(month => month is >= 1 and <= 12)
        ? With([.. Decisions.Select(open => months.Contains(open.Month) ? open : new(open) { IsClosed = true })], months: [.. months])
        : throw new InputException("Trading months are numbers from 1 to 12, and at least one is needed.");

    internal History With(
        IReadOnlyList<Decision> decisions, WeightBounds? bounds = null, Benchmark? benchmark = null, IReadOnlyList<int>? months = null) =>
        new(Assets, decisions, bounds ?? Bounds)
        {
            Overlap = Overlap,
            Resolution = Resolution,
            Suspicion = Suspicion,
            BenchmarkRule = benchmark ?? BenchmarkRule,
            TradingMonths = months ?? TradingMonths,
        };

    /// <summary>A vector of the same investor's decision before t in this history, over t's universe. Null at their first.</summary>
    internal double[]? Before(int t, Func<int, double[]> vector) =>
        Clusters.Predecessor(t) is int earlier ? Decisions[t].Carry(Decisions[earlier], vector(earlier)) : null;

    /// <summary>This history as that of one investor in a panel, whom a term or covariate can then ask for.</summary>
    internal History OwnedBy(string? investor) => With([.. Decisions.Select(decision => new Decision(decision) { Owner = investor })]);

    /// <summary>Whether its risk is measured against this benchmark already.</summary>
    internal bool Tracks(Benchmark benchmark) => HasBenchmark
        ? WithBenchmark(benchmark).Decisions.Zip(Decisions).All(pair =>
            pair is ({ BenchmarkValues: { } other }, { BenchmarkValues: { } own }) && Simd.SquaredDistance(other, own) < Tolerance.ZeroLoss)
        : benchmark == Benchmark.None;

    /// <summary>Each decision after a change that is made, oldest first, to those that a selection left out as well.</summary>
    internal Decision[] Throughout(Func<Decision, Decision> change)
    {
        Dictionary<Decision, Decision> changed = [];
        Stack<Decision> waiting = [];
        foreach (Decision decision in Decisions)
        {
            for (Decision? earlier = decision; earlier is not null && !changed.ContainsKey(earlier); earlier = earlier.Before)
            {
                waiting.Push(earlier);
            }

            while (waiting.TryPop(out Decision? next))
            {
                changed[next] = change(next.After(next.Before is null ? null : changed[next.Before], Assets));
            }
        }

        return [.. Decisions.Select(decision => changed[decision])];
    }

    /// <summary>The decisions, over the assets of a larger history.</summary>
    internal Decision[] Among(Dictionary<string, int> positions, string? investor)
    {
        int[] places = [.. Assets.Select(asset => positions[asset])];
        Universe? whole = places.SequenceEqual(Enumerable.Range(0, positions.Count)) ? null : new(places, positions.Count);
        return Throughout(decision => new(decision)
        {
            Investor = investor ?? decision.Investor,
            Members = decision.Members is { } own ? new([.. own.Members.Select(asset => places[asset])], positions.Count) : whole,
            Tracker = null,
        });
    }

    /// <summary>A new decision follows the investor's last one here. One from another history keeps its own past.</summary>
    private Decision[] Linked(IReadOnlyList<Decision> decisions)
    {
        Dictionary<string, Decision> latest = [];
        var linked = new Decision[decisions.Count];
        foreach ((int t, Decision decision) in decisions.Index())
        {
            if (decision.AssetCount != Assets.Count)
            {
                string name = new Decision(decision) { Index = t }.Name;
                throw new InputException($"The market of {name} has {decision.AssetCount} assets, but {Assets.Count} are named.");
            }

            Bounds.Within(decision.Members).RequireFeasible(decision.Market.Size);
            Decision? last = latest.GetValueOrDefault(decision.Investor ?? "");
            bool follows = decision.Assets is null || (last is not null && decision.Follows(last));
            latest[decision.Investor ?? ""] = linked[t] = decision.After(follows ? last : decision.Before, Assets);
        }

        return linked;
    }

    /// <summary>A value that is missing is not 0.</summary>
    private void RequireEveryCharacteristic()
    {
        bool hasScores = Decisions.Any(decision => decision.Market.ScoreValues is not null);
        foreach (Decision decision in Decisions)
        {
            string? missing = hasScores && decision.Market.ScoreValues is null ? "ESG scores"
                : decision.Market.CharacteristicValues.Count == Characteristics.Count ? null
                : $"the characteristic '{Characteristics.Except(decision.Market.Characteristics).First()}'";
            if (missing is not null)
            {
                throw new InputException(
                    $"The market of {decision.Name} lacks {missing}, which others have. Leave out that decision, or give the values " +
                    "there too: as zeros, if they had no effect then.");
            }
        }
    }
}
