using static InversePortfolio.Tests.Investors;

namespace InversePortfolio.Tests;

public class IdentificationTests
{
    [Fact]
    public void Without_trades_tau_is_bounded_below_where_the_first_trade_would_start()
    {
        var history = (Exact with { Periods = 30 }).Simulate(new Preferences(2, 4, 0.5), 1);

        var free = Fits.LeastSquares(history);
        var tau = Fits.LeastSquares(history, new() { Fixed = { ["rho"] = 2, ["eta"] = 0.5 } })["tau"];

        Assert.All(free.Bootstrap().Intervals, parameter => Assert.Null(parameter.Estimate));
        Assert.Equal(Reasons.NoPoint(Reasons.FewTrades(0, 30), "tau", hasLower: true, hasUpper: false), free["tau"].Why);
        Assert.Equal(ParameterStatus.NotIdentified, free["rho"].Status);
        Assert.False(free.Validation.BeatsNeverTrading);
        Assert.All(
            [.. free.Profile("eta", [0, 0.1, 5, 50]), .. free.Profile("rho", [0.01, 1, 500])], loss => Assert.InRange(loss, 0, 1e-12));
        var spreads = history.Decisions.Select(decision => decision.Market)
            .Select(m => Enumerable.Range(0, 10)
                .Select(i => m.Mean[i] - 0.5 * m.Scores[i] - 2 * Enumerable.Range(0, 10).Sum(j => 0.1 * m.Covariance[i, j])))
            .Select(marginals => marginals.Max() - marginals.Min());
        Assert.Equal(spreads.Max() / 2, tau.Lower, 1e-8);
        Assert.Equal(double.PositiveInfinity, tau.Upper);
    }

    [Fact]
    public void Noise_does_not_give_a_never_trader_a_point_estimate()
    {
        var withPoints = MonteCarlo.Run(60, 1, trial =>
            Recovery.Fit((SyntheticDesign.Paper with { Periods = 30 }).Simulate(new Preferences(2, 4, 0.5), trial.Seed)).Parameters.Any(
                p => p.Estimate is not null));

        // A chance fit to noise is a false positive of a 5% test.
        Assert.InRange(withPoints.Count(found => found), 0, 6);
    }

    [Fact]
    public void Changes_that_rounding_explains_are_not_trades_and_give_no_point()
    {
        var markets = Exact.Simulate(Typical, 1);
        var random = new RandomStream(1);
        var wobbling = markets.Changed((decision, _) =>
        {
            var weights = Portfolios.Equal(10);
            weights[random.Below(5)] += 0.01;
            weights[5 + random.Below(5)] -= 0.01;
            return new Decision(decision.Market, Portfolios.Equal(10), weights);
        });

        var fit = Fits.LeastSquares(new History(markets.Assets, wobbling.Decisions) { Resolution = 0.01 });

        Assert.Equal(0, fit.Diagnostics.TradingPeriods);
        Assert.All(fit.Parameters, parameter => Assert.Null(parameter.Estimate));
    }

    [Fact]
    public void On_the_literal_design_the_fit_is_as_good_as_the_truth_and_its_sets_hold_the_truth()
    {
        var statuses = MonteCarlo.Run(300, 11, trial =>
        {
            var investor = PreferenceSpace.Paper.Draw(trial.Seed);
            var fit = Fits.LeastSquares((SyntheticDesign.Literal with { Periods = 10 }).Simulate(investor, trial.Seed));
            Assert.InRange(fit.Loss, 0, 1e-16);
            Assert.All(fit.Parameters, parameter => Assert.True(parameter.Contains(investor[parameter.Name]), $"{trial}: {parameter}"));
            Assert.All(fit.Parameters.Where(p => p.Estimate is not null), p => Assert.Equal(investor[p.Name], p.Estimate.Value, 1e-4));
            return fit["rho"].Status;
        });

        Assert.Equal(3, statuses.Distinct().Count());
    }

