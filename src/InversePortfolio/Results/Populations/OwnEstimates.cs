namespace InversePortfolio;

/// <summary>The first stage: what each investor's own decisions identify.</summary>
internal sealed class OwnEstimates
{
    private readonly Dictionary<string, OwnValue>[] values;
    private readonly int[][] dates;

    public OwnEstimates(InvestorPanel panel, IReadOnlyDictionary<string, Fit> fits)
    {
        Fits = [.. panel.Investors.Select(name => fits[name])];
        values = new Dictionary<string, OwnValue>[Fits.Length];
        Work.Each("Each investor's own estimates", Fits.Length, index => values[index] = OwnValue.Of(Fits[index]));
        History all = panel.Pooled;
        ILookup<string?, int> clusters = all.Decisions.Index().ToLookup(one => one.Item.Investor, one => all.Clusters.Of(one.Index));
        dates = [.. panel.Investors.Select(name => clusters[name].ToArray())];

        // If most investors have no value, the rest are a selection and not the population.
        Identified = [.. Fits.SelectMany(fit => fit.Problem.Quantities).DistinctBy(quantity => quantity.Name)
            .Where(quantity => 2 * values.Count(own => own.ContainsKey(quantity.Name)) >= values.Length)];
    }

    public Fit[] Fits { get; }

    public Quantity[] Identified { get; }

    /// <summary>One quantity for each parameter: its level where rho has one, and otherwise its ratio to rho.</summary>
    public Quantity[] Basis => [.. Identified
        .Where(quantity => quantity.Name != Parameter.Lambda)
        .Where(quantity => !quantity.IsUnscaled || Identified.Any(other => other.IsRho) || Fits[0].Asked.Fixed.ContainsKey(Parameter.Rho))
        .DistinctBy(quantity => quantity.Subject)];

    /// <summary>Whether a quantity is clearly positive for everyone who identifies it.</summary>
    public bool IsPositive(Quantity quantity) =>
        values.All(own => !own.TryGetValue(quantity.Name, out OwnValue? one) || one.Value > 2 * Math.Sqrt(one.Variance));

    /// <summary>Some quantities of every investor, and the traits that may move them.</summary>
    public Observations Observe(Quantity[] quantities, Func<Quantity, bool> takesLog, Trait[] traits) => new(
        [..
            from quantity in quantities
            let own = Array.ConvertAll(values, one => one.GetValueOrDefault(quantity.Name))
            let isLog = takesLog(quantity)
            select new Observations.Column(quantity, isLog, isLog ? Array.ConvertAll(own, one => one?.Log()) : own)],
        traits,
        dates);
}
