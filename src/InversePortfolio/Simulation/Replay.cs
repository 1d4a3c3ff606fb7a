namespace InversePortfolio;

/// <summary>
/// A history's occasions, decided again by a known investor. Each investor starts from their real first portfolio, and from then on
/// holds what the replay chose, as prices moved it. A benchmark that follows their own holdings follows the replayed ones.
/// </summary>
internal sealed class Replay
{
    // A weight that changed by more than this factor between two decisions was not moved by prices.
    private const double MostGrowth = 5;

    private readonly History history;
    private readonly Decision[] decisions;

    /// <param name="history">The markets, bounds, benchmarks and trading calendar.</param>
    /// <param name="objective">The investor's terms and limits.</param>
    /// <param name="termWeights">Their weights.</param>
    /// <param name="noise">How the investor departs from the optimum.</param>
    /// <param name="seed">The seed of the noise.</param>
    public Replay(History history, Objective objective, double[] termWeights, Noise noise, long seed)
    {
        this.history = history;
        decisions = new Decision[history.Decisions.Count];
        Periods = new Period[decisions.Length];
        var random = new RandomStream(seed, Streams.Noise);
        var states = new State[decisions.Length];
        for (int t = 0; t < decisions.Length; t++)
        {
            Work.ThrowIfCancelled();
            State? before = history.Clusters.Predecessor(t) is int earlier ? states[earlier] : null;
            Decision arrived = Arrive(t, before?.Held);
            BenchmarkTracker? tracker = before?.Tracker
                ?? (history.BenchmarkRule is { FollowsHoldings: true } rule ? rule.Start(history.Assets, arrived.Investor) : null);
            arrived = tracker is null ? arrived : arrived.Tracking(tracker.Next(arrived, arrived.LastValues!));
            PlaceInHistory place = history.Place(arrived, arrived.LastValues!, before?.Outcome);
            Period period = Periods[t] = history.Period(arrived, place);

            Period seen = noise == Noise.None ? period : period with { Market = noise.Perceive(period.Market, random) };
            double[] intended = objective.CreateSolver(seen).Solve(termWeights).ToArray();
            double[] held = Disturbed(intended, weights => noise.Disturb(weights, period.Bounds, random));
            double[] shown = Disturbed(held, weights => noise.Misreport(weights, period.Bounds, random));
            Decision made = arrived.Holding(arrived.PreviousValues, held);
            tracker?.Observe(made);
            states[t] = new(made.Spread(held), made.Spread(shown), made.On(place), tracker);
            Decision reported = Arrive(t, before?.Shown).Tracking(arrived.BenchmarkValues);
            decisions[t] = reported.Holding(reported.PreviousValues, shown);

            double[] Disturbed(double[] weights, Action<double[]> disturb)
            {
                double[] noisy = [.. weights];
                if (noise == Noise.None || period.IsClosed)
                {
                    return noisy;
                }

                disturb(noisy);
                return MarketPath.WithinLimits(noisy, weights, period, objective.Limits);
            }
        }
    }

    /// <summary>What the investor faced at each decision.</summary>
    public Period[] Periods { get; }

    /// <summary>What they reported after it, over its universe.</summary>
    public double[] Weights(int t) => decisions[t].WeightValues;

    public History ToHistory() => history.With(decisions);

    /// <summary>Decision t, for an investor who last chose this portfolio of all the assets; null for the real one.</summary>
    private Decision Arrive(int t, double[]? portfolio)
    {
        Decision real = history.Decisions[t];
        double[] realLast = history.LastWeights(t);
        if (portfolio is null)
        {
            return real.After(realLast);
        }

        double[] last = real.Narrow(portfolio);
        double[] previous = real.Growth is { } growth
            ? new DatedMarket(real.Market, real.Date) { Growth = growth }.Arrive(last)!
            : DriftedLike(realLast, real.PreviousValues, last);
        return real.After(last).Holding(previous, previous);
    }

    /// <summary>Without prices, each weight changes as the real one did: by the same factor, or else by the same amount.</summary>
    private static double[] DriftedLike(double[] realLast, double[] realPrevious, double[] last)
    {
        if (realLast.SequenceEqual(realPrevious))
        {
            return last;
        }

        double[] values = [.. last.Select((weight, asset) =>
            realPrevious[asset] / realLast[asset] is > 1 / MostGrowth and < MostGrowth and double growth
                ? weight * growth
                : Math.Max(weight + realPrevious[asset] - realLast[asset], Math.Min(0, Math.Min(weight, realPrevious[asset]))))];
        double wealth = values.Sum();
        return Array.ConvertAll(values, value => value / wealth);
    }

    /// <summary>One investor after a decision. Both portfolios list all the assets.</summary>
    private sealed record State(double[] Held, double[] Shown, Outcome Outcome, BenchmarkTracker? Tracker);
}
