namespace InversePortfolio;

/// <summary>The forward problem: the portfolio that known preferences choose.</summary>
public static class Forward
{
    /// <summary>Maximises the investor's utility over portfolios that sum to one.</summary>
    /// <param name="market">The market.</param>
    /// <param name="investor">The preferences.</param>
    /// <param name="previous">The portfolio before trading. Default: equal weights.</param>
    /// <param name="bounds">Default: long only.</param>
    /// <param name="model">Default: mean-variance.</param>
    public static Allocation Solve(
        Market market, Preferences investor, IReadOnlyList<double>? previous = null,
        WeightBounds? bounds = null, PortfolioModel? model = null)
    {
        Objective objective = Objective.Of(model, market.Size, investor, market.Characteristics);
        return new Allocation(objective.CreateSolver(Pose(market, previous, bounds)), objective.TermWeights(Absolute(investor)));
    }

    /// <summary>As <see cref="Solve"/>, with risk measured against a benchmark portfolio: <c>(x - b)'S(x - b)</c>.</summary>
    public static Allocation Track(
        Market market, Preferences investor, IReadOnlyList<double> benchmark, IReadOnlyList<double>? previous = null,
        WeightBounds? bounds = null, PortfolioModel? model = null)
    {
        Objective objective = Objective.Of(model, market.Size, investor, market.Characteristics);
        Period period = Pose(market, previous, bounds) with { Benchmark = Guard.Portfolio(benchmark, market.Size) };
        return new Allocation(objective.CreateSolver(period), objective.TermWeights(investor));
    }

    /// <summary>The investor's annual utility of any portfolio. The other arguments are those of <see cref="Solve"/>.</summary>
    public static double Utility(
        Market market, Preferences investor, IReadOnlyList<double> weights,
        IReadOnlyList<double>? previous = null, PortfolioModel? model = null)
    {
        Objective objective = Objective.Of(model, market.Size, investor, market.Characteristics);
        return objective.Utility(
            objective.TermWeights(Absolute(investor)), Pose(market, previous, null), Guard.Vector(weights, market.Size));
    }

    private static Preferences Absolute(Preferences investor) => !investor.NeedsBenchmark ? investor : throw new InputException(
        "These preferences were fitted against a benchmark, and would give a wrong answer without it. " +
        "Use the fit's Predict, or give the benchmark to Forward.Track.");

    private static Period Pose(Market market, IReadOnlyList<double>? previous, WeightBounds? bounds)
    {
        bounds ??= WeightBounds.LongOnly;
        bounds.RequireFeasible(market.Size);
        return new Period(market, previous is null ? Portfolios.Equal(market.Size) : Guard.Portfolio(previous, market.Size), bounds);
    }
}
