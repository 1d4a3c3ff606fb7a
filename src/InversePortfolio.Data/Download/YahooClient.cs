using System.Globalization;
using System.Net;

namespace InversePortfolio.Data;

/// <summary>Asks Yahoo's chart API for one symbol at a time, with a time-out, retries and a cache.</summary>
internal sealed class YahooClient(Uri service, DownloadCache cache)
{
    /// <summary>Names another address for the chart API, such as a proxy.</summary>
    public const string ServiceVariable = "INVPORT_YAHOO_URL";

    private const int Attempts = 4;
    private const int MaxBodyBytes = 64 << 20;

    // Some symbols refuse a span of over 100 years.
    private const int LongestSpanInYears = 99;

    public TimeSpan Timeout { get; init; } = TimeSpan.FromSeconds(20);

    /// <summary>Waits between attempts.</summary>
    public Action<TimeSpan> Pause { get; init; } = delay => Work.Cancellation.WaitHandle.WaitOne(delay);

    private static DateOnly Today => DateOnly.FromDateTime(DateTime.UtcNow);

    public static YahooClient FromEnvironment()
    {
        string address = Environment.GetEnvironmentVariable(ServiceVariable) is { Length: > 0 } set
            ? set
            : "https://query2.finance.yahoo.com";
        return Uri.TryCreate(address.TrimEnd('/') + "/", UriKind.Absolute, out Uri? service) && service.Scheme is "http" or "https"
            ? new(service, new DownloadCache(Path.Combine(".cache", "yahoo")))
            : throw new InputException($"{ServiceVariable} is '{address}', which is not an http or https address. Correct or unset it.");
    }

    public PriceTable Download(IReadOnlyList<string> symbols, DateOnly? from, DateOnly? to)
    {
        Guard.AtLeast(symbols.Count, 1, "The number of symbols");
        if (symbols.FirstOrDefault(symbol => symbol.Length > 40 || !symbol.Any(char.IsLetterOrDigit)) is { } odd)
        {
            throw new InputException($"'{odd}' is not a Yahoo symbol. Give symbols such as SPY, ^GSPC or SAP.DE.");
        }

        if (from > to)
        {
            throw new InputException($"The first day, {from:O}, is after the last, {to:O}. Swap them.");
        }

        using var http = new HttpClient { BaseAddress = service, Timeout = Timeout, MaxResponseContentBufferSize = MaxBodyBytes };
        http.DefaultRequestHeaders.UserAgent.ParseAdd("Mozilla/5.0 (compatible; InversePortfolio)");
        string[] distinct = [.. symbols.Select(symbol => symbol.Trim()).Distinct(StringComparer.OrdinalIgnoreCase)];
        var log = new ReadLog("Yahoo Finance");
        DateOnly first = FirstDay(from, to ?? Today, log);
        (PriceTable Prices, string Currency)[] answers = Array.ConvertAll(distinct, symbol => Download(http, symbol, first, to));
        log.Notes.Add(answers.SelectMany(answer => answer.Prices.Taken));
        return PriceTable.Join([.. answers.Select(answer => answer.Prices.In([(answer.Prices.Assets[0], answer.Currency)]))], log);
    }

    private static DateOnly FirstDay(DateOnly? from, DateOnly last, ReadLog log)
    {
        // A request reaches three days beyond the range.
        DateOnly earliest = last.Year > LongestSpanInYears ? last.AddYears(-LongestSpanInYears).AddDays(3) : DateOnly.MinValue;
        if (from < earliest)
        {
            log.Note(
                NoteKind.MissingValues,
                $"one request covers at most {LongestSpanInYears} years, so nothing before {earliest:O} was asked for.");
        }

        return from > earliest ? from.Value : earliest;
    }

    private static string Request(string symbol, DateOnly from, DateOnly? to)
    {
        // The periods are instants and a trading day is local, so ask for a margin on both sides and filter afterwards.
        DateOnly last = to ?? Today;
        return string.Create(
            CultureInfo.InvariantCulture,
            $"v8/finance/chart/{Uri.EscapeDataString(symbol)}?period1={Seconds(from, -1)}&period2={Seconds(last, 2)}&interval=1d");

        static long Seconds(DateOnly day, int shift) => 86_400L * (day.DayNumber + shift - new DateOnly(1970, 1, 1).DayNumber);
    }

    private static DownloadException Failure(string symbol, string what, Exception? cause) => new(
        $"Could not download {symbol}: {what}. Save the prices as CSV from any vendor's site and pass the file instead " +
        "(invport prices FILE, or PriceTable.Read in a notebook).",
        cause);

    private (PriceTable Prices, string Currency) Download(HttpClient http, string symbol, DateOnly from, DateOnly? to)
    {
        string request = Request(symbol, from, to), key = service + request;
        if (cache.Find(key) is { } kept && YahooChart.TryParse(kept) is { } cached)
        {
            return (cached.ToPrices(symbol, from, to, $"from the cache in {cache.Folder}"), cached.Currency);
        }

        string body = Fetch(http, symbol, request);
        YahooChart chart = YahooChart.TryParse(body) ?? throw Failure(symbol, "Yahoo's answer is not a price chart", null);
        PriceTable prices = chart.ToPrices(symbol, from, to, "from Yahoo Finance");
        cache.Keep(key, body);
        return (prices, chart.Currency);
    }

    private string Fetch(HttpClient http, string symbol, string request)
    {
        for (int attempt = 1; ; attempt++)
        {
            Work.ThrowIfCancelled();
            string what;
            Exception? cause = null;
            try
            {
                using var message = new HttpRequestMessage(HttpMethod.Get, request);
                using HttpResponseMessage response = http.Send(message, Work.Cancellation);
                using var reader = new StreamReader(response.Content.ReadAsStream());
                string body = reader.ReadToEnd();
                if (response.IsSuccessStatusCode
                    || (IsAboutTheRequest(response.StatusCode) && YahooChart.TryParse(body) is { Error: not null }))
                {
                    return body;
                }

                string refused = response.StatusCode == HttpStatusCode.TooManyRequests ? "refuses this client" : "refused";
                what = $"Yahoo {refused} with HTTP {(int)response.StatusCode}";
                if (response.StatusCode is not (HttpStatusCode.TooManyRequests or >= HttpStatusCode.InternalServerError))
                {
                    throw Failure(symbol, what, null);
                }
            }
            catch (Exception failure) when (failure is HttpRequestException or IOException)
            {
                (what, cause) = ($"Yahoo could not be reached ({failure.Message.TrimEnd('.')})", failure);
            }
            catch (OperationCanceledException failure) when (!Work.Cancellation.IsCancellationRequested)
            {
                (what, cause) = ($"Yahoo did not answer within {Guard.Show(Timeout.TotalSeconds)} seconds", failure);
            }

            if (attempt == Attempts)
            {
                throw Failure(symbol, $"{what}, in {Attempts} attempts", cause);
            }

            Pause(TimeSpan.FromSeconds(1 << (attempt - 1)));
        }

        static bool IsAboutTheRequest(HttpStatusCode status) =>
            status is HttpStatusCode.NotFound or HttpStatusCode.BadRequest or HttpStatusCode.UnprocessableEntity;
    }
}
