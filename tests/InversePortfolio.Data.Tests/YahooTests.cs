using System.Globalization;
using System.Text.Json;

namespace InversePortfolio.Data.Tests;

public class YahooTests : Scratch
{
    private static readonly string OneDay = Chart("America/New_York", true, ("2024-01-02T14:30Z", 10));

    private readonly List<double> pauses = [];

    [SkippableTheory]
    [InlineData("normal_AAPL", "2020-04-27 2020-04-28 2020-04-29 2020-04-30 2020-05-01")]
    [InlineData("nulls_middle_WSU.DE", "2023-08-04 2023-08-08")]
    [InlineData("nulls_last_0P0000XTS7", "2024-09-12")]
    public void Recorded_answers_give_the_days_that_have_a_price(string file, string days) =>
        Assert.Equal(days.Split(' ').Select(Day), Download(Recorded(file)).Dates);

    [SkippableFact]
    public void A_dividend_payer_gives_its_adjusted_closes()
    {
        string body = Recorded("normal_MSFT_dividends");
        var indicators = System.Text.Json.Nodes.JsonNode.Parse(body)["chart"]["result"][0]["indicators"];
        Assert.Equal(indicators["adjclose"][0]["adjclose"].Deserialize<double[]>(), Download(body).Rows.Select(row => row[0]));
    }

    [SkippableTheory]
    [InlineData("empty_range_daily_VXAPL", 200, "Widen the range")]
    [InlineData("empty_range_weekend_AAPL", 200, "Widen the range")]
    [InlineData("not_found", 404, "symbol may be delisted")]
    public void An_empty_range_or_unknown_symbol_is_bad_input_and_is_neither_retried_nor_cached(string file, int status, string cause)
    {
        using var server = new LoopbackServer((status, Recorded(file)));
        AssertRefused(() => Client(server).Download(["X"], null, null), "'X'", cause);
        Assert.Single(server.Requests);
        Assert.Empty(Directory.GetFileSystemEntries(Folder));
    }

    [Fact]
    public void The_request_escapes_the_symbol_covers_the_last_day_and_names_the_client()
    {
        using var server = new LoopbackServer((200, OneDay));
        Client(server).Download(["^A/B?c#"], Day("2024-01-02"), Day("2024-01-03"));
        string request = Assert.Single(server.Requests);
        string periods = $"period1={Seconds("2024-01-01Z")}&period2={Seconds("2024-01-05Z")}";
        Assert.StartsWith($"GET /v8/finance/chart/%5EA%2FB%3Fc%23?{periods}&interval=1d ", request);
        Assert.Contains("User-Agent: Mozilla/5.0 (compatible; InversePortfolio)", request);
        AssertRefused(() => Client(server).Download([".."], null, null), "not a Yahoo symbol");
    }

    [Fact]
    public void Days_are_the_exchange_s_own_in_summer_and_winter()
    {
        string body = Chart("Australia/Sydney", true, ("2024-01-01T13:30Z", 1), ("2024-07-01T13:30Z", 2));
        Assert.Equal([Day("2024-01-02"), Day("2024-07-01")], Download(body).Dates);
    }

    [Theory]
    [InlineData("2022-01-03T01:00Z")]
    [InlineData("2022-01-03T02:00Z")]
    public void A_bar_stamped_at_22_00_or_23_00_belongs_to_the_next_day(string time)
    {
        string body = Chart("America/Sao_Paulo", true, (time, 1), ("2022-01-04T13:00Z", 2));
        Assert.Equal([Day("2022-01-03"), Day("2022-01-04")], Download(body).Dates);
    }

    [Fact]
    public void An_answer_without_a_time_zone_means_a_delisted_symbol() =>
        AssertRefused(() => Download(Chart(null, true)), "'X'", "probably delisted");

    [Theory]
    [InlineData(null)]
    [InlineData("1900-01-01")]
    public void No_request_spans_more_than_99_years(string? from)
    {
        using var server = new LoopbackServer((200, OneDay));
        var prices = Client(server).Download(["X"], from is null ? null : Day(from), Day("2024-01-31"));
        Assert.Contains($"period1={Seconds("1925-02-02Z")}&period2={Seconds("2024-02-02Z")}", Assert.Single(server.Requests));
        Assert.Equal(from is not null, prices.Notes.Any(note => note.Contains("at most 99 years", StringComparison.Ordinal)));
    }

    [Fact]
    public void Pence_that_turn_into_pounds_and_symbols_in_different_currencies_are_noted()
    {
        string london = Chart("Europe/London", true, ("2024-01-02T08:00Z", 1250), ("2024-01-03T08:00Z", 12.6));
        using var server = new LoopbackServer((200, In("GBp", london)), (200, In("USD", OneDay)));
        for (int download = 0; download < 2; download++)
        {
            var notes = Client(server).Download(["X.L", "Y"], null, Day("2024-01-31")).Notes;
            AssertNoted(notes, "'X.L' from 1250 to 12.6 on 2024-01-03");
            AssertNoted(notes, "several currencies, 'GBp' and 'USD'");
        }

        static string In(string currency, string body) => body.Replace("\"gmtoffset\"", $"\"currency\":\"{currency}\",\"gmtoffset\"");
    }

