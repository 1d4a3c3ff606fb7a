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

    private static Dictionary<string, Scheme> ByHeading { get; } = new (Scheme Scheme, string Headings)[]
    {
        (Cusip, "cusip ncusip cusip8 cusip9 hdrcusip hdrcusip9"),
        (Isin, "isin"),
        (Permno, "permno lpermno"),
        (new("SEDOL", SchemeKind.Code), "sedol"),
        (new("FIGI", SchemeKind.Code), "figi"),
        (new("WKN", SchemeKind.Code), "wkn"),
        (new("Valor", SchemeKind.Code), "valor"),
        (new("SECID", SchemeKind.Code), "secid"),
        (Ticker, "ticker symbol tickersymbol tic tsymbol tradingsymbol emittententicker epic ric"),
        (new("GVKEY", SchemeKind.Company), "gvkey"),
        (new("PERMCO", SchemeKind.Company), "permco lpermco"),
        (new("LEI", SchemeKind.Company), "lei"),
        (new("CIK", SchemeKind.Company), "cik cikstr"),
        (new("company name", SchemeKind.Name), "name company comnam conm issuer issuernm nameofissuer fullname companyname issuername"),
    }.SelectMany(entry => entry.Headings.Split(' '), (entry, heading) => (heading, entry.Scheme)).ToDictionary();

    /// <summary>Words that leave the meaning of a heading such as <c>Issuer ISIN Code</c> alone, as <c>Parent</c> would not.</summary>
    private static Headings Filler { get; } =
        new("issuer security holding stock company identifier id code number no primary current historical bloomberg yahoo");

    /// <summary>Ends of headings such as <c>Organization ID</c>.</summary>
    private static Headings CodeWord { get; } = new("id code key no nr number identifier permid");

    private static Headings CompanyWord { get; } = new("company issuer entity organization organisation org firm");

    /// <summary>Null if the heading names none. A vendor's own numbering is known by its heading.</summary>
    public static Scheme? Of(string heading)
    {
        string bare = Headings.Bare(heading);
        if (ByHeading.TryGetValue(bare, out Scheme? known))
        {
            return known;
        }

        string[] words = Headings.Words(heading);
        bool isOwnNumbering = bare.EndsWith("id", StringComparison.Ordinal) && CompanyWord.Has(bare[..^2])
            || words is [string first, .., "id" or "key"] && CompanyWord.Has(first);
        return ByHeading.GetValueOrDefault(string.Concat(words.Where(word => !Filler.Has(word))))
            ?? (isOwnNumbering ? new(bare, SchemeKind.Company) : null);
    }

    /// <summary>Whether the digits under a heading label something, and so are neither dates nor amounts.</summary>
    public static bool IsCode(string heading) =>
        Of(heading) is not null || Headings.Words(heading) is [.., string last] && CodeWord.Has(last) && !DateChoice.SoundsLikeDate(heading);
}
