namespace InversePortfolio.Data;

/// <summary>What funds, brokers and regulators call the columns of a list of positions, and the words they put in them.</summary>
internal static class PositionHeadings
{
    private const string TickerNames =
        "asset ticker symbol tic assets assetname security instrument holdingticker stockticker securityticker tickersymbol issuerticker " +
        "emittententicker bloombergticker symbolisin ric epic";

    private const string CodeNames =
        "isin cusip permno sedol figi wkn valor gvkey conid ncusip isincode securityidentifier securityid assetid identifier";

    private const string PlainNames =
        "stock holding name company companyname nameofissuer issuer issuername securityname holdingname holdings securitydescription " +
        "description investment investmentname product wertpapier bezeichnung titel libellé nom nombre naam";

    /// <summary>Whatever can name an asset, best first.</summary>
    public static Headings AnyName { get; } = new($"{TickerNames} {CodeNames} {PlainNames} id code assetclass");

    /// <summary>Whether a heading names assets. A CIK is the filer's.</summary>
    public static bool NamesAssets(string heading) => AnyName.Has(heading) || Scheme.Of(heading) is { Kind: not SchemeKind.Company };

    /// <summary>Whether the identifiers under a heading may be all digits.</summary>
    public static bool NamesCodes(string heading) => TickerOrCode.Has(heading) || Scheme.Of(heading) is { Kind: SchemeKind.Code };

    /// <summary>Identifiers of exactly one security.</summary>
    public static Headings Code { get; } = new(CodeNames);

    /// <summary>Codes that stay with a security when its ticker changes.</summary>
    public static Headings LastingCode { get; } = new("isin isincode cusip permno sedol figi wkn valor conid");

    /// <summary>Identifiers that may be all digits.</summary>
    public static Headings TickerOrCode { get; } = new($"{TickerNames} {CodeNames}");

    /// <summary>Identifiers that may stand for a row or a group of assets instead.</summary>
    public static Headings Vague { get; } = new("id code assetclass description");

    /// <summary>Headings that name the investor where they do not name the asset.</summary>
    public static Headings OwnerOrAsset { get; } = new("name company companyname id");

    /// <summary>Headings that say what kind of security it is, where another column names it.</summary>
    public static Headings NameOrKind { get; } = new("instrument security product description");

    public static Headings AssetClass { get; } = new("assetclass");

    public static Headings Investor { get; } = new(
        "investor investorname investorid fund fundname fundticker fundsymbol etf etfticker portfolio portfolioname account accountname " +
        "plan planname client clientname customer household institution manager managername filingmanager filingmanagername filer " +
        "filername mgrname owner holder scheme schemename seriesname fonds depot konto fundid fundcode fundno portfolioid portfoliocode " +
        "accountnumber accountno accountid acct clientaccountid clientid planid ppdid managerid mgrno cik crspportno wficn seriesid");

    /// <summary>Words in the heading of a column that may part one investor's assets, or one investor from another.</summary>
    public static Headings MaybeInvestorWord { get; } = new(
        "fund portfolio account acct investor client customer plan depot manager owner strategy sleeve mandate book model entity " +
        "scenario composite subaccount subfund desk trader household user person member pool vehicle port cik filer firm mgr " +
        "institution adviser advisor");

    /// <summary>Titles under which one statement goes on.</summary>
    public static Headings PartOfAPortfolio { get; } = new(
        "equity equities stock stocks commonstock commonstocks fixedincome bond bonds cash cashequivalents shorttermreserves " +
        "shortterminvestments derivatives other");

    /// <summary>Words by which a line between positions starts another portfolio.</summary>
    public static Headings PortfolioWord { get; } = new("fund portfolio account acct investor client plan depot");

    public static Headings Weight { get; } = new(
        "weight weights portfolioweight allocation percent pct fraction gewichtung gewicht pondération poids peso");

    public static Headings WeightWord { get; } = new("weight weights weighting wgt wt allocation gewichtung pctval percenttna");

    public static Headings PercentWord { get; } = new("percent percentage pct");

    /// <summary>What a percentage must be of, to be a weight.</summary>
    public static Headings WholeWord { get; } = new("assets nav tna portfolio fund funds account acct total value holdings aum anteil");

    public static Headings Value { get; } = new(
        "marketvalue mv value positionvalue positionmarketvalue currentvalue holdingvalue mktval mktvalue marketval fairvalue " +
        "val marktwert kurswert wert");

    public static Headings ValueWord { get; } = new(
        "value val mv valuation worth marketvalue positionvalue marktwert kurswert wert valeur valorisation valore controvalore waarde");

