using System.Text.Json;
using System.Text.Json.Nodes;

namespace InversePortfolio.Data;

/// <summary>The part of a chart API answer that holds closing prices, or the error it reports instead.</summary>
internal sealed record YahooChart(string? Error, string TimeZone, DateTimeOffset[] Times, double?[] Closes, bool Adjusted)
{
    /// <summary>Empty if the answer names none. <c>GBp</c> is pence.</summary>
    public string Currency { get; private init; } = "";

    /// <summary>Null if the body is anything but a chart, such as a consent page.</summary>
    public static YahooChart? TryParse(string body)
    {
        try
        {
            JsonNode? chart = JsonNode.Parse(body)?["chart"];
            if (chart?["error"] is { } error)
            {
                return new((string?)error["description"] ?? "no reason given", "", [], [], false);
            }

            if (chart?["result"]?[0] is not { } result || result["meta"] is not { } meta)
            {
                return null;
            }

            if ((string?)meta["exchangeTimezoneName"] is not { Length: > 0 } zone)
            {
                return new("it names no exchange's time zone, so the symbol is probably delisted", "", [], [], false);
            }

            double?[]? adjusted = result["indicators"]?["adjclose"]?[0]?["adjclose"].Deserialize<double?[]>();
            double?[] closes = adjusted ?? result["indicators"]?["quote"]?[0]?["close"].Deserialize<double?[]>() ?? [];
            DateTimeOffset[] times = Array.ConvertAll(result["timestamp"].Deserialize<long[]>() ?? [], DateTimeOffset.FromUnixTimeSeconds);
            return times.Length == closes.Length
                ? new(null, zone, times, closes, adjusted is not null) { Currency = (string?)meta["currency"] ?? "" }
                : null;
        }
        catch (Exception failure) when (failure is JsonException or InvalidOperationException or ArgumentException)
        {
            return null;
        }
    }

    public PriceTable ToPrices(string symbol, DateOnly from, DateOnly? to, string origin)
    {
        if (Error is not null)
        {
            throw new InputException($"Yahoo has no prices for '{symbol}' ({Error.TrimEnd('.')}). Check the symbol and the dates.");
        }

        // The answer's gmtoffset is today's, which is an hour out for half of the year.
        if (!TimeZoneInfo.TryFindSystemTimeZoneById(TimeZone, out TimeZoneInfo? exchange))
        {
            throw new DownloadException(
                $"{symbol} trades in the time zone {TimeZone}, which this system lacks. Install tzdata, or use a CSV file.");
        }

        var closes = new SortedDictionary<DateOnly, double>();
        int unusable = 0;
        foreach ((DateTimeOffset time, double? close) in Times.Zip(Closes).OrderBy(quote => quote.First))
        {
            DateOnly day = TradingDay(TimeZoneInfo.ConvertTime(time, exchange).DateTime);
            if (day < from || day > to)
            {
                continue;
            }

            if (close > 0)
            {
                closes[day] = close.Value; // A live quote can repeat the last day: the later one wins.
            }
            else
            {
                unusable++;
            }
        }

        if (closes.Count == 0)
        {
            throw new InputException($"Yahoo has no prices for '{symbol}' on the days asked for. Widen the range of dates.");
        }

        string kind = Adjusted ? "adjusted closes" : "closes, not adjusted for dividends,";
        string gaps = unusable > 0 ? $" Left out {Phrase.Count(unusable, "day")} without a positive price." : "";
        var log = new ReadLog(symbol);
        log.Note(NoteKind.Amounts, $"{kind} {origin}, {closes.Keys.First():O} to {closes.Keys.Last():O}.{gaps}");
        double[][] rows = [.. closes.Values.Select(close => new[] { close })];
        return PriceChecks.Checked(new(log, [symbol], [.. closes.Keys], rows, Signs.None), Adjusted);
    }

    /// <summary>Where Yahoo is wrong about daylight saving, as in São Paulo, a bar of midnight is stamped an hour or two early.</summary>
    private static DateOnly TradingDay(DateTime local) =>
        DateOnly.FromDateTime(local is { Hour: >= 22, Minute: 0, Second: 0 } ? local.AddDays(1) : local);
}
