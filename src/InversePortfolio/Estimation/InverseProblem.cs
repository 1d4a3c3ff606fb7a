namespace InversePortfolio;

/// <summary>A history and fit options, checked against each other and laid out for the estimators.</summary>
internal sealed class InverseProblem
{
    private readonly double?[] fixedByTerm;

    /// <param name="history">The decisions.</param>
    /// <param name="options">The model, and what is held.</param>
    /// <param name="isCentred">Whether a parameter that a covariate moves is measured at that one's mean, unless the options
    /// speak of it.</param>
    public InverseProblem(History history, FitOptions options, bool isCentred = true)
    {
        History = history;
        Periods = Period.Of(history);
        string[] nonNegative = [.. options.NonNegative, .. options.Penalties.Keys];
        string[] named = [.. nonNegative.Concat(options.Fixed.Keys).Select(name => name.Split('[')[0])];
        Objective = Objective.Of(options.Model, history.Assets.Count, history.Characteristics).Standardised(
            Periods, covariate => isCentred && !named.Contains(covariate.Moved) && !named.Contains(covariate.Name), nonNegative);
        Parameters = Quantity.Parameters(Objective, history.Assets);
        Ratios = Quantity.Ratios(Parameters);
        Quantities = [.. Parameters, .. Ratios];
        Observed = [.. history.Decisions.Select(decision => decision.WeightValues)];
        Weights = Periods.Sum(period => (long)period.Size);
        Plan = new WorkPlan(Objective, Weights, options.Estimator.Effort);
        IsOneOfMany = options.IsOneOfMany;
        HasScores = Periods.Any(period => period.Market.ScoreValues is not null);
        _ = ByTerm(options.NonNegative.Distinct().ToDictionary(name => name, _ => 0.0));
        Penalties = [.. ByTerm(options.Penalties).Select(penalty => penalty ?? 0)];
        fixedByTerm = ByTerm(options.Fixed);
        fixedByTerm[Objective.PlaceOf(Parameter.Eta)] ??= HasScores ? null : 0;
        Guard.Positive(FixedValue(Rho) ?? 1, "A fixed rho");

        bool hasForecasts = history.HasForecasts;
        IsTracker = history.HasBenchmark || Objective.HasSpeed || !hasForecasts;
        IsScaleFree = !hasForecasts && Parameters.All(parameter => !parameter.IsUnscaled || FixedValue(parameter) is null or 0);
        Restrictions = RestrictionsWithout(null);
        Quantity[] costs = Array.FindAll(Parameters, parameter => parameter.Parameter.Name == Parameter.HoldingCost);
        RelativeCosts = costs.All(cost => FixedValue(cost) is null) ? costs : [];
        Compliance.Require(History, Objective, Periods);
    }

    public History History { get; private set; }

    public Objective Objective { get; }

    public Quantity[] Parameters { get; }

    public Quantity[] Ratios { get; }

    /// <summary>The parameters, then the ratios.</summary>
    public Quantity[] Quantities { get; }

    public Quantity Rho => Parameters[0];

    public Period[] Periods { get; private set; }

    public double[][] Observed { get; private set; }

    /// <summary>The number of observed weights.</summary>
    public long Weights { get; }

    public Restrictions Restrictions { get; private set; }

    /// <summary>The free parameters, centred and scaled: what every search, sandwich and simulation works in.</summary>
    public Coordinates Coordinates => Coordinates.PerUnitRisk(Restrictions);

    /// <summary>By term.</summary>
    public double[] Penalties { get; }

    public bool IsPenalised => Array.Exists(Penalties, penalty => penalty > 0);

    public bool HasScores { get; }

    /// <summary>Whether the investor may care nothing for expected returns, which the paper's investor always does.</summary>
    public bool IsTracker { get; }

    /// <summary>Whether neither forecasts nor a fixed parameter give the parameters a scale. Rho is then held at 1.</summary>
    public bool IsScaleFree { get; }

    public WorkPlan Plan { get; }

    /// <inheritdoc cref="FitOptions.IsOneOfMany"/>
    public bool IsOneOfMany { get; }

    public bool HasSlopes => Objective.Method.HasSlopes;

    /// <summary>The holding costs, when nothing fixes their common level.</summary>
    public Quantity[] RelativeCosts { get; private set; }

    public IEnumerable<Quantity> Estimated => Parameters.Where(parameter => !Restrictions.Determines(parameter));

    /// <summary>A weight that moved less than this did not move. Rounding affects both the old weight and the new.</summary>
    public double TradeTolerance => Tolerance.Solved + History.Resolution;

    public int TradingPeriods => Enumerable.Range(0, Periods.Length).Count(
        t => Observed[t].Zip(Periods[t].Previous).Any(pair => Math.Abs(pair.First - pair.Second) > TradeTolerance));

    /// <summary>The weights that can carry noise. Those at their floor cannot, and the budget removes one in each period.</summary>
    public int NoisyWeights => Periods.Select((period, t) =>
        Math.Max(0, Observed[t].Where((weight, asset) => period.CanSell(asset, weight, Tolerance.Solved)).Count() - 1)).Sum();

    /// <summary>A count of 1 for every period: the sample itself, as opposed to a resample.</summary>
    public double[] EveryPeriod() => [.. Periods.Select(_ => 1.0)];

    /// <summary>The value at which the user holds a parameter, if they do.</summary>
    public double? FixedValue(Quantity parameter) => fixedByTerm[parameter.Numerator];

