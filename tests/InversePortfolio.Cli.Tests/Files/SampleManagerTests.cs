using System.Globalization;
using InversePortfolio.Data;
using MathNet.Numerics.Distributions;
using static System.FormattableString;

namespace InversePortfolio.Cli.Tests.Files;

/// <summary>The recipe for data/sample-manager. Set INVPORT_WRITE_SAMPLE=1 to write the files instead of checking them.</summary>
public class SampleManagerTests : FileCommandTest
{
    private const int Months = 108;

    private static readonly DateOnly Renamed = new(2021, 8, 2);
    private static readonly DateOnly FirstInDollars = new(2023, 1, 3);
    private static readonly string[] Truth = Words("--rho 40 --tau 0.01 --eta 0.01 --trade-months 3,6,9,12");

    private static readonly Stock[] Stocks =
    [
        new(90001, "ALDR", "011111101", "ALDER CORP", 18),
        new(90002, "BRCH", "22222B101", "BIRCH ENERGY INC", 38),
        new(90003, "CEDR", "033333105", "CEDAR FOODS CO", 24) { Former = ("CDAR", "03333A104") },
        new(90004, "DUNE", "044444107", "DUNE MINING INC", 33),
        new(90005, "ELM", "055555205", "ELM HOLDINGS INC", 14) { Class = "B" },
        new(90006, "FIRS", "066666108", "FIRST FIR BANCORP", 27),
    ];

    [Fact]
    public async Task The_committed_files_follow_from_this_recipe()
    {
        double[][] returns = Returns();
        Check("prices.csv", CsvText.Format(["PERMNO", "date", "TICKER", "RET"],
            from stock in Stocks.Index()
            from month in Enumerable.Range(0, Months)
            let day = MonthEnd(month)
            select new object[] { stock.Item.Permno, Packed(day), stock.Item.On(day).Ticker, returns[month][stock.Index] }));
        Check("link.csv", CsvText.Format(
            ["PERMNO", "NAMEDT", "NAMEENDT", "NCUSIP", "TICKER", "SHRCLS", "COMNAM"], Stocks.SelectMany(LinkRows)));
        Check("scores.csv", CsvText.Format(
            ["Ticker", "Fiscal Year", "Published", "ESG Risk", "Controversy"],
            Scores().Select(row => new object[] { row.Stock.Symbol, row.Year, row.Published, row.Score, row.Stock.Permno % 4 })));

        // The investor is simulated on clean files, so that nothing but the test below depends on the joining.
        string tickers = string.Join(',', Stocks.Select(stock => stock.Ticker));
        string cleanReturns = Save(CsvText.ByDate(tickers.Split(','), Enumerable.Range(0, Months).Select(MonthEnd), returns), "returns.csv");
        string cleanScores = Save(
            CsvText.Format(["date", "asset", "score"], Scores().Select(row => new object[] { row.Published, row.Stock.Ticker, row.Score })),
            "scores.csv");
        string holdings = await Output(["simulate", "--prices", cleanReturns, "--returns", "--scores", cleanScores, .. Truth]);
        foreach (string[] cells in holdings.TrimEnd().Split('\n').Skip(1).Select(line => line.Split(',')))
        {
            var day = DateOnly.Parse(cells[0], CultureInfo.InvariantCulture);
            if (day.Month % 3 == 0)
            {
                CheckFilings(day, Array.ConvertAll(cells[1..], cell => double.Parse(cell, CultureInfo.InvariantCulture)));
            }
        }
    }

    [Fact]
    public async Task One_command_takes_the_four_files_to_the_manager_s_preferences_and_a_report()
    {
        string report = Save("", "report.html");
        var result = await Recover(
            "--holdings", PathOf("filings"), "--link", PathOf("link.csv"), "--prices", PathOf("prices.csv"), "--returns",
            "--scores", PathOf("scores.csv"), "--column", "score=ESG Risk", "--resamples", "0", "--report", report);
        Assert.Equal(16, (int)result["observations"]);
        AssertRecovered(result, "rho", 40, 0.001);
        AssertRecovered(result, "tau", 0.01, 0.001);
        AssertRecovered(result, "eta", 0.01, 0.001);
        Assert.Contains("by CUSIP through link.csv", File.ReadAllText(report), StringComparison.Ordinal);
    }

    [Fact]
    public async Task Groups_are_matched_through_the_link_table_too()
    {
        string groups = Save("ISIN,sector\nUS0111111015,Trees\nUS22222B1015,Trees\n", "groups.csv");
        var (code, _, notes) = await Run(
            "recover", "--holdings", PathOf("filings"), "--link", PathOf("link.csv"), "--prices", PathOf("prices.csv"), "--returns",
            "--groups", groups, "--resamples", "0");
        Assert.Equal(0, code);
        Assert.Matches("In no group: (('(CEDR|DUNE|ELM|FIRS)')(, | and |[.])){4}", notes);
    }

    private static DateOnly MonthEnd(int month) => new DateOnly(2015, 2, 1).AddMonths(month).AddDays(-1);

    private static string Packed(DateOnly day) => day.ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    private static double[][] Returns()
    {
        var normal = new Normal(0, Math.Sqrt(1.0 / 12), new Random(3));
        return [.. Enumerable.Range(0, Months)
            .Select(_ => 0.09 / 12 + 0.14 * normal.Sample())
            .Select(market => Array.ConvertAll(Stocks, _ => Math.Round(market + 0.18 * normal.Sample(), 6)))];
    }

