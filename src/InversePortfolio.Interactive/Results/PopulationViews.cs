namespace InversePortfolio.Interactive;

/// <summary>A panel's population: the mean and spread of each parameter, the types, and each investor's place.</summary>
internal static class PopulationViews
{
    public static IEnumerable<object> Spreads(IEnumerable<PanelSpread> spreads) => spreads.Select(spread => Sentences.Shown($"{spread}"));

    public static IEnumerable<object> Of(Population population) =>
    [
        Sentences.Shown(population.Verdict),
        Types(population),
        Plot.Arranged(
            "Each investor's own estimate, and where the population moves it",
            columns: 2,
            population.Names.Select(name => Ranked(population, name))),
        Members(population).Folded(),
        Sentences.Shown(population.Method),
    ];

    private static Table Types(Population population) => Table.Of(
        from type in population.Types
        from row in type.Parameters.Prepend(type.Share)
        select new { type = type.Name, quantity = row.Name, estimate = row.Estimate, lower = row.Lower, upper = row.Upper },
        "The types, with 95% intervals");

    private static Table Members(Population population) => new(
        [
            new("investor", [.. population.Investors.Keys]),
            new("type", [.. population.Investors.Values.Select(member => population.Types[member.Type].Name)]),
            new("chance", [.. population.Investors.Values.Select(member => member.TypeProbability)], "F2"),
            .. population.Names.Select(name =>
                new Column(name, [.. population.Investors.Values.Select(member => member.Shrunk[name])], Column.Significant)),
        ],
        "Each investor's likeliest type, and their shrunk estimates");

    /// <summary>The investors in rising order of their own estimates, with the shrunk ones in the colour of their type.</summary>
    private static Plot Ranked(Population population, string name)
    {
        (int Index, PopulationMember Item)[] ranked =
            [.. population.Investors.Values.Where(member => member.Own.ContainsKey(name)).OrderBy(member => member.Own[name]).Index()];
        var own = ranked.Select(one => EstimateViews.Rounded(one.Item.Own[name]));
        return Plot.Titled(name, x: "investor, by rank of own estimate", y: name)
            .Line("own", ranked.Select(one => one.Index + 1), own, colour: Colour.Grey)
            .Each(ranked.GroupBy(one => one.Item.Type).OrderBy(type => type.Key), (plot, type) => plot.Points(
                population.Types.Count == 1 ? "shrunk" : $"shrunk, type {population.Types[type.Key].Name}",
                type.Select(one => one.Index + 1),
                type.Select(one => EstimateViews.Rounded(one.Item.Shrunk[name])),
                colour: (Colour)(type.Key % (int)Colour.Grey)));
    }
}