    /// <summary>A quantity's position in <see cref="Quantities"/>.</summary>
    public int IndexOf(string name) =>
        Array.FindIndex(Quantities, quantity => quantity.Name == name) is >= 0 and int index
            ? index
            : throw Unknown(name, withRatios: true);

    /// <summary>The parameters of given term weights, laid out by term, with the fixed ones exactly as they were given.</summary>
    public double[] Values(double[] termWeights) =>
        [.. Objective.Values(termWeights).Select((value, term) => fixedByTerm[term] ?? Objective.Tidy(value))];

    /// <summary>An investor's parameters, laid out by term, with the fixed ones in place of their own.</summary>
    public double[] Values(Preferences investor) => [.. Objective.Values(investor).Select((value, term) => fixedByTerm[term] ?? value)];

    /// <summary>Shifts the holding costs so that the smallest is 0, which changes no decision.</summary>
    public void Normalise(double[] byTerm)
    {
        double least = Cheapest(byTerm) is { } reference ? byTerm[reference.Numerator] : 0;
        foreach (Quantity cost in RelativeCosts)
        {
            byTerm[cost.Numerator] -= least;
        }
    }

    /// <summary>The restrictions, and the smallest holding cost held at 0 so that the others have a meaning.</summary>
    public Restrictions WithReference(double[] termWeights) =>
        Cheapest(termWeights) is { } smallest ? Restrictions.And(smallest, 0) : Restrictions;

    /// <summary>The coordinates that are left then.</summary>
    public Coordinates CoordinatesAt(double[] termWeights) => Coordinates.PerUnitRisk(WithReference(termWeights));

    /// <summary>What the options hold, but for one parameter.</summary>
    public Restrictions RestrictionsWithout(Quantity? freed)
    {
        // A penalty is on a level, which is infinite where return has no weight.
        var restrictions = new Restrictions(Objective, mayIgnoreReturn: IsTracker && !IsPenalised);
        restrictions = IsScaleFree && freed != Rho ? restrictions.And(Rho, 1) : restrictions;
        foreach (Quantity parameter in Parameters.Where(parameter => parameter != freed))
        {
            restrictions = FixedValue(parameter) is double value ? restrictions.And(parameter, value) : restrictions;
        }

        return restrictions;
    }

    public bool IsRelativeCost(Quantity quantity) => RelativeCosts.Length > 0 && quantity.Parameter.Name == Parameter.HoldingCost;

    /// <summary>The same data with more held.</summary>
    public InverseProblem Under(Restrictions restrictions)
    {
        var copy = (InverseProblem)MemberwiseClone();
        copy.Restrictions = restrictions;
        copy.RelativeCosts = RelativeCosts.Any(restrictions.Determines) ? [] : RelativeCosts;
        return copy;
    }

    /// <summary>The same problem, had the investor made other decisions on the same occasions.</summary>
    public InverseProblem On(History history)
    {
        var copy = (InverseProblem)MemberwiseClone();
        copy.History = history;
        copy.Periods = Period.Of(history);
        copy.Observed = [.. history.Decisions.Select(decision => decision.WeightValues)];
        return copy;
    }

    /// <summary>The optimum of each period, over its universe.</summary>
    public double[][] Predict(double[] termWeights)
    {
        var optima = new double[Periods.Length][];
        ForEachPeriod(t => optima[t] = Objective.CreateSolver(Periods[t]).Solve(termWeights).ToArray());
        return optima;
    }

    /// <summary>Runs independent work on every period, on all threads if the problem is large enough to repay that.</summary>
    public void ForEachPeriod(Action<int> work) => ForEachPeriod(0, work);

    /// <summary>The same, from one period on.</summary>
    public void ForEachPeriod(int first, Action<int> work) =>
        Work.ForMany(Periods.Length - first, Plan.SharesPeriods, index => work(first + index));

    public void ForEachCluster(Action<int> work) => Work.ForMany(History.Clusters.Count, Plan.SharesPeriods, work);

    private Quantity? Cheapest(double[] byTerm)
    {
        Quantity? cheapest = null;
        foreach (Quantity cost in RelativeCosts)
        {
            cheapest = cheapest is null || byTerm[cost.Numerator] < byTerm[cheapest.Numerator] ? cost : cheapest;
        }

        return cheapest;
    }

    private double?[] ByTerm(Dictionary<string, double> given)
    {
        var values = new double?[Objective.Terms.Length];

        // Whole names go first, so that one asset's own value overrides them.
        foreach ((string name, double value) in given.OrderBy(pair => pair.Key.Length))
        {
            Quantity[] named = Array.FindAll(Parameters, parameter => parameter.Name == name || parameter.Parameter.Name == name);
            foreach (Quantity parameter in named.Length > 0 ? named : throw Unknown(name, withRatios: false))
            {
                values[parameter.Numerator] = parameter.Parameter.IsSigned ? Guard.Finite(value, name) : Guard.NonNegative(value, name);
            }
        }

        return values;
    }

    private InputException Unknown(string name, bool withRatios) => new(
        $"The {Objective.Model.Name} model has no parameter '{name}'. Its parameters are {Objective.Names}" +
        (Objective.Parameters[^1].Asset is null ? "." : $"; name one asset's as in {Parameters[^1].Name}.") +
        (withRatios ? $" Ratios are named like {Ratios[0].Name}." : ""));
}
