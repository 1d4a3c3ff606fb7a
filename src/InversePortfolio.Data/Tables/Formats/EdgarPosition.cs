namespace InversePortfolio.Data;

/// <summary>One entry of a 13F's information table, or one investment of an N-PORT.</summary>

/// <param name="Identifiers">Its cells under <see cref="IdentifierHeadings"/>.</param>
/// <param name="Value">Its market value, as written. A short sale's is negative.</param>
/// <param name="IsDerivative">Whether it is an option or the like, and not a holding of the asset that it names.</param>
internal sealed record EdgarPosition(string[] Identifiers, string Value, bool IsDerivative)
{
    public static string[] ElementNames { get; } = ["infoTable", "invstOrSec"];

    public static string[] IdentifierHeadings { get; } = ["asset", "cusip", "isin", "ticker", "name of issuer"];

    public static EdgarPosition Of(XmlFields fields)
    {

        string cusip = Known(fields["cusip"]);
        if (fields["valUSD"].Length == 0 && fields["name"].Length == 0)
        {
            bool isOption = fields["putCall"].Length > 0 || fields["titleOfClass"].ToUpperInvariant() is "PUT" or "CALL";
            return new([cusip.Length > 0 ? cusip : fields["nameOfIssuer"], cusip, "", "", fields["nameOfIssuer"]], fields["value"], isOption);
        }

        // A foreign security has no CUSIP, and a bond may carry the ticker of its issuer's stock.
        string isin = Known(fields["identifiers/isin/@value"]);
        string ticker = fields["assetCat"] is "EC" or "" ? Known(fields["identifiers/ticker/@value"]) : "";
        string[] names = [cusip, isin, ticker, Known(fields["identifiers/other/@value"]), Known(fields["title"]), fields["name"]];
        bool lacksSign = fields["payoffProfile"] == "Short" && EdgarCover.Number(fields["valUSD"]) > 0;
        return new(
            [names.FirstOrDefault(name => name.Length > 0, ""), cusip, isin, ticker, fields["name"]],
            lacksSign ? $"-{fields["valUSD"]}" : fields["valUSD"],
            fields.HasAnyUnder("derivativeInfo") || fields["assetCat"] is "DCO" or "DCR" or "DE" or "DFE" or "DIR" or "DO");
    }

    private static string Known(string identifier) => Identifier.IsPlaceholder(new(identifier)) ? "" : identifier;
}
