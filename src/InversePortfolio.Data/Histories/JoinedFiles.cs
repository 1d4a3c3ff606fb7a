namespace InversePortfolio.Data;

/// <summary>Puts every file's assets under the market's names, and accounts for those that a file lacks.</summary>
internal sealed class JoinedFiles
{
    private readonly NoteList notes;
    private readonly IReadOnlyList<Holdings> investors;
    private readonly HashSet<string> wanted;
    private readonly HashSet<string> unrated = new(AssetNames.Comparer);
    private readonly UnratedPolicy policy;

    /// <param name="holdings">Null to simulate an investor, who may hold any of the market's assets.</param>
    /// <param name="files">The other files, as they were read.</param>
    /// <param name="notes">Takes what was matched, and what was not.</param>
    public JoinedFiles(HoldingsTable? holdings, MarketFiles files, NoteList notes)
    {
        this.notes = notes;
        policy = files.Options.Unrated;
        Directory = files.Directory(notes);
        Holdings = holdings?.MatchedWith(Directory, files.Options, notes);
        investors = Holdings?.All ?? [];
        HoldingsTable? benchmark = files.Policy?.Table.MatchedWith(Directory, files.Options, notes);
        Files = files with { Policy = benchmark is null ? null : new(benchmark) };
        Holdings[] policies = Files.Policy is { } own ? [.. investors.Select(investor => own.Of(investor.Investor)).Distinct()] : [];
        if (holdings is not null && files.Prices is { } prices)
        {
            PriceDoubts.Settle(prices, investors, files.Options, notes);
        }

        AccountForUnpriced(investors, "holdings");
        AccountForUnpriced(policies, "benchmark's rows");

        // The holdings may have shown an identifier that the link table has and the prices lack.
        Directory.Learn(holdings is null ? null : files.CurrentLinks);

        IEnumerable<string> named = investors.SelectMany(investor => investor.Assets.Concat(Files.Policy?.Assets(investor.Investor) ?? []));
        wanted = new(holdings is null ? files.Assets : files.Assets.Intersect(named, AssetNames.Comparer), AssetNames.Comparer);
        Span = holdings is null
            ? DateRange.Always
            : new(investors.Min(investor => investor.Dates.Days[0]), investors.Max(investor => investor.Dates.Days[^1]));
        notes.Add([.. files.Scores?.Log.Notes.Taken ?? [], .. files.Forecasts?.Panel.Log.Notes.Taken ?? []]);
        ScoreTable? scores = files.Scores?.Select(Rated);
        foreach (ScoreTable table in new[] { scores, files.Scores }.OfType<ScoreTable>())
        {
            ScaleBreaks.Refuse(table, Span, new(table.Log.Source, files.Options, notes));
        }

        wanted.ExceptWith(unrated);
        Files = Files with { Scores = scores, Forecasts = files.Forecasts is { } given ? Forecast(given) : null, SetAside = unrated };
    }

    /// <summary>The market's assets, with all that the files call them.</summary>
    public AssetDirectory Directory { get; }

    public HoldingsTable? Holdings { get; }

    public MarketFiles Files { get; }

    /// <summary>From the first holdings to the last.</summary>
    public DateRange Span { get; }

    private void AccountForUnpriced(IReadOnlyList<Holdings> all, string what)
    {
        HashSet<string> priced = new(Files.Assets, AssetNames.Comparer);
        Dictionary<string, double> shares = Data.Holdings.Shares(all, asset => !priced.Contains(asset));
        string[] held = [.. shares.Where(pair => pair.Value > 0).OrderByDescending(pair => pair.Value).Select(pair => pair.Key)];
        if (shares.Keys.Except(held).ToArray() is { Length: > 0 } idle)
        {
            notes.Add(
                NoteKind.Unused, Files.Source, $"nothing for {Phrase.Names(idle)}, which the {what} never give any weight. Left out.");
        }

        if (held.Length == 0)
        {
            return;
        }

        var aliases = new Aliases(all.SelectMany(own => own.Aliases.All).Where(entry => shares.ContainsKey(entry.Asset)));
        HashSet<string> taken = new(all.SelectMany(own => own.Assets), AssetNames.Comparer);
        string near = NearMatches.Suggest(
            held.Select(asset => (asset, aliases.Of(asset).Select(alias => alias.Identifier))),
            Directory.Names.Where(name => !taken.Contains(name.Asset)));
        near += string.Concat(held.Take(Grid.SearchedRows).SelectMany(asset => Successors(all, asset, aliases)).Take(3));
        string share = Phrase.Percent(shares.Values.Sum());
        string finding = $"nothing for {Phrase.List(held.Select(aliases.Described))}, on average {share} of the {what}.";
        notes.Add(NoteKind.SetAside, Files.Source, Files.Options.Unpriced == UnpricedPolicy.SetAside
            ? $"{finding} Set aside, and the rest rescaled.{near}"
            : throw new InputException(
                $"{Files.Source}: {finding}{near} The assets there are {Phrase.Names(Files.Assets)}. Use the same names in every file, " +
                "or give --link with a table of both (ReadOptions.Link): a vendor's file without a ticker gives its own name. " +
                "Cash needs prices too. To go on without what is missing, give --unpriced set-aside (ReadOptions.Unpriced)."));
    }