    [Fact]
    public void A_repeated_day_keeps_its_later_quote_and_a_day_past_the_end_is_dropped()
    {
        string body = Chart("America/New_York", true, ("2024-01-02T14:30Z", 10), ("2024-01-02T21:00Z", 11), ("2024-01-03T14:30Z", 12));
        Assert.Equal("date,X\n2024-01-02,11\n", Csv(Download(body, Day("2024-01-02"))));
    }

    [Fact]
    public void Without_adjusted_closes_the_plain_ones_are_used_with_a_note()
    {
        var prices = Download(Chart("America/New_York", false, ("2024-01-02T14:30Z", 10), ("2024-01-03T14:30Z", null)));
        Assert.Equal("date,X\n2024-01-02,10\n", Csv(prices));
        AssertNoted(prices.Notes, "not adjusted for dividends");
        AssertNoted(prices.Notes, "Left out 1 day");
    }

    [Fact]
    public void A_passing_refusal_is_retried_after_longer_and_longer_pauses()
    {
        using var server = new LoopbackServer((429, "Too Many Requests"), (503, ""), (200, OneDay));
        Assert.Equal("date,X,Y\n2024-01-02,10,10\n", Csv(Client(server).Download(["X", "Y", "x"], null, null)));
        Assert.Equal([1, 2], pauses);
    }

    [Theory]
    [InlineData(429, "Edge: Too Many Requests", "Yahoo refuses this client with HTTP 429, in 4 attempts")]
    [InlineData(401, "{}", "HTTP 401.")]
    [InlineData(200, "<html>Accept cookies?</html>", "not a price chart")]
    [InlineData(200, """{"chart":{"result":[]}}""", "not a price chart")]
    [InlineData(-1, "", "could not be reached")]
    [InlineData(0, "", "did not answer within 0.1 seconds")]
    public void A_lasting_failure_points_to_CSV_import(int status, string body, string cause)
    {
        using var server = new LoopbackServer((status, body));
        string message = Assert.Throws<DownloadException>(() => Client(server, status == 0 ? 0.1 : 60).Download(["X"], null, null)).Message;
        Assert.Contains(cause, message);
        Assert.Contains("Save the prices as CSV", message);
    }

    [Fact]
    public void The_cache_answers_until_it_is_old_or_damaged_and_hides_itself_from_git()
    {
        using var server = new LoopbackServer((200, OneDay));
        Assert.Equal((1, 1), (RequestsAfterDownload(), RequestsAfterDownload()));
        string kept = Assert.Single(Directory.GetFiles(Folder, "*.json"));
        File.SetLastWriteTimeUtc(kept, DateTime.UtcNow.AddDays(-1));
        Assert.Equal(2, RequestsAfterDownload());
        File.WriteAllText(kept, "{");
        Assert.Equal(3, RequestsAfterDownload());
        Assert.Equal("*\n", File.ReadAllText(Path.Combine(Folder, ".gitignore")));

        int RequestsAfterDownload()
        {
            Assert.Equal(10, Client(server).Download(["X"], null, Day("2024-01-31"))[0, 0]);
            return server.Requests.Count;
        }
    }

    private static string Recorded(string name) => File.ReadAllText(Needs.Shared($"data/yahoo/{name}.json"));

    private static long Seconds(string instant) => DateTimeOffset.Parse(instant, CultureInfo.InvariantCulture).ToUnixTimeSeconds();

    private static string Chart(string zone, bool adjusted, params (string Time, double? Close)[] quotes)
    {
        var close = quotes.Select(quote => quote.Close);
        object indicators = adjusted ? new { adjclose = new[] { new { adjclose = close } } } : new { quote = new[] { new { close } } };
        var timestamp = quotes.Select(quote => Seconds(quote.Time));
        var result = new { meta = new { exchangeTimezoneName = zone, gmtoffset = 0 }, timestamp, indicators };
        return JsonSerializer.Serialize(new { chart = new { result = new[] { result } } });
    }

    private YahooClient Client(LoopbackServer server, double timeoutSeconds = 60) => new(server.Address, new DownloadCache(Folder))
    {
        Timeout = TimeSpan.FromSeconds(timeoutSeconds),
        Pause = pause => pauses.Add(pause.TotalSeconds),
    };

    private PriceTable Download(string body, DateOnly? to = null)
    {
        using var server = new LoopbackServer((200, body));
        return Client(server).Download(["X"], null, to);
    }
}
