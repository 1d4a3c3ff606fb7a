using System.Collections.Concurrent;

namespace InversePortfolio;

/// <summary>
/// A model written out for a number of assets, as terms to be mixed: forgone return first, then the term of each
/// parameter. Only the proportions of a mix matter to the optimum. Solvers take the mix in which risk has weight 1,
/// <c>(1/rho, 1, tau/rho, eta/rho, ...)</c>, because weights are piecewise affine in it.
/// </summary>
internal sealed class Objective
{
    public const int ReturnTerm = 0;
    public const int RiskTerm = 1;

    private static readonly ConcurrentDictionary<(PortfolioModel, int), Objective> Known = new();

    private Objective(PortfolioModel model, int assets)
    {
        Model = model;
        Assets = assets;
        Parameters =
        [
            new(Parameter.Rho, model.Risk),
            new(Parameter.Tau, AbsoluteTerm.Turnover),
            new(Parameter.Eta, LinearTerm.Score),
            .. model.OwnParameters(assets),
            .. Enumerable.Range(0, model.HoldingCosts ? assets : 0)
                .Select(asset => new Parameter(Parameter.HoldingCost, LinearTerm.Holding(asset, assets)) { Asset = asset }),
        ];
        Terms = [LinearTerm.ForgoneReturn, .. Parameters.Select(parameter => parameter.Term)];
        IsCurved = Terms.Any(term => term is CurvedTerm);
    }

    public PortfolioModel Model { get; }

    public int Assets { get; }

    /// <summary>Parameter p weights term p + 1. The first is rho.</summary>
    public Parameter[] Parameters { get; }

    public Term[] Terms { get; }

    public bool IsCurved { get; }

    public static Objective Of(PortfolioModel? model, int assets) =>
        Known.GetOrAdd((model ?? MeanVarianceModel.Default, assets), key => new Objective(key.Item1, key.Item2));

    /// <summary>The objective of a known investor, who pays holding costs if they have any.</summary>
    public static Objective Of(PortfolioModel? model, int assets, Preferences investor) => investor.Others.ContainsKey(Parameter.HoldingCost)
        ? Of((model ?? MeanVarianceModel.Default) with { HoldingCosts = true }, assets)
        : Of(model, assets);

    /// <summary>A value for each parameter, 0 where the investor has none.</summary>
    public double[] Values(Preferences investor)
    {
        var values = new double[Parameters.Length];
        (values[0], values[1], values[2]) = (investor.RiskAversion, investor.TradingCost, investor.EsgPenalty);
        foreach ((string name, double[] given) in investor.Others)
        {
            int[] named = [.. Enumerable.Range(0, values.Length).Where(p => Parameters[p].Name == name)];
            if (named.Length == 0 || (given.Length != 1 && given.Length != named.Length))
            {
                throw new InputException(named.Length == 0
                    ? $"The {Model.Name} model has no parameter '{name}'. Its parameters are {Names}. Choose a model that has it."
                    : $"The {Model.Name} model takes {named.Length} value(s) of {name}, but {given.Length} were given.");
            }

            for (int i = 0; i < named.Length; i++)
            {
                values[named[i]] = given[given.Length == 1 ? 0 : i];
            }
        }

        return values;
    }

    public string Names => string.Join(", ", Parameters.Select(parameter => parameter.Name).Distinct());

    public Preferences Preferences(double[] values) => Parameters.Zip(values).Skip(3)
        .GroupBy(pair => pair.First.Name, pair => pair.Second)
        .Aggregate(new Preferences(values[0], values[1], values[2]), (investor, group) => investor.With(group.Key, [.. group]));

    /// <summary>The mix in which risk has weight 1.</summary>
    public double[] Mix(ReadOnlySpan<double> values)
    {
        var mix = new double[Terms.Length];
        mix[ReturnTerm] = 1 / values[0];
        for (int p = 0; p < values.Length; p++)
        {
            mix[p + 1] = Parameters[p].MultipliesRisk ? values[p] : values[p] / values[0];
        }

        return mix;
    }

    public double[] Mix(Preferences investor) => Mix(Values(investor));

    /// <summary>The parameters of a mix at any scale.</summary>
    public void Unmix(ReadOnlySpan<double> mix, Span<double> values)
    {
        for (int p = 0; p < values.Length; p++)
        {
            values[p] = mix[p + 1] / mix[Parameters[p].MultipliesRisk ? RiskTerm : ReturnTerm];
        }
    }

    /// <summary>Annual utility, whatever the scale of the mix.</summary>
    public double Utility(ReadOnlySpan<double> mix, Period period, ReadOnlySpan<double> x)
    {
        double cost = 0;
        for (int term = 0; term < Terms.Length; term++)
        {
            cost += mix[term] == 0 ? 0 : mix[term] * Terms[term].Value(period, x);
        }

        return -cost / mix[ReturnTerm];
    }

    /// <summary>Sets each asset's knots, and the slopes of the piecewise-linear part of the mix.</summary>
    public void FillCosts(ReadOnlySpan<double> mix, Period period, Span<AssetCost> costs)
    {
        for (int asset = 0; asset < costs.Length; asset++)
        {
            costs[asset] = new AssetCost
            {
                Lower = period.Bounds.Lower(asset),
                Upper = period.Bounds.Upper(asset),
                Previous = period.Previous[asset],
                Origin = double.NegativeInfinity,
            };
        }

        for (int term = 0; term < Terms.Length; term++)
        {
            Terms[term].AddPiecewiseLinear(mix[term], period, costs);
        }
    }

    public PeriodSolver CreateSolver(Period period) => Model.CreateSolver(this, period);
}
