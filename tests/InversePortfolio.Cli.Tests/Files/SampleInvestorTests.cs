using InversePortfolio.Data;
using MathNet.Numerics.Distributions;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>The recipe for data/sample-investor. Set INVPORT_WRITE_SAMPLE=1 to write the files instead of checking them.</summary>
public class SampleInvestorTests : FileCommandTest
{
    private const int Months = 240;

    // Annual figures: the mean return, the loadings on a stock factor and on a bond factor, and the fund's own volatility.
    private static readonly (string Name, double Mean, double Stocks, double Bonds, double Own, double Score)[] Funds =
    [
        ("Home stocks", 0.08, 0.14, 0, 0.06, 0.5),
        ("Foreign stocks", 0.08, 0.13, 0, 0.11, 0.6),
        ("Clean energy", 0.07, 0.13, 0, 0.18, 0.1),
        ("Oil and gas", 0.10, 0.12, -0.02, 0.19, 0.9),
        ("Property", 0.07, 0.09, 0.04, 0.12, 0.4),
        ("Bonds", 0.03, 0, 0.05, 0.02, 0.3),
    ];

    [Fact]
    public async Task The_committed_files_follow_from_this_recipe()
    {
        Check("prices", CsvText.ByDate(Funds.Select(fund => fund.Name), Enumerable.Range(0, Months + 1).Select(MonthEnd), Prices()));
        Check("scores", CsvText.Format(["asset", "score"], Funds.Select(fund => new object[] { fund.Name, fund.Score })));
        string flags = "--rho 6 --tau 0.005 --eta 0.03 --noise 2000 --seed 1";
        Check("holdings", InPercents(await Output(["simulate", "--prices", Sample("prices"), "--scores", Sample("scores"), .. Words(flags)]), 1));

        static DateOnly MonthEnd(int month) => new DateOnly(2005, 1, 1).AddMonths(month).AddDays(-1);
    }

    [Fact]
    public async Task The_sample_investor_is_recovered()
    {
        var result = await Recover("--holdings", Sample("holdings"), "--prices", Sample("prices"), "--scores", Sample("scores"));
        Assert.True((bool)result["fit"]["beatsNeverTrading"]);
        AssertRecovered(result, "rho", 6, 0.05);
        AssertRecovered(result, "tau", 0.005, 0.1);
        AssertRecovered(result, "eta", 0.03, 0.05);
    }

    private static IEnumerable<double[]> Prices()
    {
        var normal = new Normal(0, Math.Sqrt(1.0 / 12), new Random(2));
        double[] prices = [.. Funds.Select(_ => 100.0)];
        for (int month = 0; month <= Months; month++)
        {
            yield return Array.ConvertAll(prices, price => Math.Round(price, 2));
            double stocks = normal.Sample(), bonds = normal.Sample();
            prices = [.. prices.Zip(Funds, (price, fund) =>
                price * (1 + fund.Mean / 12 + fund.Stocks * stocks + fund.Bonds * bonds + fund.Own * normal.Sample()))];
        }
    }

    private static void Check(string name, string text)
    {
        if (Environment.GetEnvironmentVariable("INVPORT_WRITE_SAMPLE") == "1")
        {
            AtomicFile.WriteAllText(Sample(name), text);
        }

        Assert.Equal(File.ReadAllText(Sample(name)), text);
    }
}
