namespace InversePortfolio.Benchmarks;

/// <summary>One decision of the paper's design: long only, with preferences from its grid.</summary>
internal sealed record ForwardProblem(Market Market, Preferences Investor, double[] Previous)
{
    public PortfolioModel? Model { get; init; }

    public Allocation Solve() => Forward.Solve(Market, Investor, Previous, model: Model);

    public double Utility(double[] weights) => Forward.Utility(Market, Investor, weights, Previous);
}
