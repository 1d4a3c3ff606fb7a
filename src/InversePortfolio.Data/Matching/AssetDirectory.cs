namespace InversePortfolio.Data;

/// <summary>The market's assets under every name that is known for them. All other files are matched with it.</summary>
internal sealed class AssetDirectory
{
    private readonly Dictionary<string, List<Entry>> entries = [];
    private readonly HashSet<(string Asset, Scheme Scheme)> schemes = [];
    private readonly HashSet<(string? Asset, Alias Alias)> known = [];
    private readonly HashSet<string> coded = [];
    private readonly Dictionary<string, HashSet<(string Owner, DateRange During)>> owners = [];

    /// <param name="source">The market's name in messages.</param>
    /// <param name="assets">Its assets.</param>
    /// <param name="aliases">What else its files call them.</param>
    /// <param name="listing">When an asset has prices. Default: always.</param>
    public AssetDirectory(string source, IReadOnlyList<string> assets, Aliases aliases, Func<string, DateRange>? listing = null)
    {
        Source = source;
        Assets = assets;
        ListingOf = listing ?? (_ => DateRange.Always);
        foreach (string asset in assets)
        {
            Identifier[] own = Array.ConvertAll(aliases.Of(asset), alias => alias.Identifier);
            Identifier name = own.FirstOrDefault(identifier => identifier.Text == asset, new(Scheme.Unknown, asset));
            Add(asset, new(name, DateRange.Always), through: null);
            if (Array.Exists(own, identifier => identifier.Scheme.Kind == SchemeKind.Code))
            {
                coded.Add(asset);
            }
        }

        Learn(aliases.All, through: null);
    }

    public string Source { get; }

    public IReadOnlyList<string> Assets { get; }

    /// <summary>When an asset has prices.</summary>
    public Func<string, DateRange> ListingOf { get; }

    /// <summary>Every identifier of every asset.</summary>
    public IEnumerable<(string Asset, Identifier Identifier)> Names =>
        known.Where(entry => entry.Asset is not null).Select(entry => (entry.Asset ?? "", entry.Alias.Identifier));

    /// <summary>Takes in the identifiers that a file's rows show. Each stays with its asset until another is seen with it.</summary>
    public void Learn(IEnumerable<(string Asset, Alias Alias)> seen, string? through)
    {
        foreach (var users in seen.GroupBy(entry => entry.Alias.Identifier))
        {
            DateOnly first = users.Min(user => user.Alias.During.From);
            DateOnly[] starts = [.. users.Select(user => user.Alias.During.From).Order()];
            foreach ((string asset, Alias alias) in users)
            {
                int next = Calendar.OnOrBefore(starts, alias.During.To) + 1;
                next = Array.FindIndex(starts, next, start => start > alias.During.To);
                DateOnly from = alias.During.From == first ? DateOnly.MinValue : alias.During.From;
                Add(asset, alias with { During = new(from, next < 0 ? DateOnly.MaxValue : starts[next].AddDays(-1)) }, through);
            }
        }
    }

    /// <summary>Takes in a link table: each row that shares an identifier with an asset gives it the rest, for the row's dates.</summary>
    public void Learn(LinkTable? links)
    {
        // All rows are looked up before any is added, so that their order does not count.
        (Alias[] Row, string[] Assets)[] found = [.. links?.Securities.SelectMany(AssetsOf) ?? []];
        foreach ((Alias[] row, string[] assets) in found)
        {
            foreach (string? asset in assets.DefaultIfEmpty())
            {
                Array.ForEach(row, alias => Add(asset, alias, links?.Source));
            }

            foreach (string asset in assets.Where(asset => !coded.Contains(asset) && !asset.All(char.IsAsciiDigit)))
            {
                owners.TryAdd(asset, []);
                owners[asset].UnionWith(LinkTable.OwnerIn(row) is { } owner ? [(owner, row[0].During)] : []);
            }
        }
    }

    /// <summary>
    /// For an asset that the market knows by a ticker alone: the day on which the link table passes that from the company that had it at
    /// some time to another, if the prices go on by then. A new issuer that follows at once is the same company, reorganised.
    /// </summary>
    public DateOnly? PassesOn(string asset, DateRange during)
    {
        (string Owner, DateRange During)[] all = [.. owners.GetValueOrDefault(asset, [])];
        var own = all.Where(row => all.Contains((row.Owner, during))).ToArray();
        return own is [] ? null : all.Except(own)
            .Where(next => next.During.From > during.To && next.During.From <= ListingOf(asset).To)
            .Where(next => LinkTable.IsPermno(next.Owner) || all.All(row => !row.During.Overlaps(YearBefore(next.During.From))))
            .Min(next => (DateOnly?)next.During.From);

        static DateRange YearBefore(DateOnly day) => new(day.AddYears(-1), day.AddDays(-1));
    }

