namespace InversePortfolio.Data;

/// <summary>Recognises the codes and signs of currencies.</summary>
internal static class Currencies
{
    private static readonly HashSet<string> Codes = new(
        ("USD EUR GBP GBX JPY CHF CAD AUD NZD CNY CNH RMB HKD SGD TWD INR KRW SEK NOK DKK ISK PLN CZK HUF RON RUB TRY ILS ILA AED SAR " +
        "QAR KWD EGP ZAR ZAC NGN BRL MXN CLP COP PEN ARS IDR MYR THB PHP VND PKR").Split(' '),
        StringComparer.OrdinalIgnoreCase);

    /// <summary>Such as <c>SEK</c>, <c>£</c> or <c>US$</c>.</summary>
    public static bool Is(string text) => Codes.Contains(text) || text.Length <= 3 && text.Any(IsSign);

    /// <summary>The currency that a heading such as <c>Value (USD)</c> or <c>market value($)</c> names, if any.</summary>
    public static string? NamedIn(string heading) =>
        Array.Find(WordList.Split(heading), Codes.Contains)?.ToUpperInvariant()
        ?? heading.Where(IsSign).Select(char.ToString).FirstOrDefault();

    /// <summary>The different currencies among these. Only <c>GBp</c>, which is pence, depends on its letter case.</summary>
    public static string[] Distinct(IEnumerable<string> written) =>
        [.. written.Select(text => text == "GBp" ? "GBX" : text.ToUpperInvariant()).Distinct()];

    /// <summary>The code of the currency that a sign most likely stands for, or that a unit is a hundredth of.</summary>
    public static string CodeOf(string written) => written.ToUpperInvariant() switch
    {
        "$" or "US$" or "U$" => "USD",
        "€" or "E" => "EUR",
        "£" or "GBX" => "GBP",
        "ZAC" => "ZAR",
        "ILA" => "ILS",
        string code => code,
    };

    private static bool IsSign(char letter) => char.GetUnicodeCategory(letter) == System.Globalization.UnicodeCategory.CurrencySymbol;
}
