using System.Text;

namespace InversePortfolio.Data.Tests;

/// <summary>Damages good files at random. Whatever comes of it must be a sound history, or an <see cref="InputException"/>.</summary>
public class FuzzTests : Scratch
{
    private static readonly string[] Junk =
    [
        "", ",", ";", "\t", "\n", "\r", "\n\n", "\"", "'", "-", ".", "%", "$", "(", "0", "-1", "1e99", "1e-320", "9999999999",
        "1,234", "NaN", "null", "date", "asset", "Total", "Close", "A", "é", "\uFEFF", "\0", "٣", "2024", "45322",
        "01/02/03", "1700-01-01", "2199-12", "Feb", "M", "Q", " ", "as of 1 May 2024", "ticker", "value", "fund", "Put", "Short", "SEK",
        "#REF!", "<",
    ];

    private static readonly DateOnly[] Months = MonthEnds("2023-06-30", 10);

    private static readonly Dictionary<string, string> Sound = new()
    {
        ["holdings"] = "date,A,B\n2024-01-31,0.5,0.5\n2024-02-29,0.25,0.75\n2024-03-31,1,0\n",
        ["prices"] = Wide("A,B", Months, Walks(10, 2)),
        ["scores"] = "asset,score\nA,0.25\nB,0.5\n",
    };

    public static TheoryData<string, string> Seeds => new()
    {
        { "holdings", Sound["holdings"] },
        { "holdings", "Report\n\nDate;Ticker;Value\n31.01.2024;A;1.000,50 €\n;B;20\n29.02.2024;B;30\n29.02.2024;Total;30\n" },
        { "holdings", "Fund,Jan 2024,Feb 2024\nA,50%,25%\nB,50%,75%\n" },
        { "holdings", Expand("X / As of J / ticker,value / A,750 / B,250 / Total,1000 / Footer / X / As of F / ticker,value / A,500 / B,500") },
        { "holdings", Expand("date,fund,ticker,cusip,putCall,value / J,X,A,01,,700 / J,X,A,01,,50 / J,X,B,02,Put,9 / F,X,,01,,500 / F,X,B,02,,500") },
        { "holdings", Expand("date,symbol,side,ccy,units,price / J,A,Long,USD,75,10 / J,B,Long,USD,5,50 / F,A,Long,USD,50,10 / F,B,Long,USD,9,50") },
        { "holdings", Expand("Ticker,Name,J,F / A,Alder,750,500 / B,Birch,250,500") },
        { "holdings", Expand("\"Index\" \"A\" \"B\" / J 0.5 0.5 / F 0.25 0.75") },
        { "prices", Sound["prices"] },
        { "prices", ",A,B\nDates,PX_LAST,PX_LAST\n" + Sound["prices"][9..] },
        { "prices", "Name,A,B\nCode,1(RI),2(RI)\nCURRENCY,U$,U$\n" + Sound["prices"][9..] },
        { "prices", "Index,A.Adjusted,B.Adjusted\n" + Sound["prices"][9..] },
        { "prices", "A,,B\nDate,PX_LAST,Date,PX_LAST\n" + EachMonth(day => $"{day:O},{50 + day.Month},{day:O},{day.Day}\n") },
        { "prices", "Date,Ticker,Open,Close\n" + EachMonth(day => $"{day:yyyy-MM}-01,A,1,{50 + day.Month}\n{day:yyyy-MM}-01,B,1,{day.Day}\n") },
        { "returns", "PERMNO,date,TICKER,DLRET,RET\n" + EachMonth(day => $"10001,{day:O},A,,0.0{day.Month}\n10002,{day:O},B,,-0.0{day.Day}\n") },
        { "prices", "Price,Close,Close\nTicker,A,B\nDate,,\n" + Sound["prices"][9..] },
        { "returns", Wide("A,B", Months, [.. Walks(10, 2).Select(row => new[] { Math.Round(row[0] - 100, 2), Math.Round(row[1] - 100, 2) })]) },
        { "moments", "date,asset,mean,A,B\n2024-02-29,A,0.05,0.04,0.01\n2024-02-29,B,0.02,0.01,0.09\n" },
        { "holdings", Expand("date,form,filed,amendment,cusip,value / J,13F-HR,F,,A,7 / J,13F-HR/A,2024-03-05,NEW HOLDINGS,B,900 / F,13F-HR,F,,A,500") },
        { "scores", "ticker,isin,field,FY2022,FY2023\nA,US0111111015,score,1,2\nA,US0111111015,carbon,3,4\nB,,score,5,6\nB,,carbon,7,8\n" },
        { "scores", "year,month,ticker,score,published\n2023,6,A,1,2023-08-01\n2023,6,B,2,2023-08-15\n" },
        { "link", "permno,cusip,ticker,start,end\n1,011111101,A,2020-01-01,\n2,22222B101,B,2020-01-01,2024-12-31\n" },
        { "scores", Sound["scores"] },
        { "scores", "date,asset,score\n2024-01,A,1\n2024-01,B,2\n2024-03,B,3\n" },
    };

