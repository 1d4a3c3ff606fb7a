using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace InversePortfolio.Tests;

public class PopulationTests
{
    private static readonly FitOptions Quick = new() { Estimator = Estimator.LeastSquares };
    private static readonly double[] TwoTypes = [.. Enumerable.Range(0, 30).Select(index => index % 3 == 0 ? 4.0 : 12)];

    [Fact]
    public void With_equal_errors_one_type_has_the_closed_form_of_James_and_Stein()
    {
        const double Error = 0.5;
        double[] values = new RandomStream(1, Streams.Noise).Normals(200, 3, 1);
        Quantity eta = Recovery.Fit(Crowds.Simulate([3])["0"], Quick).Problem.Quantities[2];
        var data = new Observations(
            [new(eta, isLog: false, [.. values.Select(value => new OwnValue(value, [Error], []))])],
            traits: [],
            dates: [.. values.Select(int[] (_) => [])]);

        Mixture one = new MixtureSearch(data, 1).Ladder()[0];

        double kept = 1 - Error * Error / values.PopulationVariance();
        Assert.Equal(values.Mean(), one.Mean(0, 0), 1e-9);
        Assert.Equal(values.Mean() + kept * (values[7] - values.Mean()), one.Shrunk(7)[0], 2e-3);
        Assert.Equal(StudentT.InvCDF(0, 1, 199, 0.975) * values.StandardDeviation() / Math.Sqrt(200), one.Margin(0, 0), 1e-3);
    }

    [Fact]
    public void Exact_investors_give_the_sample_mean_and_deviation()
    {
        double[] rho = [2, 3, 3.5, 4, 6, 7];

        PanelSpread spread = Recovery.FitPanel(Crowds.Simulate(rho, Noise.None)).Spreads.Single(one => one.Name == "rho");

        Assert.Equal(rho.Mean(), spread.Mean, 1e-4);
        Assert.Equal(rho.StandardDeviation(), spread.StandardDeviation, 1e-4);
        Assert.Equal(rho.Mean() + 2.5706 * rho.StandardDeviation() / Math.Sqrt(6), spread.Upper, 1e-3);
        Assert.Equal(rho.StandardDeviation() * Math.Sqrt(5 / 0.8312), spread.StandardDeviationUpper, 1e-2);
    }

    [Fact]
    public void Two_types_are_found_with_their_shares_and_members()
    {
        Population found = Recovery.FitPanel(Crowds.Simulate(TwoTypes), Quick).Population();

        Assert.Equal(TwoTypes.Select(rho => rho == 4 ? 0 : 1), found.Investors.Values.Select(member => member.Type));
        Assert.Equal(1 / 3.0, found.Types[0].Share.Estimate.Value, 1e-3);
        Assert.Equal(4, found.Types[0]["rho"].Estimate.Value, 0.05 * 4);
        Assert.Equal(12, found.Types[1]["rho"].Estimate.Value, 0.05 * 12);
        Assert.Equal(2, found.Icl.MinBy(pair => pair.Value).Key);
    }

    [Fact]
    public void A_lognormal_continuum_is_one_type_unless_two_are_asked_for()
    {
        PanelFit fit = Recovery.FitPanel(Crowds.Simulate(Crowds.Lognormal(40, seed: 1)), Quick);

        Assert.Single(fit.Population().Types);
        Assert.Equal(2, fit.Population(2).Types.Count);
        Assert.Contains("The data favour one type", fit.Population(2).Verdict);
    }

    [Fact]
    public void The_order_of_investors_changes_nothing()
    {
        InvestorPanel panel = Crowds.Simulate(TwoTypes);
        InvestorPanel reversed = new(panel.Investors.Reverse().Select(name => KeyValuePair.Create(name, panel[name])));

        (Population first, Population second) =
            (Recovery.FitPanel(panel, Quick).Population(), Recovery.FitPanel(reversed, Quick).Population());

        Assert.All(panel.Investors, name => Assert.Equal(first[name].Shrunk["rho"], second[name].Shrunk["rho"], 1e-6));
        Assert.Equal(first.Types[1]["tau"].Upper, second.Types[1]["tau"].Upper, 1e-6);
    }

    [Fact]
    public void Shrunk_estimates_are_nearer_the_truth_and_predict_as_their_preferences_do()
    {
        double[] rho = [.. Crowds.Lognormal(60, seed: 2).Select(value => 4 * Math.Pow(value / 4, 0.25))];
        InvestorPanel panel = Crowds.Simulate(rho, Noise.Dirichlet(100), decisions: 6);

        PopulationMember[] members = [.. Recovery.FitPanel(panel, Quick).Population(1).Investors.Values];

        double Error(Func<PopulationMember, IReadOnlyDictionary<string, double>> values) => members.Zip(rho)
            .Where(pair => pair.First.Own.ContainsKey("rho")).Sum(pair => Math.Pow(Math.Log(values(pair.First)["rho"] / pair.Second), 2));
        Assert.InRange(Error(member => member.Shrunk) / Error(member => member.Own), 0, 0.7);
        Decision next = panel["0"].Decisions[5];
        Assert.Equal(
            Forward.Solve(next.Market, members[0].Preferences, next.Previous).Weights,
            members[0].Predict(next).Weights,
            (expected, actual) => Math.Abs(expected - actual) < 1e-9);
    }

    [Theory]
    [InlineData(5, null, "Telling whether there are types takes at least 6 investors")]
    [InlineData(6, 7, "Finding 7 types takes at least 21 investors")]
    [InlineData(6, 0, "The number of types")]
    public void Too_few_investors_for_the_types_are_an_error(int investors, int? types, string cause)
    {
        PanelFit fit = Recovery.FitPanel(Crowds.Simulate(TwoTypes[..investors]), Quick);

        Assert.Contains(cause, Assert.Throws<InputException>(() => fit.Population(types)).Message);
    }

    [Fact]
    public void Investors_who_plainly_differ_are_not_simulated_as_alike()
    {
        Fit fit = Recovery.Fit(Crowds.Simulate(TwoTypes[..12]).Pooled);

        Assert.Equal(Obstacle.Unlike, fit.Estimate.Fallback);
        Assert.False(BetweenInvestors.PlainlyDiffer(Recovery.FitPanel(Crowds.Simulate([.. Enumerable.Repeat(4.0, 12)]))));
    }
}
