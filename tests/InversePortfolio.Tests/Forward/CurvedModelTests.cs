namespace InversePortfolio.Tests;

public class CurvedModelTests
{
    [Fact]
    public void Power_and_robust_models_match_the_reference_solver()
    {
        var cases = ReferenceCase.Load("extensions.json").Where(reference => reference.Text("model") != "cvar").ToList();
        Assert.Equal(12, cases.Count);
        foreach (var reference in cases)
        {
            var market = new Market(reference.Vector("mean"), Covariance.Dense(reference.Matrix("covariance")));
            var plain = new Preferences(reference.Number("rho"));
            var answer = reference.Text("model") == "power"
                ? Forward.Solve(
                    market, plain.With("kappa", reference.Vector("kappa")), reference.Vector("previous"),
                    model: new PowerCostModel(reference.Number("power"), Enum.Parse<CostBasis>(reference.Text("on"), true), PerAsset: true))
                : Forward.Solve(
                    market, plain.With("deltaMean", reference.Number("deltaMean"))
                        .With("deltaCovariance", reference.Number("deltaCovariance")),
                    model: new RobustModel());

            Assert.Equal(SolveStatus.Optimal, answer.Status);
            Assert.Equal(reference.Number("utility"), answer.Utility, 1e-8);
            Problems.AssertClose(reference.Vector("weights"), answer.Weights, 2e-4);
        }
    }

    [Theory]
    [InlineData(1)]
    [InlineData(1.01)]
    [InlineData(1.1)]
    [InlineData(1.25)]
    [InlineData(1.5)]
    [InlineData(1.9)]
    [InlineData(2)]
    [InlineData(4)]
    public void Power_costs_meet_their_kkt_conditions(double power)
    {
        for (var seed = 0; seed < 600; seed++)
        {
            var problem = Problems.Draw(seed);
            var basis = (CostBasis)(seed % 2);
            var kappa = problem.Market.Mean.Max(Math.Abs) * (seed % 3 == 0 ? 0.1 : 2);
            problem = problem with { Investor = problem.Investor.With("kappa", kappa) };
            double Marginal(int asset, double weight)
            {
                var amount = weight - (basis == CostBasis.Trades ? problem.Previous[asset] : 0);
                return kappa * power * Math.Sign(amount) * Math.Pow(Math.Abs(amount), power - 1);
            }

            Problems.AssertOptimal(problem, problem.Solve(new PowerCostModel(power, basis)), $"seed {seed}", Marginal);
        }
    }

    [Fact]
    public void Robust_portfolios_meet_their_kkt_conditions()
    {
        for (var seed = 0; seed < 1000; seed++)
        {
            var problem = Problems.Draw(seed);
            double deltaMean = seed % 4 * problem.Market.Mean.Max(
                Math.Abs), deltaCovariance = seed % 3 * 0.1 * problem.Market.Covariance[0, 0];
            problem = problem with { Investor = problem.Investor.With("deltaMean", deltaMean).With("deltaCovariance", deltaCovariance) };
            var answer = problem.Solve(new RobustModel());
            var ridge = deltaMean / Math.Sqrt(
                answer.Weights.Sum(weight => weight * weight)) + problem.Investor.RiskAversion * deltaCovariance;

            Problems.AssertOptimal(problem, answer, $"seed {seed}", (_, weight) => ridge * weight);
        }
    }

    [Fact]
    public void The_mixed_norm_meets_its_kkt_conditions()
    {
        for (var seed = 0; seed < 500; seed++)
        {
            var problem = Problems.Draw(seed);
            var kappa = problem.Market.Mean.Max(Math.Abs);
            problem = problem with { Investor = problem.Investor.With("kappa1", kappa / 5).With("kappa2", kappa) };

            Problems.AssertOptimal(
                problem, problem.Solve(new MixedNormModel()), $"seed {seed}", (_, x) => kappa / 5 * Math.Sign(x) + 2 * kappa * x);
        }
    }

    [Fact]
    public void Each_model_reduces_to_the_base_model()
    {
        var market = new Market(
            [0.05, 0.2, 0.1, 0], Covariance.FromFactors(new double[,] { { 0.3 }, { 0.5 }, { -0.1 }, { 0.2 } }, [0.1, 0.2, 0.1, 0.05]));
        var investor = new Preferences(2, 0.01);
        double[] costs = [0.03, 0, 0.08, 0.01];
        void Same(Preferences inBase, Preferences inModel, PortfolioModel model) =>
            Problems.AssertClose(Forward.Solve(market, inBase).Weights, Forward.Solve(market, inModel, model: model).Weights, 1e-10);

        Same(investor, investor, new PowerCostModel(1.5));
        Same(investor, investor, new MixedNormModel());
        Same(investor, investor, new RobustModel());
        Same(investor with { TradingCost = 0.03 }, investor.With("kappa", 0.02), new PowerCostModel(1, CostBasis.Trades));
        Same(investor.With("c", costs), investor.With("kappa", costs), new PowerCostModel(1, PerAsset: true));
    }
}
