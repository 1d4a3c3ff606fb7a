using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>One type of investor in a <see cref="Population"/>.</summary>
public sealed class PreferenceType
{
    internal PreferenceType(Observations data, Mixture mixture, int type, int position)
    {
        Name = position < 26 ? $"{(char)('A' + position)}" : $"#{position}";
        double share = mixture.Chances[type].Average();

        // Jeffreys' interval, for as many investors as would tell as much if each were placed for sure.
        double count = data.Count * mixture.Sharpness(type);
        double End(double level) => mixture.Types == 1 ? 1 : Beta.InvCDF(count * share + 0.5, count * (1 - share) + 0.5, level);
        Share = ShareOf(share, Math.Min(share, End(0.025)), Math.Max(share, End(0.975)));
        Parameters = [.. data.Columns.Select((column, j) =>
        {
            string name = column.Quantity.Name;
            if (mixture.Chances[type].Where((_, i) => column.Own[i] is not null).Sum() < 0.5)
            {
                (double least, double greatest) = (column.Quantity.Least, column.Quantity.Greatest);
                return new(name, ParameterStatus.NotIdentified, null, least, greatest, "No investor of this type identifies it.");
            }

            (double mean, double margin) = (mixture.Mean(type, j), mixture.Margin(type, j));
            string reason = $"It is the {(column.IsLog ? "geometric mean" : "mean")} among the investors of this type.";
            (double lower, double upper) = (column.Natural(mean - margin), column.Natural(mean + margin));
            return new ParameterEstimate(name, ParameterStatus.Identified, column.Natural(mean), lower, upper, reason);
        })];
    }

    /// <summary>Its letter in text, tables and charts: A for the first.</summary>
    public string Name { get; }

    /// <summary>Its share of the population, with a 95% interval.</summary>
    public ParameterEstimate Share { get; }

    /// <summary>Its typical value of each of <see cref="Population.Names"/> where every covariate is 0, with a 95% interval.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; }

    /// <summary>One of those, such as <c>rho</c> or <c>speed</c>.</summary>
    public ParameterEstimate this[string name] => Parameters.FirstOrDefault(one => one.Name == name)
        ?? throw new InputException($"The types have no '{name}'. They have {string.Join(", ", Parameters.Select(one => one.Name))}.");

    /// <inheritdoc/>
    public override string ToString() => PopulationText.Of(this);

    internal static ParameterEstimate ShareOf(double share, double lower, double upper) =>
        new("share", ParameterStatus.Identified, share, lower, upper, "It is the investors' mean chance of being of this type.");
}
