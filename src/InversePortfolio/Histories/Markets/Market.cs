using System.Collections.Immutable;

namespace InversePortfolio;

/// <summary>What an investor knows when deciding: annual expected returns and covariance, ESG scores, and return scenarios.</summary>
public sealed class Market
{
    private static readonly ImmutableSortedDictionary<string, double[]> NoCharacteristics =
        ImmutableSortedDictionary.Create<string, double[]>(StringComparer.Ordinal);

    /// <summary>Creates a market.</summary>
    /// <param name="mean">Annual expected returns, as fractions.</param>
    /// <param name="covariance">Their annual covariance.</param>
    /// <param name="scores">ESG scores, higher being worse. Without them the ESG penalty has no effect.</param>
    /// <param name="scenarios">Equally likely annual returns, a row per scenario. Only the CVaR model reads them.</param>
    public Market(IReadOnlyList<double> mean, Covariance covariance, IReadOnlyList<double>? scores = null, double[,]? scenarios = null)
    {
        Covariance = covariance;
        MeanValues = Guard.Vector(mean, Size);
        ScoreValues = scores is null ? null : Guard.Vector(scores, Size);
        if (scenarios is not null && (scenarios.Length == 0 || scenarios.GetLength(1) != Size))
        {
            throw new InputException($"Scenarios need at least one row and {Size} columns, one per asset, " +
                $"but are {scenarios.GetLength(0)} by {scenarios.GetLength(1)}.");
        }

        ScenarioValues = scenarios is null ? null : Guard.Matrix(scenarios);
    }

    /// <summary>Shares the arrays, unchecked.</summary>
    internal Market(Covariance covariance, double[] mean, double[]? scores, double[]? scenarios) =>
        (Covariance, MeanValues, ScoreValues, ScenarioValues) = (covariance, mean, scores, scenarios);

    private Market(Market other, Covariance covariance, double[] mean, double[]? scenarios)
        : this(covariance, mean, other.ScoreValues, scenarios) => CharacteristicValues = other.CharacteristicValues;

    /// <summary>The number of assets.</summary>
    public int Size => Covariance.Size;

    /// <summary>Annual expected returns.</summary>
    public IReadOnlyList<double> Mean => MeanValues.AsReadOnly();

    /// <summary>The annual covariance of returns.</summary>
    public Covariance Covariance { get; }

    /// <summary>ESG scores, higher being worse, or null.</summary>
    public IReadOnlyList<double>? Scores => ScoreValues?.AsReadOnly();

    /// <summary>The names of the characteristics beside the ESG score.</summary>
    public IReadOnlyList<string> Characteristics => CharacteristicValues.IsEmpty ? [] : [.. CharacteristicValues.Keys];

    internal double[] MeanValues { get; }

    internal double[]? ScoreValues { get; }

    /// <summary>Row-major, a row per scenario.</summary>
    internal double[]? ScenarioValues { get; }

    /// <summary>
    /// Where prices gave the means: their window, and the means over any other, which the investor may have used instead.
    /// </summary>
    internal (int Window, Func<int, double[]> Over)? OtherMeans { get; init; }

    internal ImmutableSortedDictionary<string, double[]> CharacteristicValues { get; init; } = NoCharacteristics;

    /// <summary>
    /// This market with one more characteristic z of its assets, such as carbon intensity. An investor with the coefficient k pays
    /// <c>k z'x</c>, so a positive one avoids it and a negative one seeks it.
    /// </summary>
    public Market WithCharacteristic(string name, IReadOnlyList<double> values) => new(this, Covariance, MeanValues, ScenarioValues)
    {
        CharacteristicValues = CharacteristicValues.SetItem(name, Guard.Vector(values, Size)),
        OtherMeans = OtherMeans,
    };

    /// <summary>This market with other annual expected returns.</summary>
    public Market WithMean(IReadOnlyList<double> mean) => new(this, Covariance, Guard.Vector(mean, Size), ScenarioValues);

    /// <summary>This market with another annual covariance.</summary>
    public Market WithCovariance(Covariance covariance) => covariance.Size == Size
        ? new(this, covariance, MeanValues, ScenarioValues) { OtherMeans = OtherMeans }
        : throw new InputException($"The market has {Size} assets, but the covariance given has {covariance.Size}.");

    /// <summary>Whether another market has these expected returns and variances, to rounding.</summary>
    internal bool HasMomentsOf(Market other) => other.Size == Size
        && Simd.SquaredDistance(other.MeanValues, MeanValues) <= Tolerance.ZeroLoss
        && Enumerable.Range(0, Size)
            .All(asset => Math.Abs(other.Covariance[asset, asset] - Covariance[asset, asset]) <= Tolerance.Rounding);

    /// <summary>Other beliefs about the same assets, which keep their scores and characteristics.</summary>
    internal Market WithBeliefs(Covariance covariance, double[] mean, double[]? scenarios) => new(this, covariance, mean, scenarios);
}
