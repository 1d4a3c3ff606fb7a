namespace InversePortfolio.Data;

/// <summary>Counts how a file's assets were matched, for one note.</summary>
internal sealed class MatchLog(ReadLog log, AssetDirectory directory)
{
    private const string ByName = "by name";

    private readonly OrderedDictionary<(string Own, string Asset), string> matches = [];
    private readonly HashSet<string> recoded = [];

    public void Add(string own, Alias[] aliases, string asset, Lead lead)
    {
        bool isNew = matches.TryAdd((own, asset), AssetNames.Comparer.Equals(own, asset) ? ByName : lead.How);
        if (isNew && lead.Through is not null && directory.PassesOn(asset, lead.Valid) is { } day)
        {
            log.Raise(
                Doubt.SharedTickers,
                $"{Phrase.Quote(own)} had the ticker {Phrase.Quote(asset)}, which is another company's from {day:O}, but " +
                $"{directory.Source} has one series for both.",
                "Give prices by PERMNO or CUSIP.");
        }

        if (!isNew || lead.Scheme.Kind == SchemeKind.Code || !directory.SharesScheme(aliases, asset, SchemeKind.Code))
        {
            return;
        }

        // A company may get a new code, but then keeps its issuer's part of it, or its name.
        Identifier[] others = [.. directory.Names.Where(name => name.Asset == asset).Select(name => name.Identifier)];
        if (directory.SharesScheme(aliases, asset, SchemeKind.Name)
            && !NearMatches.AreOneCompany(aliases.Select(alias => alias.Identifier), others))
        {
            log.Raise(
                Doubt.SharedTickers,
                $"{Phrase.Quote(own)} has the ticker of {Phrase.Quote(asset)} in {directory.Source}, but another code and company name.",
                $"If it is another company, match by the code with {ColumnFlag.For("asset", "NAME")}.");
        }

        recoded.Add(Phrase.Quote(own));
    }

    /// <summary>Nothing if every match is by name. <paramref name="rest"/> is a sentence on what was not matched.</summary>
    public void Note(string rest = "")
    {
        IEnumerable<string> ways = matches.GroupBy(match => match.Value, match => match.Key).Select(way => way.Key == ByName
            ? $"{way.Count()} {ByName}"
            : $"{way.Count()} {way.Key}, such as {Phrase.Quote(way.First().Own)} with {Phrase.Quote(way.First().Asset)}");
        if (matches.Values.Any(how => how != ByName))
        {
            log.Note(
                NoteKind.Matching,
                $"matched {Phrase.Count(matches.Count, "asset")} with {directory.Source}: {string.Join("; ", ways)}.{rest}");
        }

        log.Note(NoteKind.DoubtfulMatch, recoded, names =>
            $"{names} matched by ticker or name, though {directory.Source} has another code for each.");
    }
}
