namespace InversePortfolio.Data;

/// <summary>Counts how a file's assets were matched, for one note.</summary>
internal sealed class MatchLog(string source, AssetDirectory directory)
{
    private const string ByName = "by name";

    private readonly OrderedDictionary<(string Own, string Asset), string> matches = [];
    private readonly OrderedDictionary<string, string> doubts = [];

    public void Add(string own, Alias[] aliases, string asset, Lead lead)
    {
        if (!matches.TryAdd((own, asset), AssetNames.Comparer.Equals(own, asset) ? ByName : lead.How))
        {
            return;
        }

        if (lead.Scheme.Kind != SchemeKind.Code && directory.SharesScheme(aliases, asset, SchemeKind.Code))
        {
            doubts.TryAdd(own, asset);
        }
    }

    /// <summary>None if every match is by name. <paramref name="rest"/> is a sentence on what was not matched.</summary>
    public IEnumerable<string> Notes(string rest)
    {
        if (matches.Values.Any(how => how != ByName))
        {
            IEnumerable<string> ways = matches.GroupBy(match => match.Value, match => match.Key).Select(way => way.Key == ByName
                ? $"{way.Count()} {ByName}"
                : $"{way.Count()} {way.Key}, such as {Phrase.Quote(way.First().Own)} with {Phrase.Quote(way.First().Asset)}");
            yield return $"{source}: matched {Phrase.Count(matches.Count, "asset")} with {directory.Source}: {string.Join("; ", ways)}.{rest}";
        }

        if (matches.Keys.Select(match => match.Asset).Where(directory.HasPassedOn).Distinct().ToArray() is [_, ..] tickers)
        {
            yield return $"By the link table, more than one company has had {Phrase.Names(tickers)}, but {directory.Source} has one " +
                "series for each. Check whose prices they are, or give prices by PERMNO or CUSIP.";
        }

        if (doubts.Count > 0)
        {
            yield return $"{source}: {Phrase.Names(doubts.Keys)} matched by ticker or name, though {directory.Source} has another code " +
                "for each. Check that the code has changed, and that the ticker is not another company's.";
        }
    }
}
