namespace InversePortfolio.Tests;

public class LimitTests
{
    private static readonly SyntheticDesign Design = SyntheticDesign.Paper with { Periods = 1, Scenarios = 60 };

    [Fact]
    public void Degenerate_problems_under_every_kind_of_limit_pass_a_certificate()
    {
        for (var seed = 0; seed < 1500; seed++)
        {
            var limited = LimitedProblem.Around(Problems.Draw(seed), seed);
            limited.AssertOptimal(limited.Solve(), $"seed {seed}");
        }
    }

    [Fact]
    public void A_solve_that_goes_on_from_far_away_agrees_with_a_cold_one()
    {
        var random = new RandomStream(1);
        for (var seed = 0; seed < 100; seed++)
        {
            var (problem, caps) = Ordinary(seed, new(1));
            var objective = Objective.Of(new MeanVarianceModel().SubjectTo(caps.Select(cap => cap.AsLimit())), 10);
            var warm = objective.CreateSolver(new(problem.Market, problem.Previous, problem.Bounds));
            for (var trial = 0; trial < 10; trial++)
            {
                var investor = new Preferences(Math.Exp(random.Uniform(-5, 9)), Math.Exp(random.Uniform(-9, 1)), 0.1);
                var cold = new LimitedProblem(problem with { Investor = investor }, caps).Solve().Weights.ToArray();
                Assert.InRange(Simd.SquaredDistance(cold, warm.Solve(objective.TermWeights(investor))), 0, 1e-14);
            }
        }
    }

    [Theory]
    [InlineData(2)]
    [InlineData(3)]
    public void Curved_costs_under_limits_pass_a_certificate(double power)
    {
        for (var seed = 0; seed < 200; seed++)
        {
            var limited = Ordinary(seed, new Preferences(3, 0.01, 0.1).With("kappa", 0.3));
            limited.AssertOptimal(
                limited.Solve(new PowerCostModel(power)), $"seed {seed}",
                (_, weight) => 0.3 * power * Math.Sign(weight) * Math.Pow(Math.Abs(weight), power - 1));
        }
    }

