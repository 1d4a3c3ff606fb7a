namespace InversePortfolio.Tests;

internal static class Investors
{
    public static readonly string[] Names = ["rho", "tau", "eta"];
    public static readonly Preferences Typical = new(3, 0.1, 0.5);
    public static readonly SyntheticDesign Exact = SyntheticDesign.Paper with { Noise = Noise.None };
    public static readonly double[] Costs = [0.03, 0, 0.05, 0.01, 0.02, 0.08, 0.04, 0.06, 0.01, 0.02];

    public static Estimator EstimatorNamed(string name) =>
        new[] { Estimator.Grid, Estimator.Kkt, Estimator.LeastSquares }.Single(e => e.Name == name);

    public static History Changed(this History history, Func<Decision, int, Decision> change) =>
        new(history.Assets, [.. history.Decisions.Select(change)], history.Bounds);

    public static History WithMarkets(this History history, Func<Market, Market> change) =>
        history.Changed((decision, _) => new Decision(change(decision.Market), decision.Previous, decision.Weights));
}
