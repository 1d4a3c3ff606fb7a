namespace InversePortfolio.Data;

/// <summary>Suggests what an asset that matches nothing may be. A suggestion is never acted on.</summary>
internal static class NearMatches
{
    private const int MostTried = 20;
    private const int MostShown = 4;

    /// <summary>A sentence with a space before it, or nothing.</summary>
    /// <param name="unmatched">The assets, the most important first, each with its identifiers.</param>
    /// <param name="candidates">The identifiers of the other file's assets that are still free.</param>
    public static string Suggest(
        IEnumerable<(string Asset, IEnumerable<Identifier> Names)> unmatched, IEnumerable<(string Asset, Identifier Identifier)> candidates)
    {
        (string Asset, string Stem, string Text)[] others =
            [.. candidates.Select(other => (other.Asset, Stem(other.Identifier), WordList.Fold(other.Identifier.Text)))];
        string[] pairs = [.. unmatched.Take(MostTried)
            .Select(own => (own.Asset, Nearest: Nearest([.. own.Names], others)))
            .Where(pair => pair.Nearest is not null)
            .Take(MostShown)
            .Select(pair => $"{Phrase.Quote(pair.Asset)} may be {Phrase.Quote(pair.Nearest ?? "")}")];
        return pairs.Length == 0 ? "" : $" {Phrase.List(pairs)}: if so, rename it, or put both names in a row of a --link table.";
    }

    /// <summary>Whether two sets of identifiers share a CUSIP's issuer, or the first word of a company's name.</summary>
    public static bool AreOneCompany(IEnumerable<Identifier> one, IEnumerable<Identifier> other)
    {
        return Marks(one).Intersect(Marks(other)).Any();

        static IEnumerable<string> Marks(IEnumerable<Identifier> names) => names.SelectMany(name => name.Scheme.Kind switch
        {
            SchemeKind.Name => WordList.Split(name.Text).Where(word => !Words.LegalFormWord.Has(word)).Take(1),
            SchemeKind.Code => name.Keys().Select(key => key.Issuer).OfType<string>(),
            _ => [],
        });
    }

    private static string? Nearest(Identifier[] own, (string Asset, string Stem, string Text)[] others)
    {
        string[] stems = [.. own.Select(Stem).Where(stem => stem.Length > 0)];
        string[] texts = Array.ConvertAll(own, identifier => WordList.Fold(identifier.Text));
        return Array.Find(others, other => stems.Contains(other.Stem) || texts.Contains(other.Text)).Asset
            ?? Array.Find(others, other => Array.Exists(texts, text => IsOneSlipFrom(text, other.Text))).Asset;
    }

    /// <summary>A CUSIP's issuer, a ticker without its exchange, or a company without its legal form.</summary>
    private static string Stem(Identifier identifier)
    {
        if (identifier.Keys().Select(key => key.Issuer).OfType<string>().FirstOrDefault() is { } issuer)
        {
            return issuer;
        }

        string[] words = identifier.Text.Split(':')[^1].Split([' ', '.', '-', '/', '_', ','], StringSplitOptions.RemoveEmptyEntries);
        bool isTicker = identifier.Scheme.Kind == SchemeKind.Ticker && words is [_] or [_, { Length: <= 2 }, ..];
        return WordList.Fold(isTicker ? words[0] : string.Concat(words.Where(word => !Words.LegalFormWord.Has(word))));
    }

    /// <summary>One letter more, fewer or other, or two swapped. Short names and numbers are all near each other.</summary>
    private static bool IsOneSlipFrom(string one, string other)
    {
        if (Math.Max(one.Length, other.Length) < 4 || Math.Abs(one.Length - other.Length) > 1 || !one.Any(char.IsLetter))
        {
            return false;
        }

        int start = one.AsSpan().CommonPrefixLength(other);
        string rest = one[start..], otherRest = other[start..];
        bool swapped = rest is [char first, char second, .. string tail] && otherRest == $"{second}{first}{tail}";
        return swapped || After(rest) == otherRest || rest == After(otherRest) || After(rest) == After(otherRest);

        static string After(string text) => text[Math.Min(1, text.Length)..];
    }
}
