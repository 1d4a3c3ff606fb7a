namespace InversePortfolio.Data;

/// <summary>One entry of a 13F's information table, or one investment of an N-PORT, by the names in XML and in the data sets.</summary>
/// <param name="Identifiers">The surest first.</param>
/// <param name="Value">Its market value, as written.</param>
/// <param name="IsShort">Whether it is a short sale, whose value may lack its sign.</param>
/// <param name="IsDerivative">Whether it is an option or the like, and not a holding of the asset that it names.</param>
internal sealed record Entry(Identifier[] Identifiers, string Value, bool IsShort, bool IsDerivative)
{
    /// <summary>What <c>--column asset=NAME</c> may name.</summary>
    public static string[] Headings { get; } = ["asset", "cusip", "isin", "ticker", "name of issuer"];

    public bool HasCode => Array.Exists(Identifiers, identifier => identifier.Scheme.Kind == SchemeKind.Code);

    public static Entry Of(Fields fields)
    {
        // A foreign security has no CUSIP, and a bond may carry the ticker of its issuer's stock.
        string category = fields["assetCat", "ASSET_CAT"];
        Identifier[] codes = Known(
            new(Scheme.Cusip, fields["cusip", "ISSUER_CUSIP"]),
            new(Scheme.Isin, fields["isin", "IDENTIFIER_ISIN"]),
            new(Scheme.Ticker, category is "EC" or "" ? fields["ticker", "IDENTIFIER_TICKER"] : ""));
        Identifier[] others = Known(
            new(Scheme.Unknown, fields["other", "OTHER_IDENTIFIER"]), new(Scheme.Unknown, fields["title", "ISSUER_TITLE"]));
        Identifier[] company = Known(new Identifier(Scheme.CompanyName, fields["nameOfIssuer", "name", "ISSUER_NAME"]));
        return new(
            [.. codes.Length > 0 ? codes : others.Take(1), .. company],
            fields["valUSD", "CURRENCY_VALUE", "value"],
            fields["payoffProfile", "PAYOFF_PROFILE"] == "Short",
            fields["putCall", "derivativeInfo", "DERIVATIVE_CAT"].Length > 0 || Derivatives.IsOptionKind(fields["titleOfClass"])
                || category is "DCO" or "DCR" or "DE" or "DFE" or "DIR" or "DO");
    }

    private static Identifier[] Known(params Identifier[] all) =>
        [.. all.Select(one => one with { Text = Cell.Of(one.Text).Text }).Where(one => !Identifier.IsPlaceholder(new(one.Text)))];
}
