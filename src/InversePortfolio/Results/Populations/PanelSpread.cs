using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>
/// One parameter or ratio in the population that a panel's investors are drawn from, taken as one type. A pooled fit weights most those
/// with the largest gaps, and this weights all alike unless their estimates are very rough.
/// </summary>
public sealed class PanelSpread
{
    // An estimate's error grows with its value, so weights by precision would bias the mean. Only this many usual variances count.
    private const double Rough = 9;
    private const int Halvings = 30;

    private readonly PanelFit panel;

    internal PanelSpread(PanelFit panel, Quantity quantity, Observations data)
    {
        this.panel = panel;
        Observations.Column column = data.Columns[0];
        Name = quantity.Name;
        Investors = data.Informative;

        // The estimate makes Cochran's Q its expected value (Paule and Mandel, 1982), and the ends its quantiles (Viechtbauer, 2007).
        double Deviation(double scale) => Math.Min(Math.Sqrt(scale * column.Scale), (quantity.Greatest - quantity.Least) / 2);
        int others = Investors - 1;
        double scale = ScaleAt(data, others);

        // Under heavy tails Q varies as one with fewer degrees of freedom does.
        double[] distances = Mixture.Single(data, scale).Distances;
        double kurtosis = Investors * Simd.Dot(distances, distances) / (Math.Pow(distances.Sum(), 2) + Tolerance.Underflow);
        double freedom = others * 2 / Math.Max(2, kurtosis - 1);
        double End(double share) => Deviation(ScaleAt(data, ChiSquared.InvCDF(freedom, share) * others / freedom));
        (StandardDeviation, StandardDeviationLower, StandardDeviationUpper) = (Deviation(scale), End(0.975), End(0.025));

        double usual = column.UsualVariance;
        double[][] levelled = [.. data.Errors.Select(double[] (own) => [Math.Max(usual, own[0] / Rough)])];
        var alike = Mixture.Single(data with { Errors = levelled }, scale);
        (double mean, double margin) = (alike.Mean(0, 0), alike.Margin(0, 0));
        (Mean, Lower, Upper) = (column.Natural(mean), column.Natural(mean - margin), column.Natural(mean + margin));
    }

    /// <summary>The parameter or ratio.</summary>
    public string Name { get; }

    /// <summary>Its estimate when all investors share it; NaN if there is none.</summary>
    public double Pooled => panel.Pooled[Name].Estimate ?? double.NaN;

    /// <summary>The number of investors whose own decisions identify it.</summary>
    public int Investors { get; }

    /// <summary>The mean of their own values.</summary>
    public double Mean { get; }

    /// <summary>The lower end of its 95% interval.</summary>
    public double Lower { get; }

    /// <summary>The upper end.</summary>
    public double Upper { get; }

    /// <summary>How far their own values differ, net of sampling error.</summary>
    public double StandardDeviation { get; }

    /// <summary>The lower end of its 95% interval.</summary>
    public double StandardDeviationLower { get; }

    /// <summary>The upper end.</summary>
    public double StandardDeviationUpper { get; }

    /// <inheritdoc/>
    public override string ToString() => PopulationText.Of(this, panel.Panel.Investors.Count, panel.Traits is not []);

    /// <summary>The variance between investors, over the column's scale, at which Q falls to a value.</summary>
    private static double ScaleAt(Observations data, double distance)
    {
        if (Mixture.Single(data, 0).Distances.Sum() <= distance)
        {
            return 0;
        }

        (double low, double high) = (-20, 20);
        for (int step = 0; step < Halvings; step++)
        {
            double middle = (low + high) / 2;
            (low, high) = Mixture.Single(data, Math.Exp(middle)).Distances.Sum() > distance ? (middle, high) : (low, middle);
        }

        return Math.Exp(high);
    }
}
