using System.Globalization;
using System.Text;

namespace InversePortfolio.Data.Tests;

/// <summary>One investor's five files give the same numbers with any separator, encoding, letter case, date spelling and order.</summary>
public class SavedOtherwiseTests : Scratch
{
    private static readonly DateOnly[] Months = MonthEnds("2021-01-01", 18);
    private static readonly string[] Tickers = ["ALDR", "BRCH", "CÈDR"];
    private static readonly string[] Cusips = ["011111101", "022222102", "033333103"];

    private static readonly string[] DateFormats =
    [
        "yyyy-MM-dd", "M/d/yyyy", "dd/MM/yyyy", "d.M.yyyy", "dd-MMM-yy", "MMMM d, yyyy", "yyyyMMdd", "yyyy/MM/dd", "ddMMMyyyy",
        "yyyy-MM-dd 00:00:00", "yyyy-MM-ddT00:00:00+09:00",
    ];

    private static readonly Encoding[] Encodings =
        [new UTF8Encoding(false), new UTF8Encoding(true), Encoding.Unicode, Encoding.BigEndianUnicode, Encoding.Latin1];

    [Fact]
    public void Any_way_of_saving_gives_the_same_numbers()
    {
        double[] expected = Numbers(random: null);
        Assert.Equal(5 * 13, expected.Length);

        Assert.All(Enumerable.Range(0, 40), seed => AssertClose(expected, Numbers(new Random(seed))));
    }

    private static IEnumerable<object[]> ByAsset(DateOnly[] days, string[] names, Func<int, int, double> number) =>
        days.SelectMany((day, row) => names.Select((name, asset) => new object[] { day, name, number(row, asset) }));

    private double[] Numbers(Random random)
    {
        double[][] levels = Walks(Months.Length, Tickers.Length);
        string holdings = Write("date,cusip,market value", ByAsset(Months[12..], Cusips, (row, asset) => 1000.25 + row * asset), random);
        string prices = Write("date,ALDR,BRCH,CÈDR", Months.Select((day, row) => (object[])[day, .. levels[row].Cast<object>()]), random);
        string scores = Write("date,ticker,score", ByAsset([Months[0], Months[14]], Tickers, (row, asset) => 5.5 * asset + row), random);
        string link = Write("cusip,ticker,start", Cusips.Zip(Tickers, (cusip, ticker) => new object[] { cusip, ticker, Months[0] }), random);
        var covariates = CovariateTable.Read(Write("date,vix", Months.Select((day, row) => new object[] { day, 10.5 + row }), random));

        History history = InvestorData.Read(holdings, prices, scores: scores, options: new() { Window = 12, Link = link }).History;

        int[] order = [.. Tickers.Select(ticker => AssetNames.Positions(history.Assets)[ticker])];
        return [.. history.Decisions.SelectMany(decision => order
            .SelectMany(at => new[] { decision.Weights[at], decision.Previous[at], decision.Market.Mean[at], decision.Market.Scores[at] })
            .Append(covariates.At("vix", decision.Date.Value)))];
    }

    /// <summary>Without <paramref name="random"/>, as a plain CSV file.</summary>
    private string Write(string headings, IEnumerable<object[]> table, Random random)
    {
        T Pick<T>(params T[] choices) => choices[random?.Next(choices.Length) ?? 0];
        (string separator, string mark) = Pick((",", "."), (";", ","), (";", "."), ("\t", "."), ("\t", ","), ("|", "."));
        (string dates, Encoding encoding, bool quotesAll) = (Pick(DateFormats), Pick(Encodings), Pick(false, true));
        Func<string, string> inCase = Pick<Func<string, string>>(text => text, text => text.ToUpperInvariant(), text => text.ToLowerInvariant());
        object[][] rows = [.. table];
        int[] columns = [.. Enumerable.Range(0, rows[0].Length)];
        random?.Shuffle(rows);
        random?.Shuffle(columns);

        string text = string.Join(Pick("\n", "\r\n"), rows.Prepend([.. headings.Split(',')]).Select(Line));
        return Save([.. encoding.GetPreamble(), .. encoding.GetBytes(inCase(text))], $"{WordList.Fold(headings)}.csv");

        string Line(object[] row) => string.Join(separator, columns.Select(at => Quoted(row[at] switch
        {
            DateOnly day => day.ToDateTime(TimeOnly.MinValue).ToString(dates, CultureInfo.InvariantCulture),
            double number => number.ToString(CultureInfo.InvariantCulture).Replace(".", mark, StringComparison.Ordinal),
            var name => (string)name,
        })));

        string Quoted(string cell) => quotesAll || cell.Contains(separator, StringComparison.Ordinal) ? $"\"{cell}\"" : cell;
    }
}
