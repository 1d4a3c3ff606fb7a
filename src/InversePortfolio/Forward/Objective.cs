using System.Collections.Concurrent;
using System.Globalization;

namespace InversePortfolio;

/// <summary>
/// A model written out for a number of assets, as terms to be mixed: forgone return first, then the term of each
/// parameter. Only the proportions of given term weights matter to the optimum. Solvers take the term weights in which the variance has
/// weight 1, <c>(1/rho, 1, tau/rho, eta/rho, ...)</c>, because weights are piecewise affine in it. Under partial adjustment that weight is
/// shared by rho and lambda, and the divisor is their sum.
/// </summary>
internal sealed class Objective
{
    public const int ReturnTerm = 0;
    public const int RiskTerm = 1;

    // Preferences need a finite rho above 0. This stands in for a weight of exactly 0.
    private const double Negligible = 1e-12;

    private static readonly ConcurrentDictionary<(PortfolioModel, int, string), Objective> Known = new();

    private Objective(PortfolioModel model, int assets, IReadOnlyList<string> characteristics)
    {
        Model = model;
        Parameter[] listed =
        [
            new(Parameter.Rho, model.Risk),
            new(Parameter.Tau, AbsoluteTerm.Turnover),
            new(Parameter.Eta, LinearTerm.Score),
            .. characteristics.Select(Coefficient),
            .. model.OwnParameters(assets),
            .. Enumerable.Range(0, model.HoldingCosts ? assets : 0)
                .Select(asset => new Parameter(Parameter.HoldingCost, new HoldingTerm(asset)) { Asset = asset }),
        ];
        Parameters = [.. listed.Select((parameter, index) => parameter with { Place = RiskTerm + index })];
        Terms = [LinearTerm.ForgoneReturn, .. Parameters.Select(parameter => parameter.Term)];
        Method = SolveMethod.For(Terms);
        RiskTerms = [.. Parameters.Where(parameter => parameter.Term.IsRisk).Select(parameter => parameter.Place)];
    }

    public PortfolioModel Model { get; }

    /// <summary>Rho, tau and eta, then the others.</summary>
    public Parameter[] Parameters { get; }

    /// <summary>The parameters beyond rho, tau and eta.</summary>
    public IEnumerable<Parameter> Others => Parameters.Where(parameter => !parameter.IsBase);

    public Term[] Terms { get; }

    public SolveMethod Method { get; }

    /// <summary>The terms that share the weight of risk: rho's first, and then that of partial adjustment if the model has it.</summary>
    public int[] RiskTerms { get; }

    public bool HasSpeed => RiskTerms.Length > 1;

    public string Names => string.Join(", ", Parameters.Select(parameter => parameter.Name).Distinct());

    public static Objective Of(PortfolioModel? model, int assets, IReadOnlyList<string>? characteristics = null)
    {
        characteristics ??= [];
        (PortfolioModel Model, int Assets, string) key = (model ?? MeanVarianceModel.Default, assets, string.Join('\n', characteristics));
        return Known.TryGetValue(key, out Objective? known)
            ? known
            : Known.GetOrAdd(key, new Objective(key.Model, assets, characteristics));
    }

    /// <summary>The objective of a known investor, who pays holding costs if they have any.</summary>
    public static Objective Of(PortfolioModel? model, int assets, Preferences investor, IReadOnlyList<string>? characteristics = null) =>
        investor.Others.ContainsKey(Parameter.HoldingCost)
            ? Of((model ?? MeanVarianceModel.Default) with { HoldingCosts = true }, assets, characteristics)
            : Of(model, assets, characteristics);

