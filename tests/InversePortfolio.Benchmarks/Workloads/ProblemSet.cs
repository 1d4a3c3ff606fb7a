namespace InversePortfolio.Benchmarks;

/// <summary>Forward problems of one size, each with its own market and investor.</summary>
internal sealed record ProblemSet(int Assets, bool Dense, int Count)
{
    public static ProblemSet Small { get; } = new(10, Dense: true, Count: 1000);

    public static ProblemSet Medium { get; } = new(100, Dense: true, Count: 100);

    public static ProblemSet Large { get; } = new(500, Dense: true, Count: 20);

    public static ProblemSet Huge { get; } = new(5000, Dense: false, Count: 20);

    public static ProblemSet Diversified { get; } = new(500, Dense: true, Count: 10) { IsDiversified = true };

    public static ProblemSet Limited { get; } = Medium with { Mandate = new(Sectors: 10, SectorCap: 0.15, TurnoverCap: 0.5) };

    public static ProblemSet[] All { get; } = [Small, Medium, Limited, Large, Diversified, Huge];

    /// <summary>Whether over four in five assets end strictly between their kinks, as a fund's do, and not about six.</summary>
    public bool IsDiversified { get; private init; }

    public Mandate? Mandate { get; private init; }

    /// <summary>Its name on the command line.</summary>
    public string Key => IsDiversified ? "diversified" : Mandate is not null ? "limits" : $"solve-{Assets}";

    /// <summary>
    /// Problem i is an investor's decision number i mod 10. So one in ten starts from equal weights, which is the
    /// hardest start, and the rest from what that investor held after the last decision.
    /// </summary>
    public ForwardProblem[] Draw() => [.. MonteCarlo.Run(Count, seed: 1, trial => IsDiversified ? OfFund(trial) : OfPaper(trial))];

    public override string ToString() => $"{Assets:N0} assets, {(Dense ? "dense" : "factor")}{(IsDiversified ? ", diversified" : "")}"
        + (Mandate is null ? "" : $", {Mandate.Sectors} sector caps and a turnover cap");

    /// <summary>Weak forecasts and a high risk aversion spread wealth over all the stocks, and a small cost keeps a few still.</summary>
    private ForwardProblem OfFund(Trial trial)
    {
        Market drawn = (FundFiles.Market with { MeanDispersion = 1e-6 }).Draw(Assets, trial.Seed);
        var market = new Market(drawn.Mean, drawn.Covariance.ToDense(), new double[Assets]);
        var problem = new ForwardProblem(market, new(RiskAversion: 20, TradingCost: 1e-4), Portfolios.Equal(Assets));
        int between = problem.Solve().Weights.Count(weight => weight > 0 && weight != problem.Previous[0]);
        return between > 0.8 * Assets ? problem : throw new ComputationException($"Only {between} assets of a diversified problem move.");
    }

    private ForwardProblem OfPaper(Trial trial)
    {
        Preferences investor = PreferenceSpace.Paper.Draw(trial.Seed);
        PortfolioModel model = Mandate?.Model(Assets) ?? MeanVarianceModel.Default;
        SyntheticDesign design = SyntheticDesign.Paper with { Assets = Assets, Periods = 1 + trial.Index % 10, Model = model };
        Decision last = design.Simulate(investor, trial.Seed).Decisions[^1];
        return new ForwardProblem(Dense ? last.Market.WithDenseCovariance() : last.Market, investor, [.. last.Previous]) { Model = model };
    }
}
