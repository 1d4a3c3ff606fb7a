using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>How holdings display before any fit: what was read, and what was held.</summary>
internal static class HistoryViews
{
    /// <summary>More series than this cannot be told apart by colour.</summary>
    public const int MostAssets = 6;

    /// <summary>The notes that could change the answer are shown, and all of them are in a folded list.</summary>
    public static IEnumerable<object> Reading(History history, IReadOnlyList<string> notes) =>
    [
        Extent(history),
        .. (notes is NoteList typed ? typed.Warnings : notes).Select(Sentences.Shown),
        Table.Of(notes.Select(note => new { note = Sentences.Readable(note) }), "Every note on how the files were read")
            .Folded(),
    ];

    public static IEnumerable<object> Holdings(History history) => [Chart(history), Weights(history).Folded()];

    public static IEnumerable<object> Panel(InvestorPanel panel) =>
    [
        Extent(panel.Pooled),
        Chart(panel.Pooled),
        Table.Of(
            from investor in panel.Investors
            let history = panel[investor]
            select new
            {
                investor,
                decisions = history.Decisions.Count,
                first = history.Decisions[0].Name,
                last = history.Decisions[history.Decisions.Count - 1].Name,
                mean_turnover = history.Decisions.Average(decision => decision.Turnover),
            },
            "The investors").Folded(),
    ];

    /// <summary>Each decision's weights over all the assets.</summary>
    public static IReadOnlyList<double>[] Portfolios(History history) => [.. history.Decisions.Select(decision => decision.Weights)];

    /// <summary>The assets' positions, the largest holding first.</summary>
    public static int[] BySize(IReadOnlyList<double>[] portfolios) =>
        [.. Enumerable.Range(0, portfolios[0].Count).OrderByDescending(asset => portfolios.Sum(weights => Math.Abs(weights[asset])))];

    private static Prose Extent(History history)
    {
        var times = new TimeAxis(history).Times;
        int investors = history.Decisions.DistinctBy(decision => decision.Investor).Count();
        string whose = investors > 1 ? $" by {investors} investors" : "";
        return $"The history has {Phrase.Count(history.Decisions.Count, "usable decision")}{whose} on {history.Assets.Count} assets, " +
            $"from {times[0]} to {times[^1]}.";
    }

    private static Plot Chart(History history)
    {
        var time = new TimeAxis(history);
        IReadOnlyList<double>[] portfolios = Portfolios(history);
        int[] bySize = BySize(portfolios);
        int[] rest = [.. bySize.Skip(MostAssets)];

        // Short positions do not stack.
        bool stacks = portfolios.All(weights => weights.Min() > -1e-9);
        Plot Add(Plot plot, string name, double[] weights, Colour? colour = null) =>
            stacks ? plot.Area(name, time.Times, weights, colour) : plot.Line(name, time.Times, weights, colour: colour);

        Plot chart = time.Plot($"Holdings after each decision{time.Averaged}", "share of wealth").PercentY()
            .Each(bySize.Take(MostAssets), (plot, asset) => Add(plot, history.Assets[asset], time.Along(portfolios, asset)));
        double[] remainder = time.Along([.. portfolios.Select(weights => rest.Sum(asset => weights[asset]))]);
        return rest is [] ? chart : Add(chart, $"{rest.Length} more", remainder, Colour.Grey);
    }

    private static Table Weights(History history)
    {
        IReadOnlyList<double>[] portfolios = Portfolios(history);
        var decisions = new Column("decision", [.. history.Decisions.Select(decision => decision.Name)]);
        var assets = history.Assets.Select((name, asset) => new Column(name, [.. portfolios.Select(weights => weights[asset])], "F3"));
        return new Table([decisions, .. assets], "Weights held");
    }
}
