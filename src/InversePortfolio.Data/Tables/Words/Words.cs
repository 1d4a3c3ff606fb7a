namespace InversePortfolio.Data;

/// <summary>
/// The one table of what vendors, funds, brokers and regulators call things. A list whose name ends in "Word" is looked for among the
/// words of a heading or cell, and any other must be the whole of it.
/// </summary>
internal static class Words
{
    private const string Filed =
        "filing filed fdate filedate filingdate accepted acceptance submitted submission disclosed disclosure published publication " +
        "release released announced received";

    private const string Tickers =
        "asset ticker symbol tic assets assetname security instrument holdingticker stockticker securityticker tickersymbol issuerticker " +
        "emittententicker bloombergticker symbolisin ric epic";

    private const string Codes =
        "isin cusip permno sedol figi wkn valor gvkey conid ncusip isincode securityidentifier securityid assetid identifier";

    private const string PlainNames =
        "stock holding name company companyname nameofissuer issuer issuername securityname holdingname holdings securitydescription " +
        "description investment investmentname product wertpapier bezeichnung titel libellé nom nombre naam";

    // Dates. A DatePart may also be a ticker. An OtherEvent is not that of the position or price beside it.
    public static readonly WordList Date = new(
        "date datetime tradedate asofdate asof reportdate periodofreport reportperiod reportingperiod reportingdate periodend " +
        "periodending periodenddate quarterend monthend reportcalendarorquarter rdate reportdt holdingdate holdingsdate positiondate " +
        "portfoliodate valuationdate navdate pricedate snapshotdate datadate mthcaldt dlycaldt month yearmonth period quarter day time " +
        "timestamp year datum fecha data dates caldt observationdate stichtag dato tarih tanggal tarikh päivämäärä ngày дата " +
        "ημερομηνία 日期 日付 日付け 날짜");
    public static readonly WordList DateWord = new("date dates dt fdate");
    public static readonly WordList DatePart = new("month yearmonth period quarter day time year data");
    public static readonly WordList HeldOnWord = new(
        "as asof period report reported reporting position positions holding holdings valuation");
    public static readonly WordList EarlierWord = new("start begin from previous prev prior last");
    public static readonly WordList FiledWord = new(Filed);

    public static readonly WordList KnownWord = new(
        $"{Filed} available availability known effective pub publ pubdate rdq anndats delivered delivery veröffentlicht");
    public static readonly WordList OtherEventWord = new(
        $"{Filed} accrual maturity matures expiry expiration expires purchase purchased acquired acquisition bought open opened entry " +
        "settle settlement inception launch issue issued updated update modified download downloaded exported generated printed created " +
        "run retrieved ex dividend pay payment record earnings next coupon kaufdatum fälligkeit auflagedatum auflegungsdatum");
    public static readonly WordList Year = new("year yr yyyy calendaryear ratingyear reportyear jahr année año anno ano jaar");
    public static readonly WordList Quarter = new("quarter qtr q quarterno qtrno reportquarter quartal trimestre kwartaal");
    public static readonly WordList Month = new(
        "month monthno monthnum monthnumber mon mth mm ratingmonth reportmonth monat mois mes mese maand");
    public static readonly WordList Day = new("day dd ratingday tag jour día giorno dag");
    public static readonly WordList FiscalPart = new("period half semester week fqtr fq fiscalquarter fiscalmonth fiscalperiod fyr");
    public static readonly WordList YearPrefix = new("x fy y yr cy year fiscalyear asof");
    public static readonly WordList YearWord = new("fy fyear year");
    public static readonly WordList OtherYearWord = new("founded founding ipo inception incorporation base baseline target");
    public static readonly WordList LinkStart = new(
        "namedt linkdt secinfostartdt start startdate startdt validfrom from fromdate datefrom sdate begin begindate begdt begdate " +
        "effectivefrom effectivedate firstdate stdate date asof asofdate");
    public static readonly WordList LinkEnd = new(
        "nameendt nameenddt linkenddt secinfoenddt end enddate enddt validto validuntil validthrough to todate dateto edate thru " +
        "thrudate through until effectiveto lastdate");

