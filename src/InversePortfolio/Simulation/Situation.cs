namespace InversePortfolio;

/// <summary>What a simulated investor faces at one decision. Every vector lists the assets of its <see cref="Market"/>.</summary>
public sealed class Situation
{
    private readonly SimulatedInvestor investor;
    private readonly Period period;
    private readonly Decision decision;
    private readonly RandomStream random;

    internal Situation(Period period, SimulatedInvestor investor, RandomStream random)
    {
        decision = period.Decision!;
        this.period = period;
        this.investor = investor;
        this.random = random;
    }

    /// <summary>The number of earlier decisions.</summary>
    public int Index => decision.Index;

    /// <summary>The day, or null for a simulated period.</summary>
    public DateOnly? Date => decision.Date;

    /// <summary>The market as the investor sees it, with any noise in their beliefs.</summary>
    public Market Market => period.Market;

    /// <summary>The portfolio before trading.</summary>
    public IReadOnlyList<double> Previous => period.Previous.AsReadOnly();

    /// <summary>The weights chosen last time, before prices moved them.</summary>
    public IReadOnlyList<double> LastWeights => decision.LastWeights.AsReadOnly();

    /// <summary>The investor's optimum, or what it would be in another market, under other bounds or with other preferences.</summary>
    public IReadOnlyList<double> Optimum(Market? market = null, WeightBounds? bounds = null, Preferences? preferences = null)
    {
        if (market is not null && market.Size != period.Size)
        {
            throw new InputException($"This decision is among {period.Size} assets, but the market given has {market.Size}.");
        }

        bounds?.RequireFeasible(period.Size);
        preferences ??= investor.Preferences;
        Period posed = period with { Market = market ?? period.Market, Bounds = bounds ?? period.Bounds };
        Objective objective = Objective.Of(investor.Model, decision.AssetCount, preferences, posed.Market.Characteristics);
        return objective.CreateSolver(posed).Solve(objective.TermWeights(preferences)).ToArray();
    }

    /// <summary>The portfolio reached by trading a share of the way from the previous one to an aim.</summary>
    public IReadOnlyList<double> PartWay(IReadOnlyList<double> aim, double share) =>
        [.. period.Previous.Zip(Guard.Portfolio(aim, period.Size), (from, to) => double.Lerp(from, to, share))];

    /// <summary>The portfolio with weights in proportion to these amounts, none of which is negative.</summary>
    public IReadOnlyList<double> InProportion(IEnumerable<double> amounts)
    {
        double[] given = Guard.Vector([.. amounts], period.Size, nameof(amounts));
        Guard.NonNegative(given.Min(), "Each amount");
        double total = Guard.Positive(given.Sum(), "The sum of the amounts");
        return Array.ConvertAll(given, amount => amount / total);
    }

    /// <summary>A standard normal number for each asset, from the simulation's seed.</summary>
    public IReadOnlyList<double> Normals() => random.Normals(period.Size, 0, 1);
}
