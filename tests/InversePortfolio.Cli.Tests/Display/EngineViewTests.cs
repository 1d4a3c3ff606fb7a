namespace InversePortfolio.Cli.Tests;

public sealed class EngineViewTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [Fact]
    [Trait("Speed", "Slow")]
    public void Engine_results_display_as_tables_prose_and_charts()
    {
        sandbox.Notebook(
            "views", Sandbox.Setup,
            "var history = (SyntheticDesign.Paper with { Periods = 10, Noise = Noise.None }).Simulate(new Preferences(2, 9), 1); history",
            "history.Decisions[0].Market", "Forward.Solve(history.Decisions[0].Market, new Preferences(2))",
            "Recovery.Fit(history)", "Recovery.FitPath(history)", "new Preferences(2.5)");

        sandbox.Invport("run").AssertSuccess();

        var page = sandbox.Read("out/views.html");
        Assert.All(
            [
                "Weights held", ">volatility<", "KKT residual", "<strong>The model predicts no better than never trading",
                ">not-identified<", "Risk aversion over time", "rho = 2.5, tau = 0",
            ],
            expected => Assert.Contains(expected, page));
    }

    public void Dispose() => sandbox.Dispose();
}
