namespace InversePortfolio.Data;

/// <summary>What an investor knew and tracked: prices or else moments, and perhaps scores, forecasts and a benchmark.</summary>
internal sealed record MarketFiles(PriceTable? Prices, MomentsTable? Moments, ScoreTable? Scores, ReadOptions Options)
{
    /// <summary>Expected returns, in place of the means.</summary>
    public AssetTable? Forecasts { get; init; }

    /// <summary>Whether expected returns are left out altogether.</summary>
    public bool HasNoForecasts { get; init; }

    /// <summary>A benchmark from a table, which takes the place of <see cref="Benchmark"/>.</summary>
    public PolicySchedule? Policy { get; init; }

    public Benchmark Benchmark { get; init; } = Benchmark.None;

    /// <summary>The names by which the market knows its assets.</summary>
    public IReadOnlyList<string> Assets => [.. (Prices?.Assets ?? Moments?.Assets ?? []).Where(asset => !SetAside.Contains(asset))];

    /// <summary>The assets that count as unknown to the market, because they have no score.</summary>
    public IReadOnlySet<string> SetAside { get; init; } = new HashSet<string>();

    /// <summary>The table that the options name. It is read again only if they now name another.</summary>
    public LinkTable? CurrentLinks => Links?.Path == Options.Link ? Links : LinkTable.Of(Options);

    private LinkTable? Links { get; } = LinkTable.Of(Options);

    public string Source => Prices?.Source ?? Moments?.Source ?? "";

    /// <summary>Reads the files that have a path.</summary>
    public static MarketFiles Read(PriceTable? prices, string? moments, string? scores, ReadOptions options) => new(
        prices,
        string.IsNullOrEmpty(moments) ? null : MomentsTable.Read(moments, options),
        string.IsNullOrEmpty(scores) ? null : ScoreTable.Read(scores, options),
        options);

    /// <param name="forecasts">A file, <c>none</c>, or nothing for the means.</param>
    public MarketFiles WithForecasts(string? forecasts) => forecasts switch
    {
        null or "" => this,
        _ when IsWord(forecasts, "none") => this with { Forecasts = null, HasNoForecasts = true },
        _ => this with { Forecasts = AssetTable.Read(RequireFile(forecasts, "forecasts", "none"), Options), HasNoForecasts = false },
    };

    /// <param name="benchmark">A file, <c>previous</c>, <c>habit</c>, <c>equal</c>, <c>none</c>, or nothing.</param>
    /// <param name="halfLife">A habit's, in decisions.</param>
    public MarketFiles WithBenchmark(string? benchmark, double? halfLife = null)
    {
        Benchmark[] rules = [Benchmark.None, Benchmark.Previous, Benchmark.Habit(halfLife), Benchmark.Equal];
        Benchmark? rule = string.IsNullOrEmpty(benchmark) ? Benchmark.None : Array.Find(rules, known => IsWord(benchmark, known.Name));
        if (halfLife is not null && rule?.Name != "habit")
        {
            throw new InputException("--habit-half-life applies only with --benchmark habit. Add that, or leave it out.");
        }

        if (rule is not null)
        {
            return this with { Benchmark = rule, Policy = null };
        }

        string path = RequireFile(benchmark ?? "", "benchmark", "previous, habit or equal");
        return this with { Benchmark = Benchmark.None, Policy = new(HoldingsTable.ReadBenchmark(path, Options, Assets)) };
    }

    /// <summary>The market's assets under their own names and those of the link table.</summary>
    public AssetDirectory Directory(NoteList notes)
    {
        AssetDirectory directory = Prices?.Directory() ?? new(Source, Assets, Aliases.None);
        LinkTable? links = CurrentLinks;
        notes.Add(links?.Notes);
        directory.Learn(links);
        return directory;
    }

    public IMarketSource Open(IReadOnlyList<string> assets, NoteList notes) => this switch
    {
        { Prices: { } prices } => new RollingMoments(prices, assets, Options, notes),
        { Moments: { } moments } => new GivenMoments(moments, assets, Options, notes),
        _ => throw NoMarket(),
    };

    /// <summary>The markets at each date on which a simulated investor decides, and the date of their starting position.</summary>
    public (MarketPath Path, DateOnly Start) Schedule(List<string> notes)
    {
        var taken = new NoteList([.. Prices?.Taken ?? [], .. Policy?.Table.Log.Notes.Taken ?? []]);
        (MarketPath, DateOnly) schedule = FailureNotes.Attach(taken, () => new JoinedFiles(null, this, taken).Files.JoinedSchedule(taken));
        notes.AddRange(taken);
        return schedule;
    }

    private (MarketPath Path, DateOnly Start) JoinedSchedule(NoteList notes)
    {
        AssetNames.Locate([.. Policy?.Assets(null) ?? []], Assets, Source, "The benchmark holds it. Use the same names in every file.");
        var timeline = new Timeline(this, Assets, notes);
        int[] all = [.. Enumerable.Range(0, Assets.Count)];
        StepUniverse[] universes =
            timeline.Usable(new DateColumn(timeline.Source.Schedule(), ArePeriods: false), all, investor: null, (_, _) => null);

        // A simulated investor holds on through the decisions that were left out.
        StepUniverse[] chained =
            [.. universes.Select((available, index) => index == 0 || available.Step.From == universes[index - 1].Step.To
            ? available
            : timeline.Open(available.Step with { From = universes[index - 1].Step.To }, all))];
        timeline.Complete(chained);
        Decision[] occasions = Array.ConvertAll(chained, timeline.OccasionOf);
        return (new(Assets, occasions, timeline.Source.Overlap([.. chained.Select(available => available.Step)])), chained[0].Step.From);
    }

    private static bool IsWord(string text, string word) => text.Equals(word, StringComparison.OrdinalIgnoreCase);

    private static string RequireFile(string path, string what, string words) => Path.Exists(InputFile.Split(path).File)
        ? path
        : throw new InputException($"There is no {what} file {path}. Give a file, or {words}.");

    public static InputException NoMarket() => new("Give either prices or moments, to say what the investor knew at each decision.");
}