    /// <summary>A number without the last digits' error that dividing by rho and multiplying again leaves in it.</summary>
    public static double Tidy(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    public int PlaceOf(string name) => Parameters.First(parameter => parameter.Name == name).Place;

    /// <summary>The parameter that weights any term but forgone return.</summary>
    public Parameter At(int term) => Parameters[term - RiskTerm];

    /// <summary>A term's weight as the objective's equation has it: for risk, rho's part alone.</summary>
    public double OwnWeight(ReadOnlySpan<double> termWeights, int term) =>
        term == RiskTerm && HasSpeed ? termWeights[RiskTerm] - termWeights[RiskTerms[1]] : termWeights[term];

    /// <summary>Every term's <see cref="OwnWeight"/>.</summary>
    public double[] OwnWeights(ReadOnlySpan<double> termWeights)
    {
        double[] weights = termWeights.ToArray();
        weights[RiskTerm] = OwnWeight(termWeights, RiskTerm);
        return weights;
    }

    /// <summary>The sum of the risk terms' own weights.</summary>
    public double RiskWeight(ReadOnlySpan<double> own) => own[RiskTerm] + (HasSpeed ? own[RiskTerms[1]] : 0);

    /// <summary>The term weights in which the variance has weight 1, of the terms' own weights at any scale.</summary>
    public double[] FromOwnWeights(double[] weights)
    {
        double curvature = RiskWeight(weights);
        double[] termWeights = Array.ConvertAll(weights, weight => weight / Math.Max(curvature, Tolerance.Underflow));
        termWeights[RiskTerm] = 1;
        return termWeights;
    }

    /// <summary>Each term's parameter, and 1 for forgone return. A parameter that the investor lacks is 0.</summary>
    public double[] Values(Preferences investor)
    {
        var values = new double[Terms.Length];
        values[ReturnTerm] = 1;
        foreach (Parameter parameter in Parameters.AsSpan(0, 3))
        {
            values[parameter.Place] = investor[parameter.Name];
        }

        foreach ((string name, double[] given) in investor.Others)
        {
            Parameter[] named = Named(name, given.Length);
            for (int i = 0; i < named.Length; i++)
            {
                values[named[i].Place] = given[given.Length == 1 ? 0 : i];
            }
        }

        return values;
    }

    /// <summary>The parameters of given term weights at any scale, laid out as <see cref="Values(InversePortfolio.Preferences)"/>.</summary>
    public double[] Values(ReadOnlySpan<double> termWeights)
    {
        double[] weights = termWeights.ToArray();
        weights[ReturnTerm] = Math.Max(termWeights[ReturnTerm], Negligible * termWeights[RiskTerm]);
        weights[RiskTerm] = Math.Max(OwnWeight(termWeights, RiskTerm), Negligible * termWeights[RiskTerm]);
        return [1, .. Parameters.Select(parameter => weights[parameter.Place] / weights[parameter.RelativeTo])];
    }

    /// <summary>The investor with these values, laid out by term.</summary>
    public Preferences Investor(double[] values)
    {
        var investor = new Preferences(values[RiskTerm], values[PlaceOf(Parameter.Tau)], values[PlaceOf(Parameter.Eta)]);
        foreach (IGrouping<string, Parameter> named in Others.GroupBy(parameter => parameter.Name))
        {
            investor = investor.With(named.Key, [.. named.Select(parameter => values[parameter.Place])]);
        }

        return investor;
    }

    /// <summary>The term weights in which the variance has weight 1, of values laid out by term.</summary>
    public double[] TermWeights(ReadOnlySpan<double> values)
    {
        double rho = values[RiskTerm];
        double curvature = RiskWeight(values);
        var termWeights = new double[Terms.Length];
        termWeights[ReturnTerm] = 1 / curvature;
        foreach (Parameter parameter in Parameters)
        {
            double value = values[parameter.Place];
            termWeights[parameter.Place] = parameter.MultipliesRisk ? value * (rho / curvature) : value / curvature;
        }

        termWeights[RiskTerm] = 1;
        return termWeights;
    }

    public double[] TermWeights(Preferences investor) => TermWeights(Values(investor));

    /// <summary>Annual utility, whatever the scale of the term weights.</summary>
    public double Utility(ReadOnlySpan<double> termWeights, Period period, ReadOnlySpan<double> x)
    {
        double cost = 0;
        for (int term = 0; term < Terms.Length; term++)
        {
            cost += termWeights[term] == 0 ? 0 : termWeights[term] * Terms[term].Value(period, x);
        }

        return -cost / termWeights[ReturnTerm];
    }

    public PeriodSolver CreateSolver(Period period) => Method.Create(this, period);

    private static Parameter Coefficient(string characteristic) =>
        Parameter.Reserved.Contains(characteristic) || characteristic is "speed" or "half-life"
            ? throw new InputException($"A characteristic cannot be called '{characteristic}', which names a parameter. Rename it.")
            : new(characteristic, LinearTerm.Characteristic(characteristic)) { IsSigned = true };

    private Parameter[] Named(string name, int valuesGiven)
    {
        Parameter[] named = Array.FindAll(Parameters, parameter => parameter.Name == name);
        if (named.Length == 0)
        {
            throw new InputException(
                $"The {Model.Name} model has no parameter '{name}'. Its parameters are {Names}. Choose a model that has it.");
        }

        return valuesGiven == 1 || valuesGiven == named.Length
            ? named
            : throw new InputException($"The {Model.Name} model takes {named.Length} value(s) of {name}, but {valuesGiven} were given.");
    }
}
