namespace InversePortfolio;

/// <summary>A covariate that is constant for each investor, so that only a comparison of investors can give its slope.</summary>
/// <param name="Covariate">The covariate.</param>
/// <param name="Values">Each investor's.</param>
internal sealed record Trait(Covariate Covariate, double[] Values)
{
    public bool Varies => Values.Min() < Values.Max();

    /// <summary>One that the options speak of stays in each investor's fit, where they apply.</summary>
    public static Trait[] Of(InvestorPanel panel, FitOptions options)
    {
        string[] named = [.. options.Fixed.Keys, .. options.Penalties.Keys, .. options.NonNegative];
        return [..
            from covariate in options.Model.Joined.Covariates
            where !named.Contains(covariate.Name) && !options.Fixed.ContainsKey(covariate.Moved)
            let values = panel.Investors.Select(name => Period.Of(panel[name]).Select(covariate.At).Distinct().ToArray()).ToArray()
            where values.All(own => own.Length == 1)
            select new Trait(covariate, Array.ConvertAll(values, own => own[0]))];
    }

    public bool Moves(Quantity quantity) => Covariate.Slope(quantity.Objective.Parameters).Term is FactorSlope factor
        ? quantity.IsMovedBy(factor)
        : quantity.Parameter.Name == Covariate.Moved;
}
