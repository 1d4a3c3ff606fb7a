using System.Collections.Concurrent;
using System.Globalization;
using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>
/// A model written out for a number of assets, as terms to be weighted: forgone return first, then the term of each
/// parameter. Only the proportions of given term weights matter to the optimum. Solvers take the term weights in which the variance has
/// weight 1, <c>(1/rho, 1, tau/rho, eta/rho, ...)</c>, because weights are piecewise affine in it. Under partial adjustment that weight is
/// shared by rho and lambda, and the divisor is their sum.
/// </summary>
internal sealed class Objective
{
    public const int ReturnTerm = Parameter.ReturnPlace;
    public const int RiskTerm = Parameter.RiskPlace;

    // Preferences need a finite rho above 0. This stands in for a weight of exactly 0.
    private const double Negligible = 1e-12;

    // An objective lives only as long as its model does, and so keeps no user's function alive.
    private static readonly ConditionalWeakTable<PortfolioModel, ConcurrentDictionary<(int, string, bool), Objective>> OfModel = [];

    private readonly Func<Period, LimitRow[]> rows;
    private readonly Parameter[] offCentre;

    private Objective(PortfolioModel model, Parameter[] parameters)
    {
        Model = model;
        Parameters = Placed(parameters);
        Terms = [LinearTerm.ForgoneReturn, .. Parameters.Select(parameter => parameter.Term)];
        Method = SolveMethod.For(Terms, Parameters);
        RiskTerms = [.. Parameters.Where(parameter => parameter.Term.IsRisk).Select(parameter => parameter.Place)];
        FactorSlopes = [.. Parameters.Where(parameter => parameter.Term is FactorSlope).Select(parameter => parameter.Place)];
        offCentre = Array.FindAll(Parameters, slope => slope.Covariate is { Centre: not 0 });
        Limits = model.Joined.Limits;
        rows = period => LimitRow.Of(Limits, period);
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

    /// <summary>The slopes on covariates that move a weight by a factor.</summary>
    public int[] FactorSlopes { get; }

    public Limit[] Limits { get; }

    public bool HasSpeed => RiskTerms.Length > 1;

    public string Names => string.Join(", ", Parameters.Select(parameter => parameter.Name).Distinct());

    public static Objective Of(PortfolioModel? model, int assets, IReadOnlyList<string>? characteristics = null) =>
        Of(model ?? MeanVarianceModel.Default, assets, characteristics ?? [], holdingCosts: false);

    /// <summary>The objective of a known investor, who pays holding costs if they have any.</summary>
    public static Objective Of(PortfolioModel? model, int assets, Preferences investor, IReadOnlyList<string>? characteristics = null) =>
        Of(model ?? MeanVarianceModel.Default, assets, characteristics ?? [], investor.Others.ContainsKey(Parameter.HoldingCost));

    /// <summary>The same, over a history's assets and characteristics.</summary>
    public static Objective Of(PortfolioModel? model, History history, Preferences investor) =>
        Of(model, history.Assets.Count, investor, history.Characteristics);

    /// <summary>A number without the last digits' error that dividing by rho and multiplying again leaves in it.</summary>
    public static double Tidy(double value) =>
        double.Parse(value.ToString("G15", CultureInfo.InvariantCulture), CultureInfo.InvariantCulture);

    /// <summary>A difference of utilities, which is 0 when it is only rounding error.</summary>
    public static double Shortfall(double best, double achieved) =>
        Math.Abs(best - achieved) <= 1e-14 + 1e-13 * Math.Abs(best) ? 0 : best - achieved;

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

    /// <summary>Each term's parameter at the covariates' centres, and 1 for forgone return. One that the investor lacks is 0.</summary>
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
                double value = given[given.Length == 1 ? 0 : i];
                values[named[i].Place] = named[i].IsSigned ? value : Guard.NonNegative(value, name);
            }
        }

        return Moved(values, towards: 1);
    }

    /// <summary>
    /// The parameters of given term weights at any scale, laid out as <see cref="Values(InversePortfolio.Preferences)"/>.
    /// </summary>
    public double[] Values(ReadOnlySpan<double> termWeights)
    {
        double[] weights = termWeights.ToArray();
        weights[ReturnTerm] = Math.Max(termWeights[ReturnTerm], Negligible * termWeights[RiskTerm]);
        weights[RiskTerm] = Math.Max(OwnWeight(termWeights, RiskTerm), Negligible * termWeights[RiskTerm]);
        return [1, .. Parameters.Select(parameter => weights[parameter.Place] / weights[parameter.RelativeTo] / parameter.Unit)];
    }

    /// <summary>The investor with these values, laid out by term.</summary>
    public Preferences Investor(double[] centred) => InvestorAtZero(AtZero(centred));

    /// <summary>The same, of values where every covariate is 0.</summary>
    public Preferences InvestorAtZero(double[] values)
    {
        var investor = new Preferences(values[RiskTerm], values[PlaceOf(Parameter.Tau)], values[PlaceOf(Parameter.Eta)]);
        foreach (IGrouping<string, Parameter> named in Others.GroupBy(parameter => parameter.Name))
        {
            investor = investor.With(named.Key, [.. named.Select(parameter => values[parameter.Place])]);
        }

        return investor;
    }

    /// <summary>Values at the covariates' centres, as they would be where every covariate is 0.</summary>
    public double[] AtZero(double[] values) => Moved(values, towards: -1);

    /// <summary>The slopes by which a parameter's value at the covariates' centres differs from that at 0.</summary>
    public IEnumerable<Parameter> SlopesOffCentre(int term) =>
        offCentre.Where(slope => term != ReturnTerm && slope.Covariate!.Moved == At(term).Name);

    /// <summary>The term weights in which the variance has weight 1, of values laid out by term.</summary>
    public double[] TermWeights(ReadOnlySpan<double> values)
    {
        double rho = values[RiskTerm];
        double curvature = RiskWeight(values);
        var termWeights = new double[Terms.Length];
        termWeights[ReturnTerm] = 1 / curvature;
        foreach (Parameter parameter in Parameters)
        {
            double value = values[parameter.Place] * parameter.Unit;
            termWeights[parameter.Place] = parameter.MultipliesRisk ? value * (rho / curvature) : value / curvature;
        }

        termWeights[RiskTerm] = 1;
        return termWeights;
    }

    public double[] TermWeights(Preferences investor) => TermWeights(Values(investor));

    /// <summary>One period's own term weights, which differ from the shared ones where a covariate moves a parameter by a factor.</summary>
    public ReadOnlySpan<double> In(Period period, ReadOnlySpan<double> termWeights)
    {
        foreach (int place in FactorSlopes)
        {
            if (termWeights[place] != 0)
            {
                return new PeriodWeights(this, period, termWeights).Values;
            }
        }

        return termWeights;
    }

    /// <summary>Annual utility, whatever the scale of the term weights.</summary>
    public double Utility(ReadOnlySpan<double> termWeights, Period period, ReadOnlySpan<double> x)
    {
        ReadOnlySpan<double> own = In(period, termWeights);
        double cost = 0;
        for (int term = 0; term < Terms.Length; term++)
        {
            cost += own[term] == 0 ? 0 : own[term] * Terms[term].Value(period, x);
        }

        return -cost / termWeights[ReturnTerm];
    }

    /// <summary>Adds each asset's marginal cost just below and just above x.</summary>
    public void AddMarginals(
        ReadOnlySpan<double> termWeights, Period period, ReadOnlySpan<double> x, Span<double> below, Span<double> above)
    {
        ReadOnlySpan<double> own = In(period, termWeights);
        for (int term = 0; term < own.Length; term++)
        {
            Terms[term].AddMarginals(own[term], period, x, PeriodSolver.KnotTolerance, below, above);
        }
    }

    /// <summary>The sides of the limits that apply in a period.</summary>
    public LimitRow[] LimitsIn(Period period) => Limits.Length == 0 ? [] : period.Once(rows);

    /// <summary>A workspace for the period's covariance saves allocating one, and serves one solver at a time.</summary>
    public PeriodSolver CreateSolver(Period period, ActiveSetSolver? workspace = null)
    {
        PeriodSolver solver = Method.Create(this, period, LimitsIn(period), workspace);
        solver = solver is ContinuousSolver { Limits.Length: > 0 } ? new LimitedSolver(solver) : solver;
        return FactorSlopes.Length > 0 ? new VaryingSolver(solver) : solver;
    }

    /// <summary>
    /// This objective as a fit searches it: each covariate centred, and each covariate and linear term scaled to a spread of 1.
    /// </summary>
    /// <param name="periods">The data.</param>
    /// <param name="isCentred">Whether a covariate may be centred.</param>
    /// <param name="nonNegative">The names of parameters to keep at 0 or more.</param>
    public Objective Standardised(Period[] periods, Func<Covariate, bool> isCentred, IEnumerable<string> nonNegative) => new(Model, [..
        from plain in Parameters
        let parameter = plain.Covariate?.Standardised(periods, isCentred(plain.Covariate)).Slope(Parameters) ?? plain
        let signed = parameter with { IsSigned = parameter.IsSigned && !nonNegative.Contains(parameter.Name) }
        select signed.Term is LinearTerm { IsRisk: false } linear && linear.Spread(periods) is > 0 and double spread
            ? signed with { Term = linear.Over(spread), Unit = signed.Unit * spread }
            : signed]);

    /// <summary>The same terms under other limits.</summary>
    public Objective Under(Limit[] limits) => new(Model.Joined with { Limits = limits }, Parameters);

    /// <summary>This objective with a last term, <c>|x|^2 / 2</c>, that gives every trade some curvature.</summary>
    public Objective Damped() => new(Model, [.. Parameters, new("damping", new QuadraticTerm(_ => []))]);

    private static Objective Of(PortfolioModel model, int assets, IReadOnlyList<string> characteristics, bool holdingCosts)
    {
        ConcurrentDictionary<(int, string, bool), Objective> known = OfModel.GetValue(model, _ => []);
        (int, string, bool) key = (assets, string.Join('\n', characteristics), holdingCosts);
        if (known.TryGetValue(key, out Objective? objective))
        {
            return objective;
        }

        PortfolioModel whole = holdingCosts ? model with { HoldingCosts = true } : model;
        return known.GetOrAdd(key, new Objective(whole, ParametersOf(whole, assets, characteristics)));
    }

    private static Parameter[] ParametersOf(PortfolioModel model, int assets, IReadOnlyList<string> characteristics)
    {
        Parameter[] shared = Placed(
        [
            new(Parameter.Rho, model.Risk),
            new(Parameter.Tau, AbsoluteTerm.Turnover),
            new(Parameter.Eta, LinearTerm.Score) { IsSigned = true },
            .. characteristics.Select(Parameter.OfCharacteristic),
            .. model.OwnParameters(assets),
        ]);
        Parameter[] all =
        [
            .. shared,
            .. model.Joined.Covariates.Select(covariate => covariate.Slope(shared)),
            .. Enumerable.Range(0, model.HoldingCosts ? assets : 0)
                .Select(asset => new Parameter(Parameter.HoldingCost, new HoldingTerm(asset)) { Asset = asset }),
        ];
        string? repeated = all.Where(parameter => parameter.Asset is null or 0).CountBy(parameter => parameter.Name)
            .FirstOrDefault(named => named.Value > 1).Key;
        return repeated is null
            ? all
            : throw new InputException($"The {model.Name} model has two parameters called '{repeated}'. Rename or leave out one.");
    }

    private static Parameter[] Placed(Parameter[] parameters) =>
        [.. parameters.Select((parameter, index) => parameter with { Place = RiskTerm + index })];

    private double[] Moved(double[] values, int towards)
    {
        double[] moved = [.. values];
        foreach (Parameter slope in offCentre)
        {
            double change = towards * values[slope.Place] * slope.Covariate!.Centre;
            foreach (Parameter target in Parameters.Where(target => target.Name == slope.Covariate.Moved))
            {
                moved[target.Place] =
                    slope.Term is FactorSlope ? moved[target.Place] * PeriodWeights.Factor(change) : moved[target.Place] + change;
            }
        }

        return moved;
    }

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