    // Assets. A Code is exactly one security's, and a lasting one outlives its ticker. A Vague name may be a row's or a group's.
    public static readonly WordList Asset = new(
        "asset ticker symbol tic assets assetname security instrument isin cusip permno assetclass stock fund holding name id");
    public static readonly WordList Held = new($"{Tickers} {Codes} {PlainNames} id code assetclass");
    public static readonly WordList TickerOrCode = new($"{Tickers} {Codes}");
    public static readonly WordList Code = new(Codes);
    public static readonly WordList LastingCode = new("isin isincode cusip permno sedol figi wkn valor conid");
    public static readonly WordList Vague = new("id code assetclass description");
    public static readonly WordList NameOrKind = new("instrument security product description");
    public static readonly WordList AssetClass = new("assetclass");
    public static readonly WordList ShareClass = new("shrcls shareclass");
    public static readonly WordList ClassTitle = new("titleofclass");
    public static readonly WordList NoIdentifier = new(
        "unassigned unknown unavailable notavailable notapplicable notassigned undefined missing pending unlisted noisin nocusip noticker");
    public static readonly WordList LegalFormWord = new("inc corp corporation co company ltd limited plc sa ag nv se the com cl class");
    public static readonly WordList Member = new("member ismember included");
    public static readonly WordList Group = new(
        "group groups groupname sector sectorname gicssector gsector industry gicsindustry industrygroup subindustry gicssubindustry " +
        "assetclass class category country region sektor branche secteur");

    // A FillerWord leaves the meaning of 'Issuer ISIN Code' alone, as 'Parent' would not. The others make up 'Organization ID'.
    public static readonly WordList FillerWord = new(
        "issuer security holding holdings stock company identifier id code number no primary current historical bloomberg yahoo " +
        "instrument asset constituent scrip investment local of the");
    public static readonly WordList CompanyWord = new("company issuer entity organization organisation org firm");
    public static readonly WordList CodeWord = new("id code key no nr number identifier permid");

    // Investors. A MaybeInvestorWord may also part one investor's assets. A PortfolioWord between positions starts another portfolio.
    public static readonly WordList Investor = new(
        "investor investorname investorid fund fundname fundticker fundsymbol etf etfticker portfolio portfolioname account accountname " +
        "plan planname client clientname customer household institution manager managername filingmanager filingmanagername filer " +
        "filername mgrname owner holder scheme schemename seriesname fonds depot konto fundid fundcode fundno portfolioid portfoliocode " +
        "accountnumber accountno accountid acct clientaccountid clientid planid ppdid managerid mgrno cik crspportno wficn seriesid " +
        "filercik managercik registrantcik filerid");
    public static readonly WordList MaybeInvestorWord = new(
        "fund portfolio account acct investor client customer plan depot manager owner strategy sleeve mandate book model entity " +
        "scenario composite subaccount subfund desk trader household user person member pool vehicle port cik filer firm mgr " +
        "institution adviser advisor file filename folder");
    public static readonly WordList PortfolioWord = new("fund portfolio account acct investor client plan depot");
    public static readonly WordList OwnerOrAsset = new("name company companyname id");

    // Layouts: the labels of rows in a tall header, titles under which a statement goes on, and numbers that only label a row.
    public static readonly WordList RowOfNames = new("name ticker symbol security asset instrument ric code mnemonic");
    public static readonly WordList RowOfDetails = new("currency curr ccy code datatype unit units field frequency exchange type");
    public static readonly WordList PartOfAPortfolio = new(
        "equity equities stock stocks commonstock commonstocks fixedincome bond bonds cash cashequivalents shorttermreserves " +
        "shortterminvestments derivatives other");
    public static readonly WordList Label = new(
        "id no nr number row index unnamed0 yyyymm code permno permco gvkey cik sedol cusip isin sic siccd naics gics fy fyear fiscalyear " +
        "lastupdated updated lastupdate ratingdate ratingyear ratingmonth");
    public static readonly WordList Total = new(
        "total totals grandtotal subtotal totalvalue totalweight sum summe gesamt totaal totale portfolio nav aum");
    public static readonly WordList TotalWord = new(
        "total totals subtotal sum summe gesamt zwischensumme totaal totale netassets totalnetassets");
    public static readonly WordList Field = new(
        "field fieldname variable variablename measure metric indicator indicatorname item dataitem datatype attribute series seriesname " +
        "characteristic covariate");
    public static readonly WordList FieldValue = new("valuescore value");