    private static IEnumerable<(Stock Stock, int Year, DateOnly Published, double Score)> Scores()
    {
        var noise = new Normal(0, 2, new Random(4));
        return
            from stock in Stocks
            from year in Enumerable.Range(2018, 5)
            select (stock, year, new DateOnly(year + 1, 4, 15), Math.Round(stock.Score + noise.Sample(), 1));
    }

    private static IEnumerable<object[]> LinkRows(Stock stock)
    {
        (DateOnly From, DateOnly To) all = (new(2010, 1, 4), new(2023, 12, 29));
        (DateOnly From, DateOnly To)[] spells = stock.Former is null ? [all] : [(all.From, Renamed.AddDays(-1)), (Renamed, all.To)];
        return spells.Select(spell => new object[]
        {
            stock.Permno, Packed(spell.From), Packed(spell.To), stock.On(spell.From).Cusip[..8], stock.On(spell.From).Ticker,
            stock.Class, stock.Name,
        });
    }

    /// <summary>One quarter's filing is wrong and restated, and another's leaves out a stock that an amendment adds.</summary>
    private static void CheckFilings(DateOnly day, double[] weights)
    {
        (Stock Stock, double Dollars)[] held = [.. Stocks.Zip(weights, (stock, weight) => (stock, 4e9 * weight)).Where(row => row.Item2 > 0)];
        DateOnly filed = day.AddDays(44), amended = day.AddDays(135);
        switch (day)
        {
            case { Year: 2021, Month: 3 }:
                CheckFiling(day, filed, null, [(held[0].Stock, 10 * held[0].Dollars), .. held[1..]]);
                CheckFiling(day, filed.AddDays(9), "RESTATEMENT", held);
                break;
            case { Year: 2022, Month: 9 }:
                CheckFiling(day, filed, null, held[1..]);
                CheckFiling(day, amended, "NEW HOLDINGS", held[..1]);
                break;
            default:
                CheckFiling(day, filed, null, held);
                break;
        }
    }

    private static void CheckFiling(DateOnly day, DateOnly filed, string? amendment, (Stock Stock, double Dollars)[] held)
    {
        string accession = Invariant($"0000000009-{filed:yy}-{filed.DayOfYear:000000}");
        string form = amendment is null ? "13F-HR" : "13F-HR/A";
        long[] values = Array.ConvertAll(held, row => (long)Math.Round(row.Dollars / (filed < FirstInDollars ? 1000 : 1)));
        string kind = amendment is null ? "" : $"<amendmentInfo><amendmentType>{amendment}</amendmentType></amendmentInfo>";
        IEnumerable<string> entries = held.Zip(values, (row, value) => Invariant(
            $"<infoTable><nameOfIssuer>{row.Stock.Name}</nameOfIssuer><cusip>{row.Stock.On(day).Cusip}</cusip><value>{value}</value></infoTable>"));
        Check($"filings/{accession}.txt", Invariant($"""
            <SEC-DOCUMENT>{accession}.txt : {Packed(filed)}
            <SEC-HEADER>
            ACCESSION NUMBER: {accession}
            CONFORMED SUBMISSION TYPE: {form}
            CONFORMED PERIOD OF REPORT: {Packed(day)}
            FILED AS OF DATE: {Packed(filed)}
            CENTRAL INDEX KEY: 0000000009
            </SEC-HEADER>
            <DOCUMENT>
            <TYPE>{form}
            <TEXT>
            <XML>
            <edgarSubmission xmlns="http://www.sec.gov/edgar/thirteenffiler"><formData>
            <coverPage><reportCalendarOrQuarter>{day:MM-dd-yyyy}</reportCalendarOrQuarter>{kind}</coverPage>
            <summaryPage><tableEntryTotal>{held.Length}</tableEntryTotal><tableValueTotal>{values.Sum()}</tableValueTotal></summaryPage>
            </formData></edgarSubmission>
            </XML>
            </TEXT>
            </DOCUMENT>
            <DOCUMENT>
            <TYPE>INFORMATION TABLE
            <TEXT>
            <XML>
            <informationTable xmlns="http://www.sec.gov/edgar/document/thirteenf/informationtable">
            {string.Join('\n', entries)}
            </informationTable>
            </XML>
            </TEXT>
            </DOCUMENT>
            </SEC-DOCUMENT>

            """));
    }

    private static string PathOf(string name) => Path.Combine(Needs.Repository, "data", "sample-manager", name);

    private static void Check(string name, string text)
    {
        if (Environment.GetEnvironmentVariable("INVPORT_WRITE_SAMPLE") == "1")
        {
            AtomicFile.WriteAllText(PathOf(name), text);
        }

        Assert.Equal(File.ReadAllText(PathOf(name)), text);
    }

    private sealed record Stock(int Permno, string Ticker, string Cusip, string Name, double Score)
    {
        public (string Ticker, string Cusip)? Former { get; init; }

        public string Class { get; init; } = "";

        /// <summary>As the vendor of scores writes it.</summary>
        public string Symbol => Class.Length > 0 ? $"{Ticker}-{Class}" : Ticker;

        public (string Ticker, string Cusip) On(DateOnly day) => day < Renamed && Former is { } former ? former : (Ticker, Cusip);
    }
}
