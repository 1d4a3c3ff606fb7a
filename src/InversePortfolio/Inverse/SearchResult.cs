namespace InversePortfolio;

/// <summary>Where an estimator stopped on a whole history: the plain result on which inference and verdicts are built.</summary>
internal sealed class SearchResult
{
    private readonly Lazy<double[][]> predicted;
    private readonly Lazy<SearchResult> leastSquares;
    private readonly Lazy<Home> home;
    private readonly Lazy<TangentSurface> tangent;
    private readonly bool isGrid;

    public SearchResult(InverseProblem problem, Estimator estimator)
        : this(problem, estimator, estimator.Prepare(problem), isLeastLoss: estimator == Estimator.LeastSquares && !problem.IsPenalised)
    {
    }

    /// <summary>A minimum that was reached elsewhere.</summary>
    public SearchResult(InverseProblem problem, double[] mix)
        : this(problem, Estimator.LeastSquares, mix, [], isLeastLoss: true)
    {
    }

    private SearchResult(InverseProblem problem, Estimator estimator, Fitter fitter, bool isLeastLoss)
        : this(problem, estimator, fitter.Fit(problem.EveryPeriod()), fitter.Minima, isLeastLoss)
    {
        // The search has just solved every period here. A short history is solved again if need be, rather than kept.
        if (problem.IsLong && fitter is LeastSquaresFitter search)
        {
            home = new(new Home(problem, Mix, search.Distance));
        }
    }

    private SearchResult(InverseProblem problem, Estimator estimator, double[] mix, IReadOnlyList<LocalMinimum> minima, bool isLeastLoss)
    {
        Problem = problem;
        Estimator = estimator;
        isGrid = estimator.Name == Estimator.Grid.Name;
        IsLeastLoss = isLeastLoss;
        Mix = mix;
        OtherMinima = minima;
        predicted = new(() => problem.Predict(Mix), LazyThreadSafetyMode.PublicationOnly);
        home = new(() => new Home(problem, Mix, new DistanceSurface(problem)), LazyThreadSafetyMode.PublicationOnly);
        tangent = new(() => new TangentSurface(Home), LazyThreadSafetyMode.PublicationOnly);
        leastSquares = new(
            () => isLeastLoss ? this : new(problem, Estimator.LeastSquares, new LeastSquaresFitter(problem, penalised: false), true),
            LazyThreadSafetyMode.PublicationOnly);
    }

    public InverseProblem Problem { get; }

    public Estimator Estimator { get; }

    public double[] Mix { get; }

    /// <summary>Whether this is the minimum of the paper's loss, as opposed to another estimator's answer.</summary>
    public bool IsLeastLoss { get; }

    /// <summary>The minimum of the paper's loss, without penalties.</summary>
    public SearchResult LeastSquares => leastSquares.Value;

    /// <summary>The local minima that the search met on its way.</summary>
    public IReadOnlyList<LocalMinimum> OtherMinima { get; }

    /// <summary>The fitted weights of each period, over its universe.</summary>
    public double[][] Predicted => predicted.Value;

    public Home Home => home.Value;

    public TangentSurface Tangent => tangent.Value;

    public double Loss => Predicted.Zip(Problem.Observed, (fitted, observed) => Simd.SquaredDistance(fitted, observed)).Sum();

    /// <summary>The observed weights less the fitted.</summary>
    public double[] Residual(int t) => Simd.Difference(Problem.Observed[t], Predicted[t]);

    /// <summary>For each round, the sum of each residual times the same investor's one before.</summary>
    public double[] LaggedProducts()
    {
        History history = Problem.History;
        var products = new double[history.Rounds.Count];
        for (int t = 0; t < history.Decisions.Count; t++)
        {
            if (history.Rounds.Predecessor(t) is int earlier)
            {
                double[] before = history.Decisions[t].Carry(history.Decisions[earlier], Residual(earlier));
                products[history.Rounds.Of(t)] += Simd.Dot(before, Residual(t));
            }
        }

        return products;
    }

    /// <summary>A quantity at some mix. The grid's points come back as they were written.</summary>
    public double Value(Quantity quantity, double[] mix) =>
        isGrid ? Objective.Tidy(quantity.Value(mix)) : quantity.Value(mix);
}
