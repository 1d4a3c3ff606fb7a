namespace InversePortfolio;

/// <summary>
/// The types among a panel's investors, and each one's place: a mixture of normal types, fitted to their own estimates with the
/// sampling error of each allowed for.
/// </summary>
public sealed class Population
{
    internal Population(PanelFit panel, int? types)
    {
        RequireInvestors(panel.Panel.Investors.Count, types, "the panel has");
        Panel = panel;
        IsChosen = types is null;
        OwnEstimates own = panel.Own;

        // Positive parameters are skewed, and a skew would pass for a second type.
        bool TakesLog(Quantity quantity) => quantity.IsRho || (!quantity.IsShare && own.IsPositive(quantity));
        Traits = Array.FindAll(panel.Traits, trait => trait.IsConstant && trait.ComparesInvestors);
        Data = own.Basis is [_, ..] basis ? own.Observe(basis, TakesLog, Traits) : throw new InputException(
            "No parameter is identified by at least half of the investors alone, so there is nothing to sort them by. " +
            "Give longer histories, or hold some parameters fixed.");
        RequireInvestors(Data.Informative, types, "those whose decisions identify a parameter are");
        var search = new MixtureSearch(Data, types);
        List<Mixture> ladder = search.Ladder();
        Mixture = types is null ? search.Best(ladder) : ladder[^1];
        Names = [.. basis.Select(quantity => quantity.Name)];
        Icl = ladder.Where(one => one == Mixture || search.HasMembers(one)).ToDictionary(one => one.Types, one => one.Icl - ladder[0].Icl);

        int[] order = [.. Enumerable.Range(0, Mixture.Types).OrderBy(type => Mixture.Mean(type, 0))];
        Types = [.. order.Select((type, position) => new PreferenceType(Data, Mixture, type, position))];
        OrderedDictionary<string, double> Named(IEnumerable<double?> values) => new(
            from pair in Data.Columns.Zip(values)
            where pair.Second is not null
            select KeyValuePair.Create(pair.First.Quantity.Name, pair.First.Natural(pair.Second.GetValueOrDefault())));
        Investors = new OrderedDictionary<string, PopulationMember>(panel.Panel.Investors.Select((name, i) => KeyValuePair.Create(
            name,
            new PopulationMember(
                own.Fits[i],
                Array.ConvertAll(order, type => Mixture.Chances[type][i]),
                Named(Data.Columns.Select(column => column.Own[i]?.Value)),
                Named(Mixture.Shrunk(i).Cast<double?>())))));
    }

    /// <summary>The fits that it rests on, and each parameter's mean and spread.</summary>
    public PanelFit Panel { get; }

    /// <summary>What investors are sorted by: each parameter that half of them identify or, if rho is not one, its ratio.</summary>
    public IReadOnlyList<string> Names { get; }

    /// <summary>The types, in rising order of the first of <see cref="Names"/>.</summary>
    public IReadOnlyList<PreferenceType> Types { get; }

    /// <summary>Each investor, in the panel's order.</summary>
    public IReadOnlyDictionary<string, PopulationMember> Investors { get; }

    /// <summary>
    /// By number of types, the integrated completed likelihood criterion less that of one type: BIC, plus a charge for types that
    /// overlap. The lowest is best. A number that leaves some type with too few investors is left out, unless it was asked for.
    /// </summary>
    public IReadOnlyDictionary<int, double> Icl { get; }

    /// <summary>How many types the data support, in words.</summary>
    public string Verdict => PopulationText.Verdict(this);

    /// <summary>How the types, their intervals and the shrunk estimates were made, with references: a paragraph for a paper.</summary>
    public string Method => PopulationText.Method(this);

    internal bool IsChosen { get; }

    internal Trait[] Traits { get; }

    internal Observations Data { get; }

    internal Mixture Mixture { get; }

    /// <summary>One investor.</summary>
    public PopulationMember this[string investor] => Investors.GetValueOrDefault(investor)
        ?? throw new InputException($"The panel has no investor '{investor}'. Its first are {string.Join(", ", Investors.Keys.Take(6))}.");

    /// <inheritdoc/>
    public override string ToString() => string.Join(Environment.NewLine, Types.Prepend<object>(Verdict));

    /// <summary>Choosing among numbers of types takes enough investors for two.</summary>
    internal static void RequireInvestors(int investors, int? types, string counted)
    {
        long needed = (long)MixtureSearch.FewestMembers * Guard.AtLeast(types ?? 2, 1, "The number of types");
        if (investors < needed)
        {
            string question = types switch { null => "Telling whether there are types", 1 => "One type", _ => $"Finding {types} types" };
            string remedy = investors >= MixtureSearch.FewestMembers ? "Ask for fewer types, or add investors." : "Add investors.";
            throw new InputException(
                $"{question} takes at least {needed} investors, {MixtureSearch.FewestMembers} for each type, " +
                $"but {counted} {investors}. {remedy}");
        }
    }
}