    // Amounts. A percent must be of a WholeWord to be a weight. An AsideWord makes a column something other than what is held now.
    public static readonly WordList Weight = new(
        "weight weights portfolioweight allocation percent pct fraction gewichtung gewicht pondération poids peso");
    public static readonly WordList WeightWord = new("weight weights weighting wgt wt allocation gewichtung pctval percenttna");
    public static readonly WordList PercentWord = new("percent percentage pct");
    public static readonly WordList WholeWord = new("assets nav tna portfolio fund funds account acct total value holdings aum anteil");
    public static readonly WordList Value = new(
        "marketvalue mv value positionvalue positionmarketvalue currentvalue holdingvalue mktval mktvalue marketval fairvalue " +
        "val marktwert kurswert wert exposuremarketvalue marketfairvalue");
    public static readonly WordList ValueWord = new(
        "value val mv valuation worth marketvalue positionvalue marktwert kurswert wert valeur valorisation valore controvalore waarde");
    public static readonly WordList MoneyOrShares = new("amount holding holdings position balance size");
    public static readonly WordList SharesWord = new(
        "shares quantity qty units sharesheld numberofshares sshprnamt volume shrs contracts nominale nominal stück stückzahl anzahl " +
        "quantité cantidad quantità aantal antal ilość adet count par face");
    public static readonly WordList BondWord = new("par face nominal nominale principal prn bond bonds fixed treasury anleihen");
    public static readonly WordList UnitValue = new("nav netassetvalue unitvalue valuepershare valueperunit navpershare");
    public static readonly WordList PriceWord = new("price prc px close last markprice kurs cours precio prezzo koers");
    public static readonly WordList AsideWord = new(
        "cost costs book basis gain gains loss pnl profit unrealized unrealised realized change chg benchmark bench index target active " +
        "prior previous prev notional accrued income dividend yield return average avg purchase open strike outstanding shrout cap " +
        "voting sole shared none exposure nominalwert");
    public static readonly WordList NeverHeldWord = new("cost book gain loss pnl profit change return yield score");
    public static readonly WordList Multiplier = new("multiplier contractsize pricefactor");

    // Currencies. RateToBase is the one exchange rate whose heading says which way it converts.
    public static readonly WordList LocalWord = new("local lcl native original trading lokal");
    public static readonly WordList BaseWord = new("base reporting home");
    public static readonly WordList CurrencyWord = new(
        "currency ccy cur curr crncy curncy curcd denomination denom fx währung marktwährung devise valuta moneda moeda divisa waluta");
    public static readonly WordList Currency = new("currency ccy curcdd curcdm");
    public static readonly WordList MoneyWord = new("dollar dollars euro euros pound pounds sterling yen franc krona krone yuan rupee");
    public static readonly WordList ExchangeRate = new("fxrate fx exchangerate fxratetobase wechselkurs devisenkurs");
    public static readonly WordList RateToBase = new("fxratetobase");

    // Positions. Lots may differ under a LotWord. Under an OpinionWord, Buy or Short describes the asset and not the holding.
    public static readonly WordList LotWord = new(
        "lot lots othermanager othermanagers investmentdiscretion discretion purchase purchased acquired acquisition bought open opened " +
        "term kaufdatum custodian broker exchange location country sector industry currency comment comments note notes infotablesk");
    public static readonly WordList OpinionWord = new(
        "rating recommendation consensus signal view term period duration maturity comment comments note notes sector industry");
    public static readonly WordList Side = new("side longshort ls direction payoffprofile position positiontype positionside type");
    public static readonly WordList ShortFlag = new("isshort short shortflag side sign direction");
    public static readonly WordList Right = new("putcall callput putorcall optiontype option right cpflag pc cp");
    public static readonly WordList OptionWord = new("put call puts calls option options opt fop");
    public static readonly WordList OptionKindWord = new("equity stock index etf listed otc long short written purchased contract on");
    public static readonly WordList OptionFlag = new("isoption option isput iscall");
    public static readonly WordList Strike = new("strike strikeprice");
    public static readonly WordList Future = new("future futures fut");
    public static readonly WordList DerivativeWord = new("swap swaps cfd warrant warrants future futures forward forwards");
    public static readonly WordList TermsWord = new("coupon cpn maturity");

    // Trades. A TradeHeadingWord suggests them only where there is no market value. An Action says what was done, in any words.
    public static readonly WordList TradeHeading = new(
        "commission commissions feescomm transactiontype transactionid transactiondate tradeid tradeprice orderid executionprice buysell");
    public static readonly WordList TradeHeadingWord = new(
        "trade trades traded transaction transactions order execution executed filled flow flows fee fees proceeds bought sold");
    public static readonly WordList Action = new("action side activity direction transaction transcode tradetype ordertype status");
    public static readonly WordList TradeWord = new(
        "buy sell bought sold purchase purchased sale redemption subscription bot sld bto stc kauf verkauf achat vente compra venta " +
        "acquisto vendita koop verkoop");

