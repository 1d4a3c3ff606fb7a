namespace InversePortfolio.Data.Tests;

public class NextDecisionTests
{
    private static readonly History Tracker = MadeUpFund.Markets.Simulate(new(MadeUpFund.Truth) { Benchmark = Benchmark.Habit(4) }, 1);

    [Fact]
    public void Unseen_decisions_are_matched_as_the_universe_grows()
    {
        Fit fit = Recovery.Fit(Tracker.Take(30));

        Assert.Equal((4, 5), (Tracker.Decisions[29].Universe.Count, Tracker.Decisions[^1].Universe.Count));
        Assert.All(Tracker.Decisions.Skip(30), decision => AssertSame(decision.Weights, fit.Predict(decision).Weights));
    }

    [Fact]
    public void The_next_portfolio_is_the_one_that_the_investor_goes_on_to_choose()
    {
        History whole = MadeUpFund.Markets.Simulate(new(MadeUpFund.Truth) { Benchmark = Benchmark.Previous }, 1);
        InvestorData data = Data(whole.Take(50), months: 76).WithBenchmark(Benchmark.Previous);

        Prediction next = Recovery.Fit(data.History).Predict(data.Next());

        Assert.Equal(whole.Decisions[50].Date, next.Date);
        AssertSame(whole.Decisions[50].Previous, next.Previous);
        AssertSame(whole.Decisions[50].Weights, next.Weights);
    }

    [Fact]
    public void With_no_later_prices_an_exact_investor_stays_put()
    {
        InvestorData data = Data(MadeUpFund.Markets.Simulate(new(MadeUpFund.Truth), 1), months: 85);

        AssertSame(new double[5], Recovery.Fit(data.History).Predict(data.Next()).Trades);
    }

    [Fact]
    public void A_fit_under_other_beliefs_refuses_the_original_market_and_takes_a_chosen_one()
    {
        InvestorData data = Data(Tracker.Take(50), months: 76);
        static Market Shrunk(Decision decision) => decision.Market.WithMean([.. decision.Market.Mean.Select(mean => mean / 2)]);
        Fit shrunk = Recovery.Fit(data.History.WithMarkets(Shrunk));
        Fit shorter = Recovery.Fit(data.WithOptions(new() { Window = 12 }).History.Take(30));
        Decision next = data.Next();

        Assert.Contains("WithMarket", Assert.Throws<InputException>(() => shrunk.Predict(next)).Message, StringComparison.Ordinal);
        Assert.Throws<InputException>(() => shorter.Predict(next));
        Assert.Equal(
            Recovery.Fit(data.History).Predict(next).Weights,
            shrunk.Predict(next.WithMarket(Shrunk(next))).Weights,
            (left, right) => Math.Abs(left - right) < 1e-4);
    }

    [Fact]
    public void A_pooled_fit_knows_whose_decision_is_next()
    {
        PortfolioModel model = new MeanVarianceModel().Varying("rho", "second", at => at.Investor == "I002" ? 1 : 0);
        var investor = new SimulatedInvestor(MadeUpFund.Truth.With("rho:second", 0.5)) { Model = model, Benchmark = Benchmark.Previous };
        InvestorPanel whole = MadeUpFund.Markets.SimulatePanel([investor, investor], 1);
        var past = new InvestorPanel(whole.Investors.Select(name => KeyValuePair.Create(name, whole[name].Take(50))));
        Fit fit = Recovery.Fit(past.Pooled, new() { Model = model });
        Decision unseen = whole["I002"].Decisions[50];

        AssertSame(unseen.Weights, fit.Predict(unseen).Weights);
        AssertSame(unseen.Weights, fit.Predict(past.Pooled.Next(unseen.Market, unseen.Previous, investor: "I002")).Weights);
    }

    [Fact]
    public void The_frame_has_a_row_for_each_weight_that_could_be_chosen()
    {
        Fit fit = Recovery.Fit(MadeUpFund.Markets.Simulate(new(MadeUpFund.Truth) { Noise = Noise.Dirichlet() }, 1));

        var frame = fit.ToFrame();

        Assert.Equal(["decision", "date", "asset", "previous", "held", "fitted", "residual"], frame.ColumnKeys);
        Assert.Equal(39 * 4 + 21 * 5, frame.RowCount);
        Assert.Equal(fit.Loss, frame["residual"].Values.Sum(residual => residual * residual), 1e-12);
        Assert.Equal(("Late", fit.FittedWeights[^1][4]), (frame.GetColumn<string>("asset").Values.Last(), frame["fitted"].Values.Last()));
    }

    private static InvestorData Data(History history, int months) =>
        InvestorData.From(MadeUpFund.Holdings(history), MadeUpFund.Prices(months), MadeUpFund.Scores, MadeUpFund.Options);

    private static void AssertSame(IEnumerable<double> expected, IEnumerable<double> actual) =>
        Assert.Equal(expected, actual, (left, right) => Math.Abs(left - right) < 1e-6);
}