    /// <summary>Money to some, and a number of shares to others.</summary>
    public static Headings MoneyOrShares { get; } = new("amount holding holdings position balance size");

    public static Headings SharesWord { get; } = new(
        "shares quantity qty units sharesheld numberofshares sshprnamt volume shrs contracts nominale nominal stück stückzahl anzahl " +
        "quantité " +
        "cantidad quantità aantal antal ilość adet count par face");

    /// <summary>Quantities of bonds, whose price is per hundred.</summary>
    public static Headings FaceWord { get; } = new("par face nominal nominale principal prn bond bonds fixed treasury anleihen");

    public static Headings UnitValue { get; } = new("nav netassetvalue unitvalue valuepershare valueperunit navpershare");

    public static Headings PriceWord { get; } = new("price prc px close last markprice kurs cours precio prezzo koers");

    /// <summary>Words that make a column something other than what is held now, whatever else it says.</summary>
    public static Headings AsideWord { get; } = new(
        "cost costs book basis gain gains loss pnl profit unrealized unrealised realized change chg benchmark bench index target active " +
        "prior previous prev notional accrued income dividend yield return average avg purchase open strike outstanding shrout cap " +
        "voting sole shared none exposure nominalwert");

    /// <summary>Numbers that cannot be a holding, even when there is no other.</summary>
    public static Headings NeverHeldWord { get; } = new("cost book gain loss pnl profit change return yield score");

    public static Headings LocalWord { get; } = new("local lcl native original trading lokal");

    public static Headings BaseWord { get; } = new("base reporting home");

    public static Headings CurrencyWord { get; } = new(
        "currency ccy cur curr crncy curncy curcd denomination denom fx währung marktwährung devise valuta moneda moeda divisa waluta");

    public static Headings CurrencyName { get; } = new("dollar dollars euro euros pound pounds sterling yen franc krona krone yuan rupee");

    public static Headings ExchangeRate { get; } = new("fxrate fx exchangerate fxratetobase wechselkurs devisenkurs");

    /// <summary>The one exchange rate whose heading says which way it converts.</summary>
    public static Headings RateToBase { get; } = new("fxratetobase");

    public static Headings Multiplier { get; } = new("multiplier contractsize pricefactor");

    /// <summary>Columns in which the lots of one holding may differ.</summary>
    public static Headings LotWord { get; } = new(
        "lot lots othermanager othermanagers investmentdiscretion discretion purchase purchased acquired acquisition bought open opened " +
        "term kaufdatum custodian broker exchange location country sector industry currency comment comments note notes titleofclass " +
        "infotablesk");

    /// <summary>Columns whose Buy, Sell, Long or Short describes the asset, not the holding.</summary>
    public static Headings OpinionWord { get; } = new(
        "rating recommendation consensus signal view term period duration maturity comment comments note notes sector industry");

    public static Headings TradeColumn { get; } = new(
        "commission commissions feescomm transactiontype transactionid transactiondate tradeid tradeprice orderid executionprice buysell");

    /// <summary>Words in a heading that suggest trades, where there is no market value to say otherwise.</summary>
    public static Headings TradeColumnWord { get; } = new(
        "trade trades traded transaction transactions order execution executed filled flow flows fee fees proceeds bought sold");

    /// <summary>Columns that say what was done, whatever their words.</summary>
    public static Headings ActionColumn { get; } = new("action side activity direction transaction transcode tradetype ordertype status");

    public static Headings TradeWord { get; } = new(
        "buy sell bought sold purchase purchased sale redemption subscription bot sld bto stc kauf verkauf achat vente compra venta " +
        "acquisto vendita koop verkoop");

    public static Headings SideColumn { get; } = new("side longshort ls direction payoffprofile position positiontype positionside type");

    public static Headings RightColumn { get; } = new("putcall callput putorcall optiontype option right cpflag pc cp");

    public static Headings OptionKind { get; } = new("put call puts calls option options opt fop");

    public static Headings OptionQualifier { get; } = new("equity stock index etf listed otc long short written purchased contract on");

    public static Headings OptionFlag { get; } = new("isoption option isput iscall");

    public static Headings ShortFlag { get; } = new("isshort short shortflag side sign direction");

    public static Headings Strike { get; } = new("strike strikeprice");

    public static Headings FutureKind { get; } = new("future futures fut");

    public static Headings TotalWord { get; } = new(
        "total totals subtotal sum summe gesamt zwischensumme totaal totale netassets totalnetassets");
}