    [Theory]
    [MemberData(nameof(Seeds))]
    [Trait("Speed", "Slow")]
    public void A_damaged_file_gives_a_result_or_a_clear_error(string role, string seed)
    {
        var paths = Sound.ToDictionary(file => file.Key, file => Save(file.Value, file.Key));
        var options = new ReadOptions { Window = role == "moments" ? null : 4, Returns = role == "returns" };
        var random = new Random(seed.Length);
        int read = 0, refused = 0;
        for (int trial = 0; trial < 500; trial++)
        {
            byte[] damaged = Damage(seed, random);
            paths[role == "returns" ? "prices" : role] = Save(damaged);
            options = options with { Link = paths.GetValueOrDefault("link") };
            string prices = role == "moments" ? null : paths["prices"];
            var failure = Record.Exception(() => AssertSound(InvestorData.Read(
                paths["holdings"], prices, paths.GetValueOrDefault("moments"), paths["scores"], options: options)));
            Assert.True(failure is null or InputException { Message: [.., '.'] }, $"{failure}\nfrom\n{Encoding.UTF8.GetString(damaged)}");
            _ = failure is null ? read++ : refused++;
        }

        Assert.True(read > 5 && refused > 5, $"{read} were read and {refused} refused.");
    }

    private static string EachMonth(Func<DateOnly, string> rows) => string.Concat(Months.Select(rows));

    private static void AssertSound(InvestorData data) => Assert.All(data.History.Decisions, decision =>
    {
        Assert.All(decision.Weights, weight => Assert.InRange(weight, 0, 1));
        Assert.All([.. decision.Market.Mean, .. decision.Market.Scores ?? []], number => Assert.True(double.IsFinite(number)));
        Assert.InRange(decision.Market.Covariance[0, 0], 0, double.MaxValue);
    });

    private static byte[] Damage(string text, Random random)
    {
        for (int edits = random.Next(1, 4); edits > 0; edits--)
        {
            int from = random.Next(text.Length + 1), to = Math.Min(text.Length, from + random.Next(12));
            int cellStart = text.AsSpan(0, from).LastIndexOfAny(",;\n") + 1;
            int cellLength = Math.Max(0, text.AsSpan(cellStart).IndexOfAny(",;\n"));
            string junk = Junk[random.Next(Junk.Length)];
            text = random.Next(8) switch
            {
                0 => text[..from] + text[to..],
                1 => text[..to] + text[from..],
                2 => text[..from],
                3 => string.Join('\n', text.Split('\n').OrderBy(_ => random.Next())),
                4 or 5 => text.Insert(from, junk),
                _ => text.Remove(cellStart, cellLength).Insert(cellStart, junk),
            };
        }

        byte[] bytes = (random.Next(10) == 0 ? Encoding.Unicode : Encoding.UTF8).GetBytes(text);
        if (bytes.Length > 0 && random.Next(10) == 0)
        {
            bytes[random.Next(bytes.Length)] = (byte)random.Next(256);
        }

        return bytes;
    }
}