    [Fact]
    public void Intervals_of_least_squares_cover_about_95_percent()
    {
        var covered = MonteCarlo.Run(400, 1, trial =>
            Fits.LeastSquares((SyntheticDesign.Paper with { Periods = 50 }).Simulate(Typical, trial.Seed)).Parameters.Select(
                p => p.Contains(Typical[p.Name])).ToList());

        Assert.All(Enumerable.Range(0, 3), p => Assert.InRange(Measured.Share(covered.Select(flags => flags[p])).Value, 0.92, 0.99));
    }

    [Fact]
    public void Equal_scores_leave_eta_unidentified_and_no_scores_fix_it()
    {
        var history = SyntheticDesign.Paper.Simulate(new Preferences(3, 0.1), 1);

        var equal = Fits.LeastSquares(
            history.WithMarkets(market => new Market(market.Mean, market.Covariance, [.. market.Mean.Select(_ => 0.4)])));
        var absent = Fits.LeastSquares(history.WithMarkets(market => new Market(market.Mean, market.Covariance)));

        Assert.Equal((ParameterStatus.NotIdentified, ParameterStatus.Fixed), (equal["eta"].Status, absent["eta"].Status));
        Assert.Equal(nameof(Reasons.EqualAssets), equal["eta"].Why.Code);
        Assert.Equal(absent["rho"].Estimate.Value, equal["rho"].Estimate.Value, 1e-4);
        Assert.Equal(0, equal.Bootstrap()["rho"].LostResamples);
        Assert.Equal(double.PositiveInfinity, equal.Diagnostics.JacobianCondition);
    }

    [Fact]
    public void An_investor_who_ignores_returns_has_rho_bounded_below_only()
    {
        var history = SyntheticDesign.Paper.Simulate(new Preferences(1e7), 2);

        var rho = Fits.LeastSquares(history)["rho"];

        Assert.Equal((ParameterStatus.Bounded, null, double.PositiveInfinity), (rho.Status, rho.Estimate, rho.Upper));
        Assert.True(rho.Lower > 50);
    }

    [Fact]
    public void Diagnostics_find_twins_singular_covariances_and_a_single_active_set()
    {
        var market = new Market([0.1, 0.1, 0.05], Covariance.Dense(new double[,] { { 1, 1, 0 }, { 1, 1, 0 }, { 0, 0, 1 } }));
        double[] held = [0.25, 0.25, 0.5];

        var degenerate = Fits.LeastSquares(new History(["X", "Y", "Z"], [new(market, held, held), new(market, held, held)])).Diagnostics;
        var healthy = Fits.LeastSquares(Exact.Simulate(Typical, 1)).Diagnostics;

        Assert.Equal((2, 1, 3), (degenerate.SingularCovariances, degenerate.DistinctActiveSets, degenerate.Warnings.Count));
        Assert.Equal([("X", "Y")], degenerate.RedundantAssets);
        Assert.Empty(healthy.Warnings);
        Assert.InRange(healthy.JacobianCondition, 1, 100);
    }

    [Fact]
    public void Validation_uses_only_the_first_80_percent_and_says_when_the_model_fails()
    {
        var history = SyntheticDesign.Paper.Simulate(Typical, 1);
        var retired = history.Changed(
            (decision, t) => t < 80 ? decision : new Decision(decision.Market, decision.Previous, decision.Previous));
        var heldOut = history.With([.. history.Decisions.Skip(80)]);

        var validation = Fits.LeastSquares(history).ValidateAgainst(Typical);

        Assert.Equal(Math.Sqrt(Recovery.Loss(heldOut, Fits.LeastSquares(history.Take(80)).Minimiser) / 200), validation.Model.Rmse, 1e-12);
        Assert.True(validation.BeatsNeverTrading && validation.Model.PredictiveRegret < validation.NeverTrades.PredictiveRegret / 100);
        Assert.StartsWith("fails: The model predicts no better than never trading", Fits.LeastSquares(retired).ToString());
        Assert.Null(Fits.LeastSquares(history.Take(7)).Validation);
    }
}
