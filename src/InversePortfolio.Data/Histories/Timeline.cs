namespace InversePortfolio.Data;

/// <summary>Which decisions have a market, among which assets, and those markets. The other decisions are left out with a note.</summary>
internal sealed class Timeline
{
    // The share of an asset's variance that others must leave unexplained. Below it, weights hang on the last digits.
    private const double LeastOwnVariance = 1e-4;

    private readonly MarketFiles files;
    private readonly Beliefs beliefs;
    private readonly NoteList notes;
    private readonly Dictionary<string, int> positions;
    private readonly Dictionary<(Step, int[]), StepUniverse> universes = [];
    private readonly Dictionary<StepUniverse, Decision> occasions = [];
    private readonly List<(string Obstacle, DateOnly Day)> leftOut = [];

    public Timeline(MarketFiles files, IReadOnlyList<string> assets, NoteList notes)
    {
        this.files = files;
        this.notes = notes;
        Source = files.Open(assets, notes);
        if (files.Assets.Except(assets, AssetNames.Comparer).ToArray() is [_, ..] unused)
        {
            notes.Add(NoteKind.Unused, files.Source, $"left out what the holdings do not name: {Phrase.Names(unused)}.");
        }

        beliefs = new Beliefs(files, assets, notes);
        positions = AssetNames.Positions(assets);
    }

    public IMarketSource Source { get; }

    /// <summary>A step among some of the source's assets. The same array must stand for the same assets each time.</summary>
    public StepUniverse Open(Step step, int[] assets)
    {
        if (!universes.TryGetValue((step, assets), out StepUniverse? available))
        {
            universes[(step, assets)] = available = Source.Obstacle(step) is { } obstacle
                ? new(step, [], null, obstacle)
                : Among(step, assets);
        }

        return available;
    }

    /// <summary>One investor's steps that can be used.</summary>
    /// <param name="dates">The dates of their holdings.</param>
    /// <param name="assets">Their assets.</param>
    /// <param name="investor">Their name, if they have one.</param>
    /// <param name="ownObstacle">Any further reason to leave out a step, given the row of holdings that ends it.</param>
    public StepUniverse[] Usable(DateColumn dates, int[] assets, string? investor, Func<StepUniverse, int, string?> ownObstacle)
    {
        List<StepUniverse> usable = [];
        for (int row = 1; row < dates.Days.Length; row++)
        {
            StepUniverse available = Open(new Step(dates.Days[row - 1], dates.Days[row], dates.ArePeriods), assets);
            if ((available.Obstacle ?? PolicyObstacle(available, investor) ?? ownObstacle(available, row)) is { } obstacle)
            {
                leftOut.Add((obstacle, available.Step.To));
            }
            else
            {
                usable.Add(available);
            }
        }

        return [.. usable];
    }

    /// <summary>Builds the markets of all the steps that will be used, each once, and takes the notes on them.</summary>
    public void Complete(IEnumerable<StepUniverse> used)
    {
        StepUniverse[] distinct = [.. used.Distinct().OrderBy(available => available.Step.To)];
        string[] omissions =
            [.. leftOut.GroupBy(entry => entry.Obstacle, entry => entry.Day).Select(group => LeftOut(group.Key, [.. group]))];
        if (distinct.Length == 0)
        {
            const string Advice = "Give files that cover a longer span of the same dates, or a shorter window.";
            throw new InputException(string.Join(" ", ["No decision can be used.", .. omissions, Advice]));
        }

        StepUniverse[][] alike =
            [.. distinct.GroupBy(available => (available.Step.To, string.Join(',', available.Members))).Select(Enumerable.ToArray)];
        Limits.Require(
            $"A history of {Phrase.Count(alike.Length, "decision")} on {Phrase.Count(Source.Assets.Count, "asset")}",
            alike.Sum(group => Source.Entries(group[0].Members.Length)), Limits.MarketEntries, "stored number");
        var markets = new Market[alike.Length];
        var redundant = new int[alike.Length];
        Work.For(alike.Length, index =>
        {
            (Step step, int[] members, _, _) = alike[index][0];
            markets[index] = beliefs.Over(Source.MarketAt(step, members), step.To, members);
            redundant[index] = markets[index].Covariance.FirstRedundantAsset(LeastOwnVariance);
        });
        foreach ((StepUniverse available, Market market) in alike.Zip(markets)
            .SelectMany(pair => pair.First.Select(one => (one, pair.Second))))
        {
            double[]? growth = Source.Growth(available.Step, available.Members);
            occasions[available] = Decision.Occasion(market, available.Step.To, available.Universe, growth);
        }

        notes.Add(Source.Describe([.. distinct.Select(available => available.Step).Distinct()], beliefs.UsesMeans));
        Array.ForEach(omissions, omission => notes.Add(NoteKind.LeftOut, "", omission));
        if (Array.FindIndex(redundant, asset => asset >= 0) is int first and >= 0)
        {
            (Step step, int[] members, _, _) = alike[first][0];
            notes.Add(
                NoteKind.Covariance,
                "",
                $"The covariance is singular or ill-conditioned on {Phrase.Count(redundant.Count(asset => asset >= 0), "date")}: on " +
                $"{step.To:O}, {Phrase.Quote(Source.Assets[members[redundant[first]]])} is almost a mix of the assets before it. " +
                Source.ConditioningAdvice);
        }
    }

    /// <summary>Only after <see cref="Complete"/>.</summary>
    public Decision OccasionOf(StepUniverse available) => occasions[available];

    private static string LeftOut(string obstacle, DateOnly[] days) => days is [DateOnly only]
        ? $"Left out the decision of {only:O}, because {obstacle}."
        : $"Left out {Phrase.Count(days.Length, "decision")} between {days.Min():O} and {days.Max():O}, because {obstacle}.";

    private string? PolicyObstacle(StepUniverse available, string? investor)
    {
        HashSet<int> members = files.Policy is null ? [] : [.. available.Members];
        return files.Policy?.Obstacle(investor, available.Step.To, asset => members.Contains(positions.GetValueOrDefault(asset, -1)));
    }

    private StepUniverse Among(Step step, int[] assets)
    {
        int[] places = [.. Enumerable.Range(0, assets.Length)
            .Where(place => Source.Covers(step, assets[place]) && !beliefs.All.Any(values => Waits(values, step.To, assets[place])))];
        int[] members = Array.ConvertAll(places, place => assets[place]);
        Universe? universe = places.Length == assets.Length ? null : new(places, assets.Length);
        string? obstacle = beliefs.All.FirstOrDefault(values => !Array.TrueForAll(members, asset => values.Has(step.To, asset))) switch
        {
            { } late => $"the {late.Noun}s start later{late.Lacking(step.To, members)}",
            _ when members.Length < 2 => "fewer than two assets have a full --window of prices",
            _ when universe is not null && !Admits(universe) => "too few assets have a full --window of prices to meet the weight bounds",
            _ => null,
        };
        return new(step, members, universe, obstacle);
    }

    /// <summary>A new listing waits outside for its first score or forecast, so that it costs the other assets nothing.</summary>
    private bool Waits(LatestValues values, DateOnly day, int asset) =>
        !values.Has(day, asset) && (Source.IsListedLate(asset) || values.Unrated == UnratedPolicy.SetAside && values.HasBegun(day));

    private bool Admits(Universe universe)
    {
        files.Options.Bounds.RequireFeasible(universe.Total);
        return files.Options.Bounds.Within(universe).Admits(universe.Members.Count);
    }
}
