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
