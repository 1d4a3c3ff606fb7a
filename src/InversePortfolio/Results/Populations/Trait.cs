using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>A covariate as it differs between investors.</summary>
/// <param name="Covariate">The covariate.</param>
/// <param name="Values">Each investor's mean.</param>
/// <param name="Share">The share of its variance that lies between investors, and 0 if it never varies.</param>
/// <param name="IsConstant">Whether each investor has one value, so that only a comparison of investors can give its slope.</param>
internal sealed record Trait(Covariate Covariate, double[] Values, double Share, bool IsConstant)
{
    /// <summary>A covariate that the options speak of is none, and stays in each investor's fit, where they apply.</summary>
    public static Trait[] Of(InvestorPanel panel, FitOptions options)
    {
        string[] named = [.. options.Fixed.Keys, .. options.Penalties.Keys, .. options.NonNegative];
        return [..
            from covariate in options.Model.Joined.Covariates
            where !named.Contains(covariate.Name) && !options.Fixed.ContainsKey(covariate.Moved)
            let values = panel.Investors.Select(name => Period.Of(panel[name]).Select(covariate.At).ToArray()).ToArray()
            let within = values.Sum(own => own.Length * own.PopulationVariance())
            let total = values.Sum(own => own.Length) * values.SelectMany(own => own).PopulationVariance()
            let share = values.Min(own => own.Min()) < values.Max(own => own.Max()) ? 1 - within / total : 0
            let isConstant = values.All(own => own.Min() == own.Max())
            select new Trait(covariate, Array.ConvertAll(values, own => own.Mean()), share, isConstant)];
    }

    /// <summary>Whether it differs more between investors than over each one's decisions.</summary>
    public bool ComparesInvestors => Share > 0.5;

    public bool Moves(Quantity quantity) => Covariate.Slope(quantity.Objective.Parameters).Term is FactorSlope factor
        ? quantity.IsMovedBy(factor)
        : quantity.Parameter.Name == Covariate.Moved;
}
