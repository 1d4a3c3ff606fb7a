using System.Globalization;
using System.Text;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>
/// The names that a kind of column goes by, best first. Letter case, accents, spaces, punctuation and bracketed units do not count.
/// </summary>
internal sealed partial class Headings(string names)
{
    private const string FilingNames =
        "filing filed fdate filedate filingdate accepted acceptance submitted submission disclosed disclosure published publication " +
        "release released announced received";

    private readonly Dictionary<string, int> ranks =
        names.Split(' ').Select(Fold).Distinct().Index().ToDictionary(name => name.Item, name => name.Index);

    public static Headings Date { get; } = new(
        "date datetime tradedate asofdate asof reportdate periodofreport reportperiod reportingperiod reportingdate periodend " +
        "periodending periodenddate quarterend monthend reportcalendarorquarter rdate reportdt holdingdate holdingsdate positiondate " +
        "portfoliodate valuationdate navdate pricedate snapshotdate datadate mthcaldt dlycaldt " +
        "month yearmonth period quarter day time timestamp year " +
        "datum fecha data dates caldt observationdate stichtag dato tarih tanggal tarikh " +
        "päivämäärä ngày дата ημερομηνία 日期 日付 日付け 날짜");

    /// <summary>Headings of dates that are also tickers, or that hold only a part of a date.</summary>
    public static Headings DatePart { get; } = new("month yearmonth period quarter day time year data");

    /// <summary>Words that give a date a claim to be that of the position beside it.</summary>
    public static Headings PositionDateWord { get; } = new(
        "as asof period report reported reporting position positions holding holdings valuation");

    /// <summary>Words for the day on which holdings were made known, which is weeks after they were held.</summary>
    public static Headings Filing { get; } = new(FilingNames);

    /// <summary>Words that mark a date as that of something other than the position or price beside it.</summary>
    public static Headings OtherEvent { get; } = new(
        $"{FilingNames} accrual maturity matures " +
        "expiry expiration expires purchase purchased acquired acquisition bought open opened entry settle settlement inception launch " +
        "issue issued updated update modified download downloaded exported generated printed created run retrieved ex dividend pay " +
        "payment record earnings next coupon kaufdatum fälligkeit auflagedatum auflegungsdatum");

    public static Headings Asset { get; } = new(
        "asset ticker symbol tic assets assetname security instrument isin cusip permno assetclass stock fund holding name id");

    /// <summary>In a header of several rows, the labels of a row that names the assets.</summary>
    public static Headings RowOfNames { get; } = new("name ticker symbol security asset instrument ric code mnemonic");

    /// <summary>In a header of several rows, the labels of a row that only describes them.</summary>
    public static Headings RowOfDetails { get; } = new("currency curr ccy code datatype unit units field frequency exchange type");

    public static Headings Total { get; } = new(
        "total totals grandtotal subtotal totalvalue totalweight sum summe gesamt totaal totale portfolio nav aum");

    public static Headings Score { get; } = new("score scores esgscore esg esgrisk esgriskscore");

    /// <summary>Numbers that label a row, and measure nothing.</summary>
    public static Headings Label { get; } = new(
        "id no nr number row index unnamed0 code permno permco gvkey cik sedol cusip isin sic siccd naics gics fy fyear fiscalyear " +
        "lastupdated updated lastupdate ratingdate ratingyear ratingmonth");

    public static Headings Group { get; } = new(
        "group groups groupname sector sectorname gicssector gsector industry gicsindustry industrygroup subindustry gicssubindustry " +
        "assetclass class category country region sektor branche secteur");

    public static Headings Forecast { get; } = new("forecast forecasts expectedreturn expectedreturns mu mean return returns");

    public static Headings Mean { get; } = new("mean mu expectedreturn");

    [GeneratedRegex(@"\p{Lu}+(?!\p{Ll})|\p{Lu}?[\p{Ll}\p{Lo}]+|[0-9]+|%")]
    private static partial Regex Word { get; }

    public static bool NamesAssets(string heading) => Asset.Has(heading) || Scheme.Of(heading) is not null;

    /// <summary>A heading's words in lower case, parted at punctuation and at the capitals of <c>filingDate</c>.</summary>
    public static string[] Words(string heading) => [.. Word.Matches(heading).Select(word => word.Value.ToLowerInvariant())];

    /// <summary>Only the letters and digits, in lower case and without accents.</summary>
    public static string Fold(string text)
    {
        string bare = Ascii.IsValid(text) ? text : WithoutAccents(text);
        return string.Concat(bare.Where(char.IsLetterOrDigit)).ToLowerInvariant();
    }

    public bool Has(string heading) => Rank(heading) >= 0;

    /// <summary>Whether any one word of the text is among these names.</summary>
    public bool IsMentionedIn(string text) => Has(text) || Array.Exists(Words(text), word => ranks.ContainsKey(Fold(word)));

    /// <summary>Of these columns, the one with the best name.</summary>
    public int? Best(Row header, IEnumerable<int> columns) =>
        columns.Where(column => Has(header[column].Text)).OrderBy(column => Rank(header[column].Text)).Cast<int?>().FirstOrDefault();

    /// <summary>The heading's place among the names, or -1.</summary>
    public int Rank(string heading) => ranks.GetValueOrDefault(Bare(heading), -1);

    /// <summary>A heading folded, and without its unit.</summary>
    public static string Bare(string heading)
    {
        int bracket = heading.AsSpan().IndexOfAny('(', '[');
        string name = bracket < 0 ? heading : heading[..bracket];

        // pandas and R tell repeated headings apart as Value.1, Value_x or Value.y.
        bool isRepeat = name is [_, .., '.' or '_', 'x' or 'y'] or [_, .., '.', >= '1' and <= '9'];
        return Fold(isRepeat ? name[..^2] : name);
    }

    // A name cut short can end in half a character, which cannot be normalised.
    private static string WithoutAccents(string text) => string.Concat(string.Concat(text.Where(char.IsLetterOrDigit))
        .Normalize(NormalizationForm.FormD)
        .Where(letter => char.GetUnicodeCategory(letter) != UnicodeCategory.NonSpacingMark));
}
