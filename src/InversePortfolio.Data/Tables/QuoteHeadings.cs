namespace InversePortfolio.Data;

/// <summary>What vendors call the columns of a price file, in their several languages.</summary>
internal static class QuoteHeadings
{
    public static Headings Return { get; } = new("return returns ret totalreturn mthret dlyret retx mthretx dlyretx trt1m");

    /// <summary>Returns that their vendor writes in percent.</summary>
    public static Headings PercentReturn { get; } = new("trt1m");

    public static Headings AdjustedClose { get; } = new(
        "adjclose adjustedclose closeadj adjusted adjprice adjustedprice totalreturnindex totreturnindexgrossdvds totreturnindexnetdvds");

    public static Headings Close { get; } = new(
        "close closelast closeprice closingprice last lastprice pxlast price nav schluss schlusskurs zuletzt dernier último cierre " +
        "prc mthprc dlyprc prccd prccm priceclose pxmid pxsettle fundnetassetval " +
        "clôture chiusura fechamento zamknięcie ostatnio laatste slotkoers senaste stängning viimeisin şimdi kapanış terakhir " +
        "цена закрытие τελευταία 收盘 收盘价 收市 收盤 終値 종가");

    public static Headings Open { get; } = new(
        "open openprice pxopen openprc eröffnung ouv ouverture apertura abertura otwarcie öppen açılış pembukaan откр 开盘 開市 始値 시가");

    /// <summary>The high and the low of a bar.</summary>
    public static Headings Range { get; } = new(
        "high low highprice lowprice pxhigh pxlow askhi bidlo hoch tief plushaut plusbas máximo mínimo máxima mínima massimo " +
        "najwyższy najniższy högst lägst yüksek düşük tertinggi terendah макс мин 高 低 高値 安値 고가 저가");

    /// <summary>What else vendors print beside the close.</summary>
    public static Headings Other { get; } = new(
        "volume vol change dividend dividends stocksplits capitalgains openint volumen wolumen pxvolume pxbid pxask curmktcap variation " +
        "交易量 涨跌幅 成交量 出来高 거래량 объём");

    /// <summary>CRSP's return from an asset's last price to what its holders received.</summary>
    public static Headings DelistingReturn { get; } = new("dlret");

    /// <summary>The factors by which CRSP's and Compustat's prices are divided to undo splits.</summary>
    public static Headings SplitFactor { get; } = new("cfacpr dlycumfacpr mthcumfacpr ajexdi ajexm");

    /// <summary>The factors by which Compustat's prices are multiplied to reinvest dividends.</summary>
    public static Headings DividendFactor { get; } = new("trfd trfm");

    /// <summary>Identifiers that are never given to another company, as tickers are.</summary>
    public static Headings PermanentCode { get; } = new("permno lpermno");

    public static Headings Currency { get; } = new("currency ccy curcdd curcdm");

    public static bool IsQuote(string heading) =>
        AdjustedClose.Has(heading) || Close.Has(heading) || Return.Has(heading) || IsNoPrice(heading);

    public static bool IsNoPrice(string heading) => Open.Has(heading) || Range.Has(heading) || Other.Has(heading);

    /// <summary>Of these columns, the one asked for, or else the best price or return.</summary>
    public static int? Choose(Row header, IReadOnlyList<int> columns, ReadOptions options) =>
        columns.Where(column => IsRequested(options, header[column].Text)).Cast<int?>().FirstOrDefault()
        ?? (options.ExpectsReturns ? Return.Best(header, columns) : AdjustedClose.Best(header, columns) ?? Close.Best(header, columns));

    public static bool IsRequested(ReadOptions options, string heading) =>
        ColumnNames.Matches(options.PriceColumn, heading) || ColumnNames.Matches(options.Columns.Price, heading);
}
