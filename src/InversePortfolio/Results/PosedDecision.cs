namespace InversePortfolio;

/// <summary>Any decision, posed as a fit's own are: among its assets, and under its bounds, benchmark and trading calendar.</summary>
internal sealed class PosedDecision
{
    private readonly Objective objective;

    // Where each of the caller's assets stands among the fit's.
    private readonly int[] places;

    public PosedDecision(InverseProblem problem, Decision decision)
    {
        objective = problem.Objective;
        History fitted = problem.History;
        (History source, int t) = Locate(fitted, decision);
        Dictionary<string, int> positions = fitted.Assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index);
        Assets = source.Assets;
        places = [.. Assets.Select(asset => positions.TryGetValue(asset, out int place) ? place : throw new InputException(
            $"The decision's history has the asset '{asset}', which the fit's has not. Fit a history that lists it."))];
        if (source != fitted && !decision.HasChosenMarket && HasOtherBeliefs(source, fitted))
        {
            throw new InputException(
                $"The fit saw other markets than the history of {source.Describe(t)} has for the same holdings. " +
                "Make the decision with the fit's window and forecasts, or give it its market with WithMarket.");
        }

        History posed = source == fitted ? fitted : Like(fitted, source, t, positions);
        Decision = posed.Decisions[t];
        Name = posed.Describe(t);
        Period = posed.Period(t);
        RequireWhatWasFitted(problem);
    }

    /// <summary>The assets of the decision's own history.</summary>
    public IReadOnlyList<string> Assets { get; }

    /// <summary>The decision, among the fit's assets.</summary>
    public Decision Decision { get; }

    public string Name { get; }

    public Period Period { get; }

    public double[] Solve(double[] termWeights) => objective.CreateSolver(Period).Solve(termWeights).ToArray();

    /// <summary>A vector over the decision's universe, as one over <see cref="Assets"/>.</summary>
    public IReadOnlyList<double> Spread(double[] values)
    {
        double[] all = Decision.Spread(values);
        return Array.ConvertAll(places, place => all[place]).AsReadOnly();
    }

    /// <summary>A history in which the decision follows what came before it, and its position there.</summary>
    private static (History History, int Position) Locate(History fitted, Decision decision)
    {
        // A pooled history holds copies, which share their vectors with each investor's own decisions.
        int own = fitted.Decisions.ToList().FindIndex(known =>
            known.PreviousValues == decision.PreviousValues && known.Market == decision.Market
            && known.BenchmarkValues == (decision.BenchmarkValues ?? known.BenchmarkValues)
            && known.LastValues == (decision.LastValues ?? known.LastValues));
        if (own >= 0)
        {
            return (fitted, own);
        }

        if (decision.Origin is (History origin, int t))
        {
            return (origin.Decisions[t] == decision ? origin : origin.With([.. origin.Decisions.Take(t), decision.Copy()]), t);
        }

        History continued = fitted.Then(decision.Copy());
        return (continued, continued.Decisions.Count - 1);
    }

    private static History Like(History fitted, History source, int t, Dictionary<string, int> positions)
    {
        History history = source.With([.. source.Decisions.Take(t + 1)]);
        if (!fitted.HasBenchmark)
        {
            history = history.HasBenchmark ? history.WithBenchmark(Benchmark.None) : history;
        }
        else if (history.Decisions[t].BenchmarkValues is null || HasAnotherRule(source, fitted))
        {
            history = history.WithBenchmark(fitted.BenchmarkRule ?? throw new InputException(
                $"The fit measured risk against a benchmark, and {source.Describe(t)} has none. Give it one with WithBenchmark."));
        }

        history = fitted.TradingMonths is { } months ? history.TradingOnlyIn(months) : history;
        return fitted.With([.. InvestorPanel.Place(WhoseItIs(fitted, source), history, positions)]);
    }

    /// <summary>The investor of a pooled fit whose own history this is, which shows in a decision that the two share.</summary>
    private static string? WhoseItIs(History fitted, History source) =>
        fitted.Decisions[0].Investor is null || source.Decisions[0].Investor is not null
            ? null
            : fitted.Decisions.FirstOrDefault(known => known.PreviousValues == source.Decisions[0].PreviousValues)?.Investor;

    /// <summary>Whether the fit's last decision is in the other history too, under other expected returns or risk.</summary>
    private static bool HasOtherBeliefs(History source, History fitted)
    {
        Decision last = fitted.Decisions[^1];
        Market[] same = [.. source.Decisions
            .Where(other => other.PreviousValues == last.PreviousValues
                || (other.Date is not null && other.Date == last.Date && !other.IsPending && other.Weights.SequenceEqual(last.Weights)))
            .Select(other => other.Market)];
        return same.Length > 0 && !same.Any(market => market.Size == last.Market.Size
            && Simd.SquaredDistance(market.MeanValues, last.Market.MeanValues) <= Tolerance.ZeroLoss
            && Math.Abs(market.Covariance.TypicalVariance - last.Market.Covariance.TypicalVariance) <= Tolerance.Rounding);
    }

    private static bool HasAnotherRule(History source, History fitted) =>
        source.BenchmarkRule is { } given && fitted.BenchmarkRule is { } wanted && given != Benchmark.None
        && (fitted.Decisions[0].Investor is null ? given != wanted : given.Name != wanted.Name);

    private void RequireWhatWasFitted(InverseProblem problem)
    {
        Market market = Period.Market;
        string? missing = problem.HasScores && market.ScoreValues is null && problem.Periods.All(past => past.Market.ScoreValues is not null)
            ? "ESG scores"
            : problem.History.Characteristics.Except(market.Characteristics).Select(name => $"'{name}'").FirstOrDefault();
        if (missing is not null)
        {
            throw new InputException($"The market of {Name} has no {missing}, which the fit used. Give it the same kind of market.");
        }
    }
}
