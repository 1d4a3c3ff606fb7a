namespace InversePortfolio;

/// <summary>Poses any decision as a fit's own are: among its assets, and under its bounds, benchmark and trading calendar.</summary>
internal static class Posing
{
    public static Period Pose(this InverseProblem problem, Decision decision)
    {
        History fitted = problem.History;
        decision = decision.Assets is null ? Continuing(fitted, decision) : decision;
        RequireSameBeliefs(fitted, decision);
        Benchmark? ownRule = decision.Tracker?.Rule;
        History posed = fitted.With([AmongAssetsOf(fitted, decision)]);
        if (!fitted.HasBenchmark)
        {
            posed = posed.HasBenchmark ? posed.WithBenchmark(Benchmark.None) : posed;
        }
        else if (!posed.HasBenchmark || (ownRule is not null && fitted.BenchmarkRule is { } wanted && Differ(ownRule, wanted, fitted)))
        {
            posed = posed.WithBenchmark(fitted.BenchmarkRule ?? throw new InputException(
                $"The fit measured risk against a benchmark, and {decision.Name} has none. Give it one with WithBenchmark."));
        }

        posed = fitted.TradingMonths is { } months ? posed.TradingOnlyIn(months) : posed;
        RequireWhatWasFitted(problem, posed.Decisions[0]);
        return Period.Of(posed.Decisions[0], fitted.Bounds);
    }

    /// <summary>In a panel, each investor has their own copy of a rule.</summary>
    private static bool Differ(Benchmark given, Benchmark wanted, History fitted) =>
        fitted.Decisions[0].Investor is null ? given != wanted : given.Name != wanted.Name;

    /// <summary>A decision that no history has held, after the fit's earlier ones.</summary>
    private static Decision Continuing(History fitted, Decision decision)
    {
        bool IsSame(Decision known) => known.Market == decision.Market && known.PreviousValues.SequenceEqual(decision.PreviousValues);
        Decision? earlier = fitted.Decisions
            .TakeWhile(known => !(known.Date >= decision.Date || IsSame(known)))
            .LastOrDefault(known => known.Investor == decision.Investor);
        bool follows = earlier is null || decision.LastValues is not null || fitted.Decisions.Any(IsSame)
            || decision.Date?.DayNumber - earlier.Date?.DayNumber <= 1.5 * fitted.UsualDays;
        if (!follows && decision.Date is not null && decision.BenchmarkValues is null && fitted.BenchmarkRule is { FollowsHoldings: true })
        {
            throw new InputException(
                $"The benchmark of {decision.Date:O} rests on the weights chosen just before, which the fit has not seen. " +
                "Give them with WithLastWeights, or take the decision from a history that has them.");
        }

        decision = follows ? decision : new(decision) { LastValues = decision.PreviousValues };
        return fitted.With(earlier is null ? [decision] : [earlier, decision]).Decisions[^1];
    }

    private static Decision AmongAssetsOf(History fitted, Decision decision)
    {
        IReadOnlyList<string> assets = decision.Assets ?? fitted.Assets;
        string? investor = fitted.Decisions[0].Investor is null ? null : decision.Investor ?? decision.Owner;
        if (assets.SequenceEqual(fitted.Assets) && (investor is null || investor == decision.Investor))
        {
            return decision;
        }

        Dictionary<string, int> positions = fitted.Assets.Index().ToDictionary(asset => asset.Item, asset => asset.Index);
        return assets.FirstOrDefault(asset => !positions.ContainsKey(asset)) is not { } unknown
            ? new History(assets, [decision]).Among(positions, investor)[0]
            : throw new InputException(
                $"The decision's history has the asset '{unknown}', which the fit's has not. Fit a history that lists it.");
    }

    /// <summary>The latest holdings that the decision's past shares with the fit must have come with the same markets.</summary>
    private static void RequireSameBeliefs(History fitted, Decision decision)
    {
        ILookup<DateOnly?, Decision> byDate = fitted.Decisions.ToLookup(known => known.Date);
        for (Decision? own = decision; own is not null && !decision.HasChosenMarket; own = own.Before)
        {
            Market[] seen = [.. byDate[own.Date]
                .Where(known => !own.IsPending && known.WeightValues.SequenceEqual(own.WeightValues))
                .Select(known => known.Market)];
            if (seen.Any(own.Market.HasMomentsOf))
            {
                return;
            }

            // Undated weights that did not move say nothing of which decision they are.
            if (seen.Length > 0 && (own.Date is not null || own.Turnover > 0))
            {
                throw new InputException(
                    $"The fit saw other markets than the history of {decision.Name} has for the same holdings. " +
                    "Make the decision with the fit's window and forecasts, or give it its market with WithMarket.");
            }
        }
    }

    private static void RequireWhatWasFitted(InverseProblem problem, Decision decision)
    {
        string? missing = problem.HasScores && decision.Market.ScoreValues is null
            ? "ESG scores"
            : problem.History.Characteristics.Except(decision.Market.Characteristics).Select(name => $"'{name}'").FirstOrDefault();
        if (missing is not null)
        {
            throw new InputException(
                $"The market of {decision.Name} has no {missing}, which the fit used. Give it the same kind of market.");
        }
    }
}
