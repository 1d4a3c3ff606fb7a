namespace InversePortfolio.Data;

/// <summary>A system of identifiers. PERMNO 10107 and GVKEY 10107 are different assets.</summary>
internal sealed record Scheme(string Name, SchemeKind Kind)
{
    /// <summary>For a heading such as <c>asset</c>, and for the headings of a wide table. It may be any other.</summary>
    public static Scheme Unknown { get; } = new("identifier", SchemeKind.Ticker);

    public static Scheme Cusip { get; } = new("CUSIP", SchemeKind.Code);

    public static Scheme Isin { get; } = new("ISIN", SchemeKind.Code);

    public static Scheme Permno { get; } = new("PERMNO", SchemeKind.Code);

    public static Scheme Ticker { get; } = new("ticker", SchemeKind.Ticker);

    private static (Scheme Scheme, Headings Headings)[] Vocabulary { get; } =
    [
        (Cusip, new("cusip ncusip cusip8 cusip9 hdrcusip hdrcusip9")),
        (Isin, new("isin")),
        (Permno, new("permno lpermno")),
        (new("SEDOL", SchemeKind.Code), new("sedol")),
        (new("FIGI", SchemeKind.Code), new("figi")),
        (new("WKN", SchemeKind.Code), new("wkn")),
        (new("Valor", SchemeKind.Code), new("valor")),
        (Ticker, new("ticker symbol tic tsymbol tradingsymbol emittententicker epic ric")),
        (new("GVKEY", SchemeKind.Company), new("gvkey")),
        (new("PERMCO", SchemeKind.Company), new("permco lpermco")),
        (new("CIK", SchemeKind.Company), new("cik cikstr")),
        (new("name", SchemeKind.Name),
            new("name company companyname comnam conm issuer issuername issuernm nameofissuer securityname holdingname fullname")),
    ];

    /// <summary>Words that leave the meaning of a heading such as <c>Issuer ISIN Code</c> alone, as <c>Parent</c> would not.</summary>
    private static Headings Filler { get; } =
        new("issuer security holding stock company identifier id code number no primary current historical bloomberg yahoo");

    /// <summary>Ends of headings such as <c>Organization ID</c>.</summary>
    private static Headings CodeWord { get; } = new("id code key no nr number identifier permid");

    private static Headings CompanyWord { get; } = new("company issuer entity organization organisation org firm");

    /// <summary>Null if the heading names none. A vendor's own numbering is known by its heading.</summary>
    public static Scheme? Of(string heading)
    {
        string[] words = Headings.Words(heading);
        string core = string.Concat(words.Where(word => !Filler.Has(word)));
        Scheme? known = Array.Find(Vocabulary, entry => entry.Headings.Has(heading) || entry.Headings.Has(core)).Scheme;
        string folded = Headings.Fold(heading);
        bool isOwnNumbering = folded.EndsWith("id", StringComparison.Ordinal) && CompanyWord.Has(folded[..^2])
            || words is [string first, .., string last] && CompanyWord.Has(first) && last is "id" or "permid" or "key";
        return known ?? (isOwnNumbering ? new(folded, SchemeKind.Company) : null);
    }

    /// <summary>Whether the digits under a heading label something, and so are neither dates nor amounts.</summary>
    public static bool IsCode(string heading) =>
        Of(heading) is not null || Headings.Words(heading) is [.., string last] && CodeWord.Has(last) && !DateChoice.SoundsLikeDate(heading);
}
