using System.Text.RegularExpressions;

namespace InversePortfolio.Data;

/// <summary>One of an asset's names, as a file writes it.</summary>
internal readonly partial record struct Identifier(Scheme Scheme, string Text)
{
    // The lowest CUSIPs start with three zeros.
    private const int ShortestCusip = 5;

    // BRK.B, BRK/B, BRK-B, BRK B and BRK CL B.
    [GeneratedRegex(@"^(?<root>[A-Z]{1,6})( CL| CLASS)?[./_ '-](?<class>[A-Z])$", RegexOptions.ExplicitCapture)]
    private static partial Regex ShareClass { get; }

    [GeneratedRegex("^[0-9A-Z][0-9]{2}[0-9A-Z]{5}[0-9]?$|^[0-9]{6,7}$")]
    private static partial Regex CusipShape { get; }

    [GeneratedRegex("^(US|CA|(KY|BM|VG)(?=G))(?<cusip>[0-9A-Z]{8}[0-9])[0-9]$", RegexOptions.ExplicitCapture)]
    private static partial Regex IsinOfACusip { get; }

    /// <summary>Whether a cell names nothing: it is empty, or has a filler such as <c>N/A</c> or <c>000000000</c>.</summary>
    public static bool IsPlaceholder(Cell cell) =>
        cell.IsMissing
        || cell.IsError
        || cell.Text.Length > 1 && !cell.Text.AsSpan().ContainsAnyExcept('0', '-')
        || cell.Text is "99999999" or "999999999"
        || cell.Text.Length > 5 && char.IsLetter(cell.Text[^1]) && Words.NoIdentifier.Has(cell.Text);

    /// <summary>By its form and its check digit, since some ISINs have the form of an option's symbol too.</summary>
    public static bool IsIsin(string text) => text is [>= 'A' and <= 'Z', >= 'A' and <= 'Z', .., >= '0' and <= '9'] && text.Length == 12
        && string.Concat(text.Select(letter => char.IsDigit(letter) ? letter - '0' : letter - 'A' + 10)).Reverse()
            .Select((digit, at) => (digit - '0') * (1 + at % 2))
            .Sum(product => product / 10 + product % 10) % 10 == 0;

    /// <summary>The forms in which it is looked up, which are the same for each of its spellings.</summary>
    public IEnumerable<IdentifierKey> Keys()
    {
        string text = Typography.AsWhole(Typography.Plain(Text).ToUpperInvariant());
        return CusipKeys(text).Prepend(new(Plain(text), Scheme));
    }

    private static string Plain(string text)
    {
        if (Typography.IsDigits(text))
        {
            return text.TrimStart('0');
        }

        if (ShareClass.Match(text) is not { Success: true } share)
        {
            return text;
        }

        // The usual classes are also written with no mark, as BRKB. Other letters may be an exchange's.
        string letter = share.Groups["class"].Value;
        return $"{share.Groups["root"].Value}{(letter is "A" or "B" or "C" or "K" ? "" : ".")}{letter}";
    }

    private static IdentifierKey CusipKey(string cusip) =>
        new($"CUSIP {cusip[..8]}", Scheme.Cusip) { CheckDigit = cusip[8..], Issuer = cusip[..6] };

    private IdentifierKey[] CusipKeys(string text)
    {
        bool mayBeOne = Scheme == Scheme.Cusip || Scheme == Scheme.Isin || Scheme.Kind == SchemeKind.Ticker;
        if (mayBeOne && text.Length == 12 && IsinOfACusip.Match(text) is { Success: true } isin)
        {
            return [CusipKey(isin.Groups["cusip"].Value)];
        }

        string code = Scheme == Scheme.Cusip ? string.Concat(text.Where(letter => letter is not (' ' or '-'))) : text;
        bool isOne = Scheme == Scheme.Cusip ? code.Length is >= ShortestCusip and <= 9 : mayBeOne && CusipShape.IsMatch(code);
        if (!isOne)
        {
            return [];
        }

        // With its zeros dropped, a code of nine characters looks like one of eight.
        IdentifierKey written = CusipKey(code.PadLeft(8, '0'));
        return code.Length == 9 ? [written] : [written, CusipKey(code.PadLeft(9, '0')) with { IsGuess = true }];
    }
}