    [Fact]
    public void Solutions_agree_with_CVXOPT()
    {
        Assert.All(ReferenceCase.Load("limits.json"), reference =>
        {
            var market = new Market(reference.Vector("mean"), Covariance.Dense(reference.Matrix("covariance")), reference.Vector("scores"));
            var investor = new Preferences(reference.Number("rho"), reference.Number("tau"), reference.Number("eta"));
            var rows = reference.Matrix("rows");
            Cap[] caps =
            [
                .. reference.Vector("caps").Select((bound, row) =>
                    new Cap($"row {row}", [.. market.Mean.Select((_, asset) => rows[row, asset])], bound)),
                new("turnover", null, reference.Number("turnover")),
                new("leverage", null, reference.Number("leverage")),
            ];
            var bounds = new WeightBounds(reference.Number("lower"), reference.Number("upper"));

            var answer = new LimitedProblem(new(market, investor, reference.Vector("previous"), bounds), caps).Solve();

            Assert.All(answer.Weights.Zip(reference.Vector("weights")), pair => Assert.Equal(pair.Second, pair.First, 1e-7));
            Assert.Equal(reference.Number("utility"), answer.Utility, 1e-9);
        });
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void A_shadow_price_is_the_utility_gained_by_loosening_its_limit(bool cvar)
    {
        PortfolioModel model = cvar ? new CvarModel() : new MeanVarianceModel();
        var priced = 0;
        for (var seed = 0; seed < 60; seed++)
        {
            var limited = Ordinary(seed, new Preferences(cvar ? 0.3 : 3, 0.01, 0.1));
            var answer = limited.Solve(model);
            foreach (var cap in limited.Caps)
            {
                var looser =
                    limited with { Caps = [.. limited.Caps.Select(other => other == cap ? cap with { Bound = cap.Bound + 1e-6 } : other)] };
                var gain = (looser.Solve(model).Utility - answer.Utility) / 1e-6;
                Assert.InRange(cap.Value(answer.Weights, limited.Problem.Previous), double.MinValue, cap.Bound + 1e-8);

                // Limits that say the same thing share one price, and loosening just one of them gains nothing.
                Assert.InRange(gain, -1e-4, answer.ShadowPrices[cap.Name] + 1e-4);
                priced += gain > 1e-3 && Math.Abs(gain - answer.ShadowPrices[cap.Name]) < 1e-4 ? 1 : 0;
            }
        }

        Assert.InRange(priced, 30, 1000);
    }

    [Fact]
    public void A_binding_cap_on_one_of_two_assets_has_its_closed_form_price()
    {
        var market = new Market([0.1, 0.02], Covariance.Dense(new[,] { { 0.04, 0 }, { 0, 0.01 } }));

        var answer = Forward.Solve(market, new(2), model: new MeanVarianceModel().SubjectTo(Limit.Group("stocks", ["A01"], atMost: 0.6)));

        Assert.Equal(0.6, answer.Weights[0], 1e-12);
        Assert.Equal(0.1 - 2 * 0.04 * 0.6 - (0.02 - 2 * 0.01 * 0.4), answer.ShadowPrices["stocks"], 1e-10);
    }

    [Theory]
    [InlineData(false)]
    [InlineData(true)]
    public void Limits_that_conflict_are_named_with_the_date_and_the_others_are_not(bool cvar)
    {
        var model = (cvar ? new CvarModel() : (PortfolioModel)new MeanVarianceModel()).SubjectTo(
            Limit.Group("harmless", ["A03"], atMost: 0.5), Limit.Group("bonds", ["A01", "A02"], atLeast: 0.6), Limit.Turnover(0.3));

        var error = Assert.Throws<InputException>(() => (Design with { Model = model }).Simulate(new Preferences(3), 1));

        Assert.Contains("bonds at least 0.6 and turnover at most 0.3 in period 1", error.Message);
        Assert.DoesNotContain("harmless", error.Message);
    }

    [Fact]
    public void A_limit_that_cannot_be_read_or_solved_is_refused_by_name()
    {
        string Refusal(Func<Limit> limit) => Assert.Throws<InputException>(
            () => (Design with { Model = new MeanVarianceModel().SubjectTo(limit()) }).Simulate(new Preferences(3), 1)).Message;

        Assert.Contains("'tech' has the asset 'MSFT'", Refusal(() => Limit.Group("tech", ["A01", "MSFT"], atMost: 0.5)));
        Assert.Contains("'carbon' has no values to bound in period 1", Refusal(() => Limit.Exposure("carbon", atMost: 1)));
        Assert.Contains("limits on score conflict", Refusal(() => Limit.Exposure("score", atMost: 0.2, atLeast: 0.3)));
        Assert.Contains("limit on spread", Refusal(() => Limit.On(Term.Absolute("spread"), atLeast: 0.1)));
        Assert.Contains("leverage at most 0.9", Refusal(() => Limit.Leverage(0.9)));
    }

    [Fact]
    public void Simulated_noise_respects_the_limits()
    {
        var model = new MeanVarianceModel().SubjectTo(Limit.Turnover(0.3), Limit.Group("first", ["A01", "A02", "A03"], 0.35, 0.25));
        foreach (var noise in new[] { Noise.Dirichlet(100), Noise.ClippedGaussian(0.03), Noise.Beliefs(0.05) })
        {
            var history = (SyntheticDesign.Paper with { Model = model, Noise = noise }).Simulate(new Preferences(3, 0.01), 1);

            Assert.Equal(0.3, history.Decisions.Max(decision => decision.Turnover), 1e-8);
            Assert.All(history.Decisions, decision => Assert.InRange(decision.Weights.Take(3).Sum(), 0.25 - 1e-8, 0.35 + 1e-8));
        }
    }

    [Fact]
    public void Holdings_far_outside_a_limit_or_a_bound_are_an_error()
    {
        var history = SyntheticDesign.Paper.Simulate(new Preferences(3, 0.01), 1);
        var error = Assert.Throws<InputException>(
            () => Recovery.Fit(history, new() { Model = new MeanVarianceModel().SubjectTo(Limit.Turnover(0.2)) }));
        Assert.Matches(@"far outside the limit turnover at most 0.2: it is [\d.]+ in period \d+", error.Message);

        var market = new Market(new double[60], Covariance.Dense(Problems.Matrix(60, 60, (i, j) => i == j ? 0.04 : 0)));
        foreach (var (largest, when) in new[] { (0.11, "in period 1"), (0.04, "on average") })
        {
            double[] weights = [largest, .. Enumerable.Repeat((1 - largest) / 59, 59)];
            var capped = new History(
                [.. weights.Select(
                    (_, asset) => $"S{asset}")], [.. Enumerable.Range(0, 12).Select(_ => new Decision(market, weights, weights))],
                new WeightBounds(0, 0.02));
            Assert.Contains($"S0 {when} is {largest}", Assert.Throws<InputException>(() => Recovery.Fit(capped)).Message);
        }
    }

    private static LimitedProblem Ordinary(int seed, Preferences investor)
    {
        var decision = Design.Simulate(new Preferences(5), seed).Decisions[0];
        var bounds = seed % 2 == 0 ? WeightBounds.LongOnly : new WeightBounds(-0.2, 0.5);
        return LimitedProblem.Around(new(decision.Market, investor, [.. decision.Weights], bounds), seed);
    }
}
