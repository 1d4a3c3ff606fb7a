using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>
/// One parameter or ratio across a panel's investors. A pooled fit weights most those with the largest gaps, and this weights all alike.
/// </summary>
public sealed class PanelSpread
{
    // If more investors than this leaves have no finite value, the rest are a selection.
    private const double LeastShare = 0.9;

    private PanelSpread(Quantity quantity, double pooled, Own[] investors)
    {
        Name = quantity.Name;
        Pooled = pooled;
        Investors = investors.Length;
        double[] values = Array.ConvertAll(investors, own => own.Value);
        double mean = values.Average();

        // Investors share each date's shocks, and errors that they have in common do not average out.
        double ownNoise = investors.Average(own => own.Effects.Sum(part => part.Effect * part.Effect));
        double[] byDate = [.. investors.SelectMany(own => own.Effects).GroupBy(part => part.Cluster, part => part.Effect / Investors)
            .Select(date => date.Sum())];
        double dates = Math.Max(1, byDate.Length - 1);
        double common = Math.Max(0, Simd.Dot(byDate, byDate) - ownNoise / Investors) * byDate.Length / dates;
        double halfWidth = Math.Sqrt(Squared(values.Variance() / Investors, Investors - 1) + Squared(common, dates));
        Mean = Math.Clamp(mean, quantity.Least, quantity.Greatest);
        Lower = Math.Clamp(mean - halfWidth, quantity.Least, Mean);
        Upper = Math.Clamp(mean + halfWidth, Mean, quantity.Greatest);
        StandardDeviation = Math.Sqrt(Math.Max(0, values.Variance() - ownNoise + common));
    }

    /// <summary>The parameter or ratio.</summary>
    public string Name { get; }

    /// <summary>Its estimate when all investors share it.</summary>
    public double Pooled { get; }

    /// <summary>The number of investors whose own decisions give it a value.</summary>
    public int Investors { get; }

    /// <summary>The mean of their own values.</summary>
    public double Mean { get; }

    /// <summary>The lower end of its 95% interval, for the population that the investors are drawn from.</summary>
    public double Lower { get; }

    /// <summary>The upper end.</summary>
    public double Upper { get; }

    /// <summary>How far their own values differ, net of sampling error.</summary>
    public double StandardDeviation { get; }

    /// <inheritdoc/>
    public override string ToString() =>
        $"Across {Investors} investors, their own {Name} has the mean {Guard.Show(Mean)} ({Guard.Show(Lower)} to {Guard.Show(Upper)}) " +
        $"and, net of sampling error, the standard deviation {Guard.Show(StandardDeviation)}. Pooled, it is {Guard.Show(Pooled)}.";

    /// <summary>One for each quantity that all assets share, and that the pooled fit and most investors' own give a value.</summary>
    internal static PanelSpread[] Of(Fit pooled, IReadOnlyDictionary<string, SearchResult> each)
    {
        History history = pooled.History;
        ILookup<string?, int> clusters =
            history.Decisions.Index().ToLookup(one => one.Item.Investor, one => history.Clusters.Of(one.Index));
        KeyValuePair<string, SearchResult>[] fits = [.. each.Where(own => own.Value.Problem.Estimated.Any())];
        var steps = new Linearisation[fits.Length];
        Work.Each("Each investor's own values", fits.Length, index => steps[index] = Linearisation.Of(fits[index].Value.LeastSquares));
        Own[] Having(string name) => [..
            from investor in fits.Zip(steps, (own, step) => (Name: own.Key, Result: own.Value, Step: step))
            from quantity in investor.Result.Problem.Quantities
            where quantity.Name == name && !investor.Result.Problem.Restrictions.Determines(quantity)
            let effects = investor.Step.Effects(quantity)
            let value = quantity.Value(investor.Result.TermWeights) + (investor.Result.IsLeastLoss ? effects.Sum() : 0)
            where double.IsFinite(value)
            select new Own(value, [.. clusters[investor.Name].Zip(effects)])];

        return [..
            from estimate in pooled.Parameters.Concat(pooled.Ratios).Zip(pooled.Problem.Quantities)
            where estimate.First.Status == ParameterStatus.Identified && estimate.Second.Parameter.Asset is null
            let investors = Having(estimate.First.Name)
            where investors.Length >= Math.Max(2, LeastShare * each.Count)
            select new PanelSpread(estimate.Second, estimate.First.Estimate.GetValueOrDefault(), investors)];
    }

    /// <summary>The square of half the length of a t interval.</summary>
    private static double Squared(double variance, double freedom) => variance * Math.Pow(StudentT.InvCDF(0, 1, freedom, 0.975), 2);

    private sealed record Own(double Value, (int Cluster, double Effect)[] Effects);
}
