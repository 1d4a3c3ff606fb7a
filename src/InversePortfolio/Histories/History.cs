namespace InversePortfolio;

/// <summary>An investor's decisions, or a panel's, oldest first: the data of the inverse problem.</summary>
public sealed class History
{
    private PlaceInHistory[]? places;

    /// <summary>Creates a history.</summary>
    /// <param name="assets">Asset names, in the order of every vector in <paramref name="decisions"/>.</param>
    /// <param name="decisions">At least one decision.</param>
    /// <param name="bounds">The weight bounds the investor was under. Default: long only.</param>
    public History(IReadOnlyList<string> assets, IReadOnlyList<Decision> decisions, WeightBounds? bounds = null)
    {
        Guard.AtLeast(assets.Count, 2, "The number of assets");
        Guard.AtLeast(decisions.Count, 1, "The number of decisions");
        Assets = [.. assets];
        Decisions = [.. decisions];
        Bounds = bounds ?? WeightBounds.LongOnly;
        Bounds.RequireOnePer(assets.Count);
        if (assets.CountBy(name => name).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
        {
            throw new InputException($"The asset '{repeated}' is listed twice. Give each asset its own name.");
        }

        for (int period = 0; period < decisions.Count; period++)
        {
            if (decisions[period].AssetCount != assets.Count)
            {
                throw new InputException(
                    $"The market of {Describe(period)} has {decisions[period].AssetCount} assets, but {assets.Count} are named.");
            }

            decisions[period].Settle(this, period);
            Bounds.Within(decisions[period].Members).RequireFeasible(decisions[period].Market.Size);
        }

        Characteristics = [.. decisions.SelectMany(decision => decision.Market.Characteristics).Distinct()];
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

    /// <summary>The rule that gave the decisions their benchmarks, and can give later ones theirs. Null if none did.</summary>
    internal Benchmark? BenchmarkRule { get; init; }

    /// <summary>Whose history it is, if it is one of a panel's.</summary>
    internal string? Owner { get; private set; }

    /// <summary>The months in which trading is allowed, or null for all.</summary>
    internal IReadOnlyList<int>? TradingMonths { get; init; }

    /// <summary>Whether any expected return differs from another. Without that, nothing fixes the scale of the parameters.</summary>
    internal bool HasForecasts => Decisions.Any(decision => decision.Market.MeanValues.Min() < decision.Market.MeanValues.Max());

    internal bool HasBenchmark => Decisions.Any(decision => decision.BenchmarkValues is not null);

    /// <summary>The median number of days between one investor's decisions, or null without dates.</summary>
    internal int? UsualDays => Enumerable.Range(0, Decisions.Count)
        .Select(t => Clusters.Predecessor(t) is int earlier ? Decisions[t].Date?.DayNumber - Decisions[earlier].Date?.DayNumber : null)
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
    public History Where(Func<Decision, bool> condition) =>
        With([.. Enumerable.Range(0, Decisions.Count).Where(t => condition(Decisions[t])).Select(Detached)]);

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
        var next = new Decision(market, previous ?? last.Weights, previous ?? last.Weights, date ?? last.Date?.AddDays(UsualDays ?? 0));
        return Then(next.Holding(next.PreviousValues, next.PreviousValues).WithLastWeights(last.Weights).Of(investor, null)).Decisions[^1];
    }

    /// <summary>The same decisions, with risk measured against this benchmark.</summary>
    public History WithBenchmark(Benchmark benchmark)
    {
        Dictionary<string, BenchmarkTracker> trackers = [];
        Decision[] tracking = [.. Decisions.Select((decision, t) =>
        {
            string investor = decision.Investor ?? "";
            if (!trackers.TryGetValue(investor, out BenchmarkTracker? tracker))
            {
                trackers[investor] = tracker = benchmark.Start(Assets, decision.Investor);
            }

            double[]? aim = tracker.Next(decision, LastWeights(t));
            tracker.Observe(decision);
            return decision.Tracking(aim);
        })];
        return With(tracking, benchmark: benchmark);
    }

    /// <summary>
    /// The same decisions, by an investor who may trade only in these months, 1 to 12. Undated decisions count as monthly from January.
    /// </summary>
    public History TradingOnlyIn(params IReadOnlyList<int> months) => months.Count > 0 && months.All(month => month is >= 1 and <= 12)
        ? With([.. Decisions.Select((decision, t) => months.Contains(Month(t)) ? decision : decision.Closed())], months: [.. months])
        : throw new InputException("Trading months are numbers from 1 to 12, and at least one is needed.");

    internal History With(
        IReadOnlyList<Decision> decisions, WeightBounds? bounds = null, Benchmark? benchmark = null, IReadOnlyList<int>? months = null) =>
        new(Assets, decisions, bounds ?? Bounds)
        {
            Overlap = Overlap,
            Resolution = Resolution,
            BenchmarkRule = benchmark ?? BenchmarkRule,
            TradingMonths = months ?? TradingMonths,
            Owner = Owner,
        };

    /// <summary>The decisions that came before one from elsewhere, and then that one.</summary>
    internal History Then(Decision decision)
    {
        bool IsSame(Decision known) => known.Market == decision.Market && known.PreviousValues.SequenceEqual(decision.PreviousValues);
        History continued = With([
            .. Decisions.TakeWhile(known => decision.IsPending || !(known.Date >= decision.Date || IsSame(known))), decision]);
        int t = continued.Decisions.Count - 1;
        Decision? earlier = continued.Clusters.Predecessor(t) is int before ? continued.Decisions[before] : null;
        bool follows = earlier is null || (decision.Date?.DayNumber - earlier.Date?.DayNumber <= 1.5 * UsualDays);
        if (decision.LastValues is not null || follows)
        {
            return continued;
        }

        return decision.Date is not null && decision.BenchmarkValues is null && BenchmarkRule is { FollowsHoldings: true }
            ? throw new InputException(
                $"The benchmark of {decision.Date:O} rests on the weights chosen just before, which the fit has not seen. " +
                "Give them with WithLastWeights, or take the decision from a history that has them.")
            : With([.. continued.Decisions.Take(t), decision.After(decision.PreviousValues)]);
    }

    internal int Month(int t) => Decisions[t].Date?.Month ?? Clusters.Of(t) % 12 + 1;

    /// <summary>The weights chosen before decision t, undrifted, over its universe.</summary>
    internal double[] LastWeights(int t)
    {
        Decision decision = Decisions[t];
        if (decision.LastValues is null && Clusters.Predecessor(t) is int earlier)
        {
            return decision.Narrow(Decisions[earlier].Spread(Decisions[earlier].WeightValues));
        }

        return decision.LastValues ?? decision.PreviousValues;
    }

    /// <summary>For each cluster, the sum of each decision's residuals times those of the same investor's decision before.</summary>
    internal double[] LaggedProducts(Func<int, double[]> residuals)
    {
        var products = new double[Clusters.Count];
        for (int t = 0; t < Decisions.Count; t++)
        {
            if (Clusters.Predecessor(t) is int earlier)
            {
                products[Clusters.Of(t)] += Simd.Dot(Decisions[t].Carry(Decisions[earlier], residuals(earlier)), residuals(t));
            }
        }

        return products;
    }

    /// <summary>Decision t, with what it needs to stand in another order or among fewer: its last weights and its index.</summary>
    internal Decision Detached(int t) => Decisions[t].After(LastWeights(t)).Numbered((places ??= Places())[t].Number);

    internal Period Period(int t) => Period(Decisions[t], (places ??= Places())[t]);

    internal PlaceInHistory Place(Decision decision, double[] lastWeights, Outcome? before) =>
        new(Assets, decision.Date, decision.Investor ?? Owner, lastWeights, before)
        {
            ListsOwnAssets = Owner is not null,
            Number = decision.Number ?? before?.Count ?? 0,
        };

    internal Period Period(Decision decision, PlaceInHistory place)
    {
        WeightBounds bounds = decision.IsClosed ? new(decision.PreviousValues, decision.PreviousValues) : Bounds.Within(decision.Members);
        return new(decision.Market, decision.PreviousValues, bounds)
        {
            Benchmark = decision.BenchmarkValues,
            Universe = decision.Members,
            Place = place,
            IsClosed = decision.IsClosed,
        };
    }

    /// <summary>This history as that of one investor in a panel, whom a term or covariate can then ask for.</summary>
    internal History OwnedBy(string? investor)
    {
        var copy = (History)MemberwiseClone();
        copy.Owner = investor;
        copy.places = null;
        return copy;
    }

    /// <summary>The objective of a known investor over these assets and characteristics.</summary>
    internal Objective ObjectiveOf(Preferences investor, PortfolioModel? model) =>
        Objective.Of(model, Assets.Count, investor, Characteristics);

    /// <summary>A decision's name in messages.</summary>
    internal string Describe(int period) => PlaceInHistory.Describe(Decisions[period].Date, period, Decisions[period].Investor);

    private void RequireEveryCharacteristic()
    {
        for (int t = 0; t < Decisions.Count && Characteristics.Count > 0; t++)
        {
            if (Characteristics.Except(Decisions[t].Market.Characteristics).FirstOrDefault() is { } missing)
            {
                throw new InputException(
                    $"The market of {Describe(t)} lacks the characteristic '{missing}', which others have. " +
                    "Give it there too, as zeros if it had no effect then.");
            }
        }
    }

    private PlaceInHistory[] Places()
    {
        var all = new PlaceInHistory[Decisions.Count];
        foreach ((int t, Decision decision) in Decisions.Index())
        {
            Outcome? before = Clusters.Predecessor(t) is int earlier ? Decisions[earlier].On(all[earlier]) : null;
            all[t] = Place(decision, LastWeights(t), before);
        }

        return all;
    }
}
