namespace InversePortfolio.Data;

/// <summary>Daily prices from Yahoo Finance. They are for personal use: do not publish them.</summary>
public static class Yahoo
{
    /// <summary>
    /// Downloads daily adjusted closes. Answers are kept for 12 hours in <c>.cache/yahoo</c> under the working directory.
    /// </summary>
    /// <param name="symbols">Yahoo's symbols, such as <c>SPY</c> or <c>^GSPC</c>.</param>
    /// <param name="from">The first day. Default, and at most: 99 years before the last.</param>
    /// <param name="to">The last day, included. Default: today.</param>
    /// <exception cref="InputException">A symbol is unknown, or has no price in the range.</exception>
    /// <exception cref="DownloadException">Yahoo refused, or could not be reached.</exception>
    public static PriceTable Download(IReadOnlyList<string> symbols, DateOnly? from = null, DateOnly? to = null) =>
        YahooClient.FromEnvironment().Download(symbols, from, to);
}