    /// <summary>All the reasons to take something with these identifiers for an asset, at whatever time.</summary>
    public Lead[] LeadsOf(Alias[] aliases)
    {
        List<Lead> leads = [];
        foreach (Alias alias in aliases)
        {
            foreach (IdentifierKey key in alias.Identifier.Keys())
            {
                leads.AddRange(entries.GetValueOrDefault(key.Text, []).Select(entry => LeadOf(alias, key, entry)).OfType<Lead>());
            }
        }

        // A company's bonds have its name too, so a name does not count against a code or a ticker.
        leads.RemoveAll(lead => lead is { Evidence: Evidence.CompanyName, Asset: { } asset }
            && (SharesScheme(aliases, asset, SchemeKind.Code) || SharesScheme(aliases, asset, SchemeKind.Ticker)));
        return [.. leads];
    }

    /// <summary>
    /// Whether an asset has an identifier of this kind in the same scheme as one of these, so that the two can be compared.
    /// </summary>
    public bool SharesScheme(Alias[] aliases, string asset, SchemeKind kind) => aliases
        .SelectMany(alias => alias.Identifier.Keys())
        .Any(key => key.Scheme.Kind == kind && key.Scheme != Scheme.Unknown && schemes.Contains((asset, key.Scheme)));

    private static Lead? LeadOf(Alias own, IdentifierKey key, Entry entry)
    {
        Scheme scheme = key.Scheme == Scheme.Unknown ? entry.Key.Scheme : key.Scheme;
        bool isSameName = entry.Through is null && AssetNames.Comparer.Equals(own.Identifier.Text, entry.Asset);
        bool agrees = key.Agrees(entry.Key);

        // Files may put one name under different headings, but one number in two schemes is two assets.
        if (!agrees && !(isSameName && own.Identifier.Text.Any(char.IsLetter)))
        {
            return null;
        }

        Evidence evidence = scheme.Kind switch
        {
            SchemeKind.Code when agrees && (key.IsGuess || entry.Key.IsGuess) => Evidence.PaddedCode,
            SchemeKind.Code when agrees => Evidence.Code,
            _ when isSameName => Evidence.SameName,
            SchemeKind.Ticker => Evidence.Ticker,
            SchemeKind.Company => Evidence.Company,
            _ => Evidence.CompanyName,
        };
        return new(entry.Asset, own, scheme, evidence, entry.During, entry.Through);
    }

    /// <summary>For the rows of one security, latest first. Vendors file a stock's whole past under its last ticker.</summary>
    private IEnumerable<(Alias[] Row, string[] Assets)> AssetsOf(Alias[][] security)
    {
        string[] later = [];
        foreach (Alias[] row in security)
        {
            // A company's other securities have its name and number too, so those count only where the row has nothing surer.
            DateRange during = row[0].During;
            Pairing? match = Pairing.Among(LeadsOf(row), during, during);
            bool isWeak = match is { Lead.Evidence: >= Evidence.Company } && SharesScheme(row, match.Assets[0], SchemeKind.Code);
            string[] own = isWeak ? [] : match?.Assets ?? [];
            string[] assets = match?.Lead.Evidence == Evidence.Code ? own : [.. own.Union(later)];
            assets = Array.FindAll(assets, asset => ListingOf(asset).Overlaps(during)) is [_, ..] listed ? listed : assets;
            later = later.Length > 0 ? later : assets;
            yield return (row, assets);
        }
    }

    private void Add(string? asset, Alias alias, string? through)
    {
        if (!known.Add((asset, alias)))
        {
            return;
        }

        foreach (IdentifierKey key in alias.Identifier.Keys())
        {
            entries.TryAdd(key.Text, []);
            entries[key.Text].Add(new(asset, key, alias.During, through));
            schemes.Add((asset ?? "", key.Scheme));
        }
    }

    private sealed record Entry(string? Asset, IdentifierKey Key, DateRange During, string? Through);
}
