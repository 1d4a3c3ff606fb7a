namespace InversePortfolio.Data;

/// <summary>Turns tables of holdings, and of what the investors knew, into each investor's history.</summary>
internal sealed class HistoryBuilder
{
    // In logarithms. Even an index falls by as much as a five-for-four or four-for-three split now and then.
    private const double RareMove = 0.35;

    private readonly MarketFiles files;
    private readonly PriceDoubt? split;
    private readonly HashSet<string> setAside = new(AssetNames.Comparer);
    private readonly HashSet<string> outside = new(AssetNames.Comparer);
    private int idleDecisions;

    public HistoryBuilder(HoldingsTable table, MarketFiles files, NoteList notes)
    {
        notes.Add([.. table.Log.Notes.Taken, .. files.Policy?.Table.Log.Notes.Taken ?? []]);
        if (table.All is [Holdings only])
        {
            only.RequireDecisions();
        }

        Joined = new(table, files, notes);
        this.files = files = Joined.Files;
        PricedHoldings[] investors = Priced(Joined.Holdings ?? table);

        // Investors may spell an asset in different cases. A panel knows it by the first spelling.
        string[] assets = [.. investors.SelectMany(investor => investor.Assets).Distinct(AssetNames.Comparer)];
        Dictionary<string, int> positions = AssetNames.Positions(assets);
        var timeline = new Timeline(files, assets, notes);
        Window = (timeline.Source as RollingMoments)?.Window;
        split = files.Prices?.Doubts.FirstOrDefault(doubt => Math.Abs(doubt.Split ?? 0) > RareMove && positions.ContainsKey(doubt.Asset));
        Dictionary<string, int[]> sets = [];
        StepUniverse[][] usable = Array.ConvertAll(investors, Usable);
        timeline.Complete(usable.SelectMany(universes => universes));
        Histories = [..
            from pair in investors.Zip(usable)
            where pair.Second.Length > 0
            let spelled = Array.ConvertAll(pair.First.Assets, asset => assets[positions[asset]])
            select KeyValuePair.Create(pair.First.Holdings.Investor ?? table.Source, Build(pair.First, spelled, pair.Second, timeline))];
        Summarise(table, notes);

        // Investors in the same assets get the same array, and so share their markets.
        StepUniverse[] Usable(PricedHoldings investor)
        {
            int[] own = Array.ConvertAll(investor.Assets, asset => positions[asset]);
            string key = string.Join(',', own);
            sets.TryAdd(key, own);
            return timeline.Usable(investor.Holdings.Dates, sets[key], investor.Holdings.Investor, investor.Obstacle);
        }
    }

    /// <summary>By investor, for those who have a decision that can be used.</summary>
    public KeyValuePair<string, History>[] Histories { get; }

    public JoinedFiles Joined { get; }

    /// <summary>The number of returns behind each decision; null with given moments.</summary>
    public int? Window { get; }

    private static string? MonthOff(DateOnly[] dates) => dates.Length > 2 && Array.TrueForAll(dates, date => date.Day == 1)
        ? "Every holding is dated on a month's first day. If it is that of the month's end, date it there: it now meets prices a month old."
        : null;

    private PricedHoldings[] Priced(HoldingsTable table)
    {
        HashSet<string> known = new(files.Assets, AssetNames.Comparer);
        PricedHoldings[] investors =
            [.. table.All.Select(holdings => new PricedHoldings(holdings, files.Policy?.Assets(holdings.Investor) ?? [], known.Contains))];
        return investors.Any(investor => investor.Assets.Length >= 2) ? investors : throw new InputException(
            $"{files.Source} has fewer than two of the assets in {table.Source}, so there is no choice. Use the same names in every file.");
    }

    private History Build(PricedHoldings investor, string[] assets, StepUniverse[] universes, Timeline timeline)
    {
        List<Decision> decisions = [];
        foreach (StepUniverse available in universes)
        {
            Decision occasion = timeline.OccasionOf(available);
            int row = Array.BinarySearch(investor.Holdings.Dates.Days, available.Step.To);
            (Decision decision, bool isIdle) = investor.Decide(occasion, row);
            decisions.Add(decision);
            idleDecisions += isIdle ? 1 : 0;
            outside.UnionWith(available.Universe is { } universe ? assets.Where((_, asset) => universe.PositionOf(asset) < 0) : []);
            setAside.UnionWith([.. investor.HeldOutside(occasion, row - 1), .. investor.HeldOutside(occasion, row)]);
        }

        var history = new History(assets, decisions, files.Options.Bounds)
        {
            Overlap = timeline.Source.Overlap(Array.ConvertAll(universes, available => available.Step)),
            Resolution = investor.Holdings.Resolution,
            Suspicion = split is null
                ? MonthOff(investor.Holdings.Dates.Days)
                : $"The move of {split.Finding} looks like a split, which adjusted prices would remove.",
        };
        Benchmark benchmark = files.Policy?.For(investor.Holdings.Investor) ?? files.Benchmark;
        return benchmark == Benchmark.None ? history : history.WithBenchmark(benchmark);
    }

    private void Summarise(HoldingsTable table, NoteList notes)
    {
        void Note(NoteKind kind, string sentence) => notes.Add(kind, "", sentence);
        bool waitsForScores = files is { Scores: not null, Options.Unrated: UnratedPolicy.SetAside };
        Decision[] decisions = [.. Histories.SelectMany(investor => investor.Value.Decisions)];
        if (table.Investors.Except(Histories.Select(investor => investor.Key)).ToArray() is { Length: > 0 } unused)
        {
            Note(NoteKind.LeftOut,
                 $"Left out {Phrase.Count(unused.Length, "investor")} with no decision that can be used: {Phrase.Names(unused)}.");
        }

        if (decisions.Count(decision => decision.Members is not null) is int narrowed and > 0)
        {
            int fewest = decisions.Min(decision => decision.Market.Size), largest = decisions.Max(decision => decision.Market.Size);
            Note(NoteKind.Universe,
                $"The universe changes: at {Phrase.Count(narrowed, "decision")} some assets lack a full window of prices" +
                $"{(waitsForScores ? " or a score" : "")}, and cannot be chosen: {Phrase.Names(outside)}. " +
                $"It has {(fewest < largest ? $"{fewest} to " : "")}{largest} assets.");
        }

        if (decisions.MaxBy(decision => decision.SetAside) is { SetAside: > 0 } most)
        {
            string what = waitsForScores ? "prices or scores" : "prices";
            string whose = setAside.Count > 0 ? $" The {what} of {Phrase.Names(setAside)} had not begun, or had ended." : "";
            Note(NoteKind.SetAside,
                 $"Set aside {Phrase.Percent(decisions.Average(decision => decision.SetAside))} of the holdings on average, " +
                $"and {Phrase.Percent(most.SetAside)} at most, on {most.Date:O}. The rest were rescaled.{whose}");
        }

        if (idleDecisions > 0)
        {
            Note(NoteKind.Rounding,
                 $"Counted {Phrase.Count(idleDecisions, "decision")} as no trade, because drift and rounding explain the change. " +
                "If the weights are not rounded, give --resolution 0 (ReadOptions.Resolution).");
        }
    }
}