    // Filings, in lists, in EDGAR's XML and headers, and in the SEC's data sets.
    public static readonly WordList Accession = new("accession accessionnumber accessionno accno adsh filingid submissionid");
    public static readonly WordList Form = new("form formtype submissiontype subtype filingtype conformedsubmissiontype");
    public static readonly WordList AmendmentType = new("amendmenttype amendment amendtype restatement isrestatement");
    public static readonly WordList AmendmentFlag = new("isamendment amended amendmentflag");
    public static readonly WordList AmendmentNumber = new("amendmentno amendmentnumber");

    // Prices, in the vendors' several languages. OtherQuote is what else they print beside the close.
    public static readonly WordList Return = new("return returns ret totalreturn mthret dlyret retx mthretx dlyretx trt1m");
    public static readonly WordList AdjustedClose = new(
        "adjclose adjustedclose closeadj adjusted adjprice adjustedprice totalreturnindex totreturnindexgrossdvds totreturnindexnetdvds");
    public static readonly WordList Close = new(
        "close closelast closeprice closingprice last lastprice pxlast price nav schluss schlusskurs zuletzt dernier último cierre " +
        "prc mthprc dlyprc dlyclose prccd prccm prccq priceclose pxmid pxsettle fundnetassetval clôture chiusura fechamento zamknięcie " +
        "ostatnio laatste slotkoers senaste stängning viimeisin şimdi kapanış terakhir цена закрытие τελευταία 收盘 收盘价 收市 收盤 終値 종가");
    public static readonly WordList Open = new(
        "open openprice pxopen openprc dlyopen eröffnung ouv ouverture apertura abertura otwarcie öppen açılış pembukaan откр 开盘 開市 始値 시가");
    public static readonly WordList HighOrLow = new(
        "high low highprice lowprice pxhigh pxlow askhi bidlo dlyhigh dlylow hoch tief plushaut plusbas máximo mínimo máxima mínima " +
        "massimo najwyższy najniższy högst lägst yüksek düşük tertinggi terendah макс мин 高 低 高値 安値 고가 저가");
    public static readonly WordList OtherQuote = new(
        "volume vol change dividend dividends stocksplits capitalgains openint volumen wolumen pxvolume pxbid pxask curmktcap variation " +
        "交易量 涨跌幅 成交量 出来高 거래량 объём");
    public static readonly WordList Dead = new("dead delist delisted");

    // CRSP and Compustat: fields with codes for missing values, units, factors, and the keys of a security.
    public static readonly WordList CrspField = new("ret retx prc mthret dlyret mthretx dlyretx mthprc dlyprc dlyclose");
    public static readonly WordList PercentReturn = new("trt1m");
    public static readonly WordList DelistingReturn = new("dlret");
    public static readonly WordList SplitFactor = new("cfacpr dlycumfacpr mthcumfacpr ajexdi ajexm ajexq");
    public static readonly WordList DividendFactor = new("trfd trfm");
    public static readonly WordList SplitWord = new("split splits factor facpr facshr facprc fac adjustment ajex ajpm");
    public static readonly WordList PermanentCode = new("permno lpermno");
    public static readonly WordList Issue = new("iid liid");

    // Beliefs.
    public static readonly WordList Score = new("score scores esgscore esg esgrisk esgriskscore");
    public static readonly WordList Unrated = new("nr notrated unrated norating nodata notavailable notcovered");
    public static readonly WordList Forecast = new("forecast forecasts expectedreturn expectedreturns mu mean return returns");
    public static readonly WordList Mean = new("mean mu expectedreturn");

    public static bool NamesAssets(string heading) => Asset.Has(heading) || Scheme.Of(heading) is not null;

    public static bool NamesDates(string heading) => Date.Has(heading) || DateWord.IsMentionedIn(heading);

    public static bool NamesAnotherEvent(string heading) => !Date.Has(heading) && OtherEventWord.IsMentionedIn(heading);

    public static bool IsQuote(string heading) =>
        AdjustedClose.Has(heading) || Close.Has(heading) || Return.Has(heading) || IsNoPrice(heading);

    public static bool IsOfABar(string heading) => Open.Has(heading) || HighOrLow.Has(heading);

    public static bool IsNoPrice(string heading) => IsOfABar(heading) || OtherQuote.Has(heading);

    /// <summary>"Total", "Total equities", "Account Total" and the like.</summary>
    public static bool NamesATotal(string text) => text.Length is > 0 and <= 60
        && (Total.Has(text) || TotalWord.Has(text)
            || WordList.Split(text) is [string first, .., string last] && (TotalWord.Has(first) || TotalWord.Has(last)));
}
