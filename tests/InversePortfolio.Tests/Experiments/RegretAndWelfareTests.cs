using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class RegretAndWelfareTests
{
    [Fact]
    public void Regret_and_true_welfare_loss_are_never_negative()
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var design = new[] { SyntheticDesign.Paper, SyntheticDesign.Literal, SyntheticDesign.Rolling }[seed % 3] with { Periods = 20 };
            var truth = PreferencePath.RandomWalk(PreferenceSpace.Paper.Draw(seed), seed % 4, 20, seed);
            var history = design.Simulate(truth, seed);
            var guesses = new PreferencePath(PreferenceSpace.Paper.LatinHypercube(20, seed));
            var shock = seed % 2 == 0 ? Shock.Cost(seed / 200.0) : Shock.Volatility(seed / 200.0);

            Assert.All(Regret.Of(history, truth, guesses).PerPeriod, regret => Assert.True(regret >= 0));
            Assert.Equal(
                Forward.Solve(history.Decisions[7].Market, truth[7], history.Decisions[7].Previous).Utility - Forward.Utility(
                    history.Decisions[7].Market, truth[7],
                    Forward.Solve(history.Decisions[7].Market, guesses[7], history.Decisions[7].Previous).Weights,
                    history.Decisions[7].Previous),
                Regret.Of(history, truth, guesses).PerPeriod[7], 1e-10);
            Assert.All(Welfare.ByDecision(history, truth[0], shock), loss => Assert.True(loss.Absolute >= 0));
        }
    }

    [Fact]
    public void Regret_and_welfare_match_a_two_asset_closed_form()
    {
        // With S = I and means (0.2, 0), the first weight is 1/2 + 0.1/rho and the best utility is 0.1 - rho/4 + 0.01/rho.
        var market = new Market([0.2, 0], Covariance.Dense(new double[,] { { 1, 0 }, { 0, 1 } }));
        var history = new History(["X", "Y"], [new Decision(market, [0.5, 0.5], [0.55, 0.45])]);
        static double Best(double rho) => 0.1 - rho / 4 + 0.01 / rho;

        var regret = Regret.Of(history, PreferencePath.Constant(new(2), 1), PreferencePath.Constant(new(1), 1));

        Assert.Equal(2 * 0.05 * 0.05, regret.Total, 1e-14);
        Assert.Equal((Best(2) - Best(2.6)) / Math.Abs(Best(2)), Welfare.Loss(history, new(2), Shock.Volatility(0.3)).Relative, 1e-13);
    }

    [Fact]
    public void A_small_cost_shock_costs_its_size_times_the_turnover()
    {
        var history = Exact.Simulate(Typical, 1);

        var loss = Welfare.Loss(history, Typical, Shock.Cost(1e-5));

        Assert.Equal(1e-5 * Typical.TradingCost * history.Decisions.Average(decision => decision.Turnover), loss.Absolute, 1e-10);
    }

    [Fact]
    public void Regret_grows_linearly_for_a_fixed_wrong_estimate_and_below_the_root_when_learning()
    {
        double Exponent(OnlineEstimator estimator) => Regret.GrowthExponent(MonteCarlo.Run(InvestorType.All, 6, 1, (type, trial) =>
            Regret.Simulate(SyntheticDesign.Paper, type.Preferences, estimator, trial.Seed), paired: false).SelectMany(runs => runs)).Value;

        Assert.Equal(1, Exponent(OnlineEstimator.Fixed), 0.1);
        Assert.InRange(Exponent(OnlineEstimator.Refit), 0, 0.5);
    }

    [Fact]
    public void Regret_splits_into_a_twins_and_the_rest_as_a_direct_sum_of_utilities_does()
    {
        var (path, guess) = (PreferencePath.Jump(Typical, 4, 100), PreferenceSpace.Paper.Mean);
        double Direct(PreferencePath truth) => SyntheticDesign.Paper.Simulate(truth, 1).Decisions.Select((decision, t) =>
            Forward.Solve(decision.Market, truth[t], decision.Previous).Utility - Forward.Utility(
                decision.Market, truth[t], Forward.Solve(decision.Market, guess, decision.Previous).Weights, decision.Previous)).Sum();

        var (steady, drift) = Regret.Split(SyntheticDesign.Paper, path, OnlineEstimator.Fixed, 1);

        Assert.Equal(Direct(PreferencePath.Constant(Typical, 100)), steady, 1e-9);
        Assert.Equal(Direct(path), steady + drift, 1e-9);
        Assert.True(Math.Abs(drift) > 0.01);
    }
}
