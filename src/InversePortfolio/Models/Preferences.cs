using System.Collections.Immutable;
using System.Text.Json.Serialization;

namespace InversePortfolio;

/// <summary>
/// An investor who maximises <c>mu'x - (rho/2) x'Sx - tau |x - prev|_1 - eta e'x</c>, in annual units.
/// The parameters of other models are added by name, with <see cref="With(string, double)"/>.
/// </summary>
/// <param name="RiskAversion">rho, above 0. Libraries that omit the 1/2 quote half of this.</param>
/// <param name="TradingCost">tau, per unit of wealth bought or sold.</param>
/// <param name="EsgPenalty">eta, per unit of the portfolio's ESG score. It is negative for one who seeks high scores.</param>
public sealed record Preferences(double RiskAversion, double TradingCost = 0, double EsgPenalty = 0)
{
    /// <summary>rho, above 0.</summary>
    public double RiskAversion { get; init => field = Guard.Positive(value, "rho"); } = Guard.Positive(RiskAversion, "rho");

    /// <summary>tau, per unit of wealth bought or sold.</summary>
    public double TradingCost { get; init => field = Guard.NonNegative(value, "tau"); } = Guard.NonNegative(TradingCost, "tau");

    /// <summary>eta, per unit of the portfolio's ESG score. It is negative for one who seeks high scores.</summary>
    public double EsgPenalty { get; init => field = Guard.Finite(value, "eta"); } = Guard.Finite(EsgPenalty, "eta");

    /// <summary>The other parameters: one value for all assets, or one for each.</summary>
    [JsonInclude]
    internal ImmutableSortedDictionary<string, double[]> Others
    {
        get;
        private init => field = value.WithComparers(StringComparer.Ordinal);
    } = ImmutableSortedDictionary.Create<string, double[]>(StringComparer.Ordinal);

    /// <summary>Whether they were fitted with risk measured against a benchmark, and so mean nothing without one.</summary>
    [JsonInclude]
    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingDefault)]
    internal bool NeedsBenchmark { get; init; }

    /// <summary>A parameter by name: <c>rho</c>, <c>tau</c>, <c>eta</c>, or one that was added.</summary>
    public double this[string name] => name switch
    {
        Parameter.Rho => RiskAversion,
        Parameter.Tau => TradingCost,
        Parameter.Eta => EsgPenalty,
        _ => Other(name) is [double shared]
            ? shared
            : throw new InputException($"{name} has a value per asset. Ask for [\"{name}\", asset]."),
    };

    /// <summary>One asset's value of a parameter such as the holding cost <c>c</c>.</summary>
    public double this[string name, int asset] => Others.GetValueOrDefault(name) is { Length: > 1 } values ? values[asset] : this[name];

    /// <summary>
    /// These preferences with one parameter set, such as <c>kappa</c>, <c>lambda</c> or <c>tau</c>, or with the coefficient of a
    /// market's characteristic, which may be negative.
    /// </summary>
    public Preferences With(string name, double value) => name switch
    {
        Parameter.Rho => this with { RiskAversion = value },
        Parameter.Tau => this with { TradingCost = value },
        Parameter.Eta => this with { EsgPenalty = value },
        _ => this with { Others = Others.SetItem(name, [Checked(name, value)]) },
    };

    /// <summary>These preferences with a value per asset for a parameter such as the holding cost <c>c</c>.</summary>
    public Preferences With(string name, IReadOnlyList<double> perAsset) => name is Parameter.Rho or Parameter.Tau or Parameter.Eta
        ? throw new InputException($"{name} is shared by all assets. Give one number.")
        : this with { Others = Others.SetItem(name, [.. perAsset.Select(value => Checked(name, value))]) };

    /// <summary>These preferences with the <c>lambda</c> that gives this speed of partial adjustment, above 0 and at most 1.</summary>
    public Preferences WithSpeed(double speed) => speed is > 0 and <= 1
        ? With(Parameter.Lambda, RiskAversion * (1 - speed) / speed)
        : throw new InputException($"The speed is the share of the gap that is closed, above 0 and at most 1, but is {Guard.Show(speed)}.");

    /// <inheritdoc/>
    public bool Equals(Preferences? other) =>
        other is not null
        && (RiskAversion, TradingCost, EsgPenalty) == (other.RiskAversion, other.TradingCost, other.EsgPenalty)
        && Others.Count == other.Others.Count
        && Others.All(pair => other.Others.TryGetValue(pair.Key, out double[]? values) && values.SequenceEqual(pair.Value));

    /// <inheritdoc/>
    public override int GetHashCode() => HashCode.Combine(RiskAversion, TradingCost, EsgPenalty);

    /// <inheritdoc/>
    public override string ToString() =>
        $"rho = {Guard.Show(RiskAversion)}, tau = {Guard.Show(TradingCost)}, eta = {Guard.Show(EsgPenalty)}"
        + string.Concat(Others.Select(pair => $", {pair.Key} = {string.Join(" ", pair.Value.Select(Guard.Show))}"));

    private static double Checked(string name, double value) =>
        Parameter.IsCost(name) ? Guard.NonNegative(value, name) : Guard.Finite(value, name);

    private double[] Other(string name) => Others.GetValueOrDefault(name)
        ?? throw new InputException($"These preferences have no parameter '{name}'. They are: {this}.");
}
