using Google.OrTools.LinearSolver;

namespace InversePortfolio.Tests;

public class CvarTests
{
    [Fact]
    public void Matches_the_reference_solver()
    {
        var cases = ReferenceCase.Load("extensions.json").Where(reference => reference.Text("model") == "cvar").ToList();
        Assert.Equal(4, cases.Count);
        foreach (var reference in cases)
        {
            var market = new Market(reference.Vector("mean"), Covariance.Dense(new double[8, 8]), scenarios: reference.Matrix("scenarios"));

            var answer = Forward.Solve(market, new Preferences(reference.Number("rho")), model: new CvarModel(reference.Number("alpha")));

            Assert.Equal(reference.Number("utility"), answer.Utility, 1e-8);
            Problems.AssertClose(reference.Vector("weights"), answer.Weights, 2e-4);
            Assert.InRange(answer.KktResidual, 0, 1e-9);
        }
    }

    [Fact]
    public void Matches_an_lp_library_with_costs_scores_bounds_and_tied_scenarios()
    {
        for (var seed = 0; seed < 300; seed++)
        {
            var drawn = Problems.Draw(seed);
            var random = new RandomStream(seed, 1);
            int n = drawn.Market.Size, count = 1 + random.Below(120);
            var scenarios = Problems.Matrix(count, n, (_, _) => Math.Round(0.05 + 0.3 * random.Normal(), seed % 2 == 0 ? 1 : 8));
            var market = new Market(random.Normals(n, 0.05, 0.1), drawn.Market.Covariance, drawn.Market.Scores, scenarios);
            var problem =
                drawn with { Market = market, Investor = new Preferences(random.Uniform(0.05, 3), seed % 3 * 0.03, seed % 5 * 0.1) };
            var confidence = seed % 7 == 0 ? 0.5 : 0.93;

            var answer = problem.Solve(new CvarModel(confidence));

            Assert.Equal(SolveStatus.Optimal, answer.Status);
            Assert.Equal(RockafellarUryasev(problem, scenarios, confidence), answer.Utility, 1e-8);
        }
    }

    private static double RockafellarUryasev(Problem problem, double[,] scenarios, double confidence)
    {
        var (market, investor, previous, bounds) = problem;
        using var solver = Solver.CreateSolver("GLOP");
        var x = Enumerable.Range(0, market.Size).Select(i => solver.MakeNumVar(bounds.Lower(i), bounds.Upper(i), "")).ToArray();
        var threshold = solver.MakeNumVar(double.NegativeInfinity, double.PositiveInfinity, "");
        var utility = -investor.RiskAversion * threshold;
        solver.Add(x.Sum() == 1);
        for (var i = 0; i < x.Length; i++)
        {
            var traded = solver.MakeNumVar(0, double.PositiveInfinity, "");
            solver.Add(traded >= x[i] - previous[i]);
            solver.Add(traded >= previous[i] - x[i]);
            utility += (market.Mean[i] - investor.EsgPenalty * market.Scores[i]) * x[i] - investor.TradingCost * traded;
        }

        for (var s = 0; s < scenarios.GetLength(0); s++)
        {
            var excess = solver.MakeNumVar(0, double.PositiveInfinity, "");
            solver.Add(excess + threshold + x.Select((weight, i) => scenarios[s, i] * weight).ToArray().Sum() >= 0);
            utility -= investor.RiskAversion / ((1 - confidence) * scenarios.GetLength(0)) * excess;
        }

        solver.Maximize(utility);
        Assert.Equal(Solver.ResultStatus.OPTIMAL, solver.Solve());
        return solver.Objective().Value();
    }
}
