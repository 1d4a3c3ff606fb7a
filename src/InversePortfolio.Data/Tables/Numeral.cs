using System.Buffers;
using System.Globalization;
using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>A written number's value under each decimal mark: NaN where that mark cannot have produced it.</summary>
internal readonly partial record struct Numeral(double WithPoint, double WithComma, bool IsPercent = false, string Currency = "")
{
    private const int LongestDecorated = 64;
    private const string CurrencySign =
        @"(?<currency>(?:US|CA|AU|NZ|HK|[ACRS])?\p{Sc}|" +
        @"USD|EUR|GBP|JPY|CHF|CAD|AUD|NZD|CNY|HKD|SGD|INR|KRW|SEK|NOK|DKK|PLN|BRL|ZAR|kr\.?|zł)";

    private static readonly SearchValues<char> PlainCharacters = SearchValues.Create("0123456789.-+eE");
    private static readonly Numeral Invalid = new(double.NaN, double.NaN);

    public bool IsValid => !double.IsNaN(WithPoint) || !double.IsNaN(WithComma);

    /// <summary>The mark that this number proves its file to use, if it does.</summary>
    public DecimalMark? Proves => (double.IsNaN(WithPoint), double.IsNaN(WithComma)) switch
    {
        (false, true) => DecimalMark.Point,
        (true, false) => DecimalMark.Comma,
        _ => null,
    };

    /// <summary>Under the mark that it proves, or else under a point.</summary>
    public double Likeliest => double.IsNaN(WithPoint) ? WithComma : WithPoint;

    /// <summary>Like 1,234: valid under both marks, with different values.</summary>
    public bool IsAmbiguous => Math.Abs(WithPoint - WithComma) > 0;

    [GeneratedRegex(
        @"^(?<sign>[-+(])? ?" + CurrencySign + @"? ?(?<sign>[-+(])?(?<digits>[0-9.,](?:[0-9.,' ]*[0-9])?)" +
        @"(?:[eE](?<exponent>[-+]?[0-9]{1,3}))?" +
        @" ?(?<percent>%)?(?<close>\))? ?" + CurrencySign + @"?(?<close>\))?(?<sign>-)?$",
        RegexOptions.ExplicitCapture)]
    private static partial Regex Decorated { get; }

    // Groups of three, or India's lakhs and crores.
    [GeneratedRegex(
        @"^([0-9]*|[1-9][0-9]{0,2}([,' ][0-9]{3})+|[1-9][0-9]?(,[0-9]{2})+,[0-9]{3})(\.[0-9]+)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex PointDigits { get; }

    [GeneratedRegex(@"^([0-9]*|[1-9][0-9]{0,2}([.' ][0-9]{3})+)(,[0-9]+)?$", RegexOptions.ExplicitCapture)]
    private static partial Regex CommaDigits { get; }

    public static Numeral Parse(Cell cell)
    {
        string text = cell.Text;
        if (!text.AsSpan().ContainsAnyExcept(PlainCharacters) && ToDouble(text) is var plain and not double.NaN)
        {
            // In 12.345 the point may also part the thousands.
            bool mayGroup = text.AsSpan().TrimStart("+-") is [>= '1' and <= '9', .., '.', _, >= '0' and <= '9', _] and { Length: <= 7 }
                && char.IsAsciiDigit(text[^3]);
            return new(plain, cell.IsTyped || !text.Contains('.') ? plain : mayGroup ? Math.Round(1000 * plain) : double.NaN);
        }

        return text.Length > LongestDecorated || !Typography.HasDigit(text) ? Invalid : ParseDecorated(Typography.Plain(text));
    }

    public double Under(DecimalMark mark) => mark == DecimalMark.Point ? WithPoint : WithComma;

    private static Numeral ParseDecorated(string text)
    {
        Match match = Decorated.Match(text);
        Group sign = match.Groups["sign"], exponent = match.Groups["exponent"];
        if (!match.Success || sign.Captures.Count > 1 || match.Groups["close"].Captures.Count != (sign.Value == "(" ? 1 : 0))
        {
            return Invalid;
        }

        // A percent sign moves the exponent, so that 12.3% is the very same double as 0.123.
        bool percent = match.Groups["percent"].Success;
        int power = (exponent.Success ? int.Parse(exponent.ValueSpan, CultureInfo.InvariantCulture) : 0) - (percent ? 2 : 0);
        string digits = match.Groups["digits"].Value;
        return new(Value(PointDigits, '.'), Value(CommaDigits, ','), percent, match.Groups["currency"].Value);

        double Value(Regex grammar, char mark)
        {
            string bare = string.Concat(digits.Where(letter => char.IsAsciiDigit(letter) || letter == mark)).Replace(mark, '.');
            double size = grammar.IsMatch(digits) ? ToDouble(FormattableString.Invariant($"{bare}e{power}")) : double.NaN;
            return sign.Value is "-" or "(" ? -size : size;
        }
    }

    private static double ToDouble(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && Math.Abs(value) < 1e100
            ? value
            : double.NaN;
}
