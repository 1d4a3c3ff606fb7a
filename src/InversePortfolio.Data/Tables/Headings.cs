using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>The names that a kind of column goes by, best first. Letter case, spaces, punctuation and bracketed units do not count.</summary>
internal sealed partial class Headings(string names)
{
    private readonly string[] keys = names.Split(' ');

    public static Headings Date { get; } = new(
        "date datetime tradedate asofdate asof reportdate month yearmonth period quarter day time timestamp year " +
        "datum fecha data dates caldt observationdate 日期 日付");

    public static Headings Asset { get; } = new(
        "asset ticker symbol tic assets assetname security instrument isin cusip permno assetclass stock fund holding name id");

    public static Headings Investor { get; } = new("investor");

    public static Headings Weight { get; } = new(
        "weight weights portfolioweight allocation percent pct fraction marketvalue mv value amount holding holdings position");

    public static Headings Quantity { get; } = new("shares quantity qty units sharesheld numberofshares");

    public static Headings Total { get; } = new(
        "total totals grandtotal subtotal totalvalue totalweight sum summe gesamt totaal totale portfolio nav aum");

    public static Headings Score { get; } = new("score scores esgscore esg esgrisk esgriskscore");

    /// <summary>Numbers that label a row, and measure nothing.</summary>
    public static Headings Label { get; } = new(
        "id no nr number row index unnamed0 code permno permco gvkey cik sedol cusip isin sic siccd naics gics fy fyear fiscalyear " +
        "lastupdated updated lastupdate ratingdate ratingyear ratingmonth");

    public static Headings Forecast { get; } = new("forecast forecasts expectedreturn expectedreturns mu mean return returns");

    public static Headings Mean { get; } = new("mean mu expectedreturn");

    public static Headings Return { get; } = new("return returns ret totalreturn");

    public static Headings AdjustedClose { get; } = new("adjclose adjustedclose closeadj adjusted adjprice adjustedprice totalreturnindex");

    public static Headings Close { get; } = new(
        "close closelast closeprice closingprice last lastprice pxlast price nav schluss schlusskurs zuletzt dernier último cierre");

    /// <summary>What vendors print beside the close.</summary>
    public static Headings OtherQuote { get; } = new(
        "open high low volume vol change dividends stocksplits capitalgains openint eröffnung hoch tief volumen");

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+|%")]
    private static partial Regex Word { get; }

    /// <summary>A heading's words in lower case, parted at punctuation and at the capitals of <c>filingDate</c>.</summary>
    public static string[] Words(string heading) => [.. Word.Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    public bool Has(string heading) => Rank(heading) >= 0;

    /// <summary>Of these columns, the one with the best name.</summary>
    public int? Best(Row header, IEnumerable<int> columns) =>
        columns.Where(column => Has(header[column].Text)).OrderBy(column => Rank(header[column].Text)).Cast<int?>().FirstOrDefault();

    private int Rank(string heading) =>
        Array.IndexOf(
            keys, string.Concat(heading.TakeWhile(letter => letter is not ('(' or '[')).Where(char.IsLetterOrDigit)).ToLowerInvariant());
}