    /// <summary>
    /// A sentence for each matched asset of the same issuer that is never held beside this one, as after a reverse split.
    /// </summary>
    private IEnumerable<string> Successors(IReadOnlyList<Holdings> all, string asset, Aliases aliases)
    {
        string[] issuers = [.. aliases.Of(asset).SelectMany(alias => alias.Identifier.Keys()).Select(key => key.Issuer).OfType<string>()];
        return from name in Directory.Names.Distinct()
               where name.Identifier.Scheme.Kind == SchemeKind.Code && issuers.Any(issuer => name.Identifier.Text.Contains(issuer))
               where all.Any(own => own.Assets.Contains(name.Asset)) && !all.Any(own => own.HoldsTogether(asset, name.Asset))
               select $" {Phrase.Quote(asset)} may be an earlier or later code of {Phrase.Quote(name.Identifier.Text)}, which is " +
                   $"{Phrase.Quote(name.Asset)}. If so, give it a row in the --link table: setting it aside would make a false trade.";
    }

    private AssetTable Forecast(AssetTable given)
    {
        AssetTable matched = new ValuesMatcher(given, Directory, Span).Rename(wanted, Files.Options, notes);
        ScaleBreaks.RefuseUnits(matched, "forecast", Span, new(given.Source, Files.Options, notes));
        return Lacking(matched) is [_, ..] missing
            ? throw given.Panel.Log.Fault($"{Finding(given, matched, missing, "forecast")} Give every asset a forecast.")
            : matched;
    }

    private AssetTable Rated(AssetTable given, string noun)
    {
        AssetTable matched = new ValuesMatcher(given, Directory, Span).Rename(wanted, Files.Options, notes);
        string[] missing = Lacking(matched);
        if (missing.Length > 0 && (policy == UnratedPolicy.Refuse || missing.Length == wanted.Count))
        {
            string choice = missing.Length == wanted.Count
                ? ""
                : " To go on, give --unrated set-aside, or --unrated mean for the others' mean (ReadOptions.Unrated).";
            throw given.Panel.Log.Fault($"{Finding(given, matched, missing, noun)} Give every asset a {noun}.{choice}");
        }

        if (missing.Length > 0)
        {
            string outcome = policy == UnratedPolicy.Mean ? "Each gets the mean of the others." : "Set aside, and the rest rescaled.";
            notes.Add(NoteKind.Unrated, given.Source, $"{Finding(given, matched, missing, noun)} {outcome}");
            unrated.UnionWith(policy == UnratedPolicy.SetAside ? missing : []);
        }

        if (policy != UnratedPolicy.Refuse && RatedLate(matched) is [_, ..] late)
        {
            string outcome = policy == UnratedPolicy.Mean ? "gets the mean of the others" : "is set aside";
            notes.Add(
                NoteKind.Unrated, given.Source, $"the {noun}s of {Phrase.Names(late)} start after the others'. Until then each {outcome}.");
        }

        return matched;
    }

    private string[] Lacking(AssetTable matched)
    {
        string[] assets = [.. wanted];
        double[][] rows = matched.Panel.For(assets).Values;
        return [.. assets.Where((_, asset) => Array.TrueForAll(rows, row => double.IsNaN(row[asset])))];
    }

    private string[] RatedLate(AssetTable matched)
    {
        double[][] rows = matched.Panel.Values;
        int[] firsts = [.. matched.Assets.Select((_, asset) => Array.FindIndex(rows, row => !double.IsNaN(row[asset])))];
        int earliest = firsts.Where(first => first >= 0).Min();
        return [.. matched.Assets.Where((_, asset) => firsts[asset] > earliest && matched.Days[firsts[asset]] > Span.From)];
    }

    private string Finding(AssetTable given, AssetTable matched, string[] missing, string noun)
    {
        Dictionary<string, double> shares = Data.Holdings.Shares(investors, missing.ToHashSet(AssetNames.Comparer).Contains);
        string[] largestFirst = [.. missing.OrderByDescending(shares.GetValueOrDefault)];
        string share = investors.Count > 0 ? $", on average {Phrase.Percent(shares.Values.Sum())} of the holdings" : "";
        ILookup<string, Identifier> names = Directory.Names.ToLookup(name => name.Asset, name => name.Identifier, AssetNames.Comparer);
        string near = NearMatches.Suggest(
            largestFirst.Except(matched.Assets, AssetNames.Comparer).Select(asset => (asset, names[asset])),
            from asset in given.Assets
            let aliases = given.Panel.Aliases.Of(asset)
            where Directory.LeadsOf(aliases).Length == 0
            from alias in aliases
            select (asset, alias.Identifier));
        string others = matched.Assets.Count > 0
            ? ""
            : $" The assets there are {Phrase.Names(given.Assets)}: if they have other identifiers, give --link (ReadOptions.Link).";
        return $"nothing for {Phrase.Names(largestFirst)}{share}, so {(missing.Length == 1 ? "it has" : "they have")} " +
            $"no {noun}.{near}{others}";
    }
}
