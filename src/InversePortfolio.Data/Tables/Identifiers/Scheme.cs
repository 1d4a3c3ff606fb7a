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

    public static Scheme CompanyName { get; } = new("company name", SchemeKind.Name);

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
        (CompanyName, "name company comnam conm issuer issuernm nameofissuer fullname companyname issuername"),
    }.SelectMany(entry => entry.Headings.Split(' '), (entry, heading) => (heading, entry.Scheme)).ToDictionary();

    /// <summary>Null if the heading names none. A vendor's own numbering is known by its heading.</summary>
    public static Scheme? Of(string heading)
    {
        string bare = WordList.Bare(heading);
        if (ByHeading.TryGetValue(bare, out Scheme? known))
        {
            return known;
        }

        string[] words = WordList.Split(heading);
        bool isOwnNumbering = bare.EndsWith("id", StringComparison.Ordinal) && Words.CompanyWord.Has(bare[..^2])
            || words is [string first, .., "id" or "key"] && Words.CompanyWord.Has(first);
        return ByHeading.GetValueOrDefault(string.Concat(words.Where(word => !Words.FillerWord.Has(word))))
            ?? (isOwnNumbering ? new(bare, SchemeKind.Company) : null);
    }

    // Every identifier in a long table is hashed, and few schemes share a kind.
    public override int GetHashCode() => (int)Kind;
}
