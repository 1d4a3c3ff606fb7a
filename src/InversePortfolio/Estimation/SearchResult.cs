namespace InversePortfolio;

/// <summary>Where an estimator stopped on a whole history: the plain result on which inference and verdicts are built.</summary>
internal sealed class SearchResult
{
    private readonly Lazy<double[][]> predicted;
    private readonly Lazy<SolutionAtEstimate> atEstimate;
    private readonly Lazy<LinearisedLoss> tangent;
    private readonly Lazy<SearchResult> leastSquares;

    public SearchResult(InverseProblem problem, Estimator estimator)
        : this(problem, estimator, estimator.Prepare(problem), isLeastLoss: estimator.IsLeastSquares && !problem.IsPenalised)
    {
    }

    /// <summary>A minimum that was reached elsewhere.</summary>
    public SearchResult(InverseProblem problem, double[] termWeights)
        : this(problem, Estimator.LeastSquares, termWeights, [], isLeastLoss: true)
    {
    }

    /// <summary>Another method's estimate, which started from the minimum of the paper's loss.</summary>
    public SearchResult(SearchResult leastSquares, Estimator estimator, double[] termWeights)
        : this(leastSquares.Problem, estimator, termWeights, [], isLeastLoss: false) => this.leastSquares = new(leastSquares);

    private SearchResult(InverseProblem problem, Estimator estimator, Fitter fitter, bool isLeastLoss)
        : this(problem, estimator, fitter.Fit(problem.EveryPeriod()), fitter.Minima, isLeastLoss)
    {
        Likelihood = (fitter as LikelihoodFitter)?.Maximum;
        IsUnfinished = fitter.IsUnfinished;

        // The search has just solved every period here. A short history is solved again if need be, rather than kept.
        if (problem.Plan.Subsamples && fitter is LeastSquaresFitter search)
        {
            atEstimate = new(new SolutionAtEstimate(problem, TermWeights, search.Distance));
        }
    }

    private SearchResult(
        InverseProblem problem, Estimator estimator, double[] termWeights, IReadOnlyList<LocalMinimum> minima, bool isLeastLoss)
    {
        Problem = problem;
        Estimator = estimator;
        IsLeastLoss = isLeastLoss;
        TermWeights = termWeights;
        OtherMinima = minima;
        predicted = new(() => problem.Predict(TermWeights), LazyThreadSafetyMode.PublicationOnly);
        atEstimate =
            new(() => new SolutionAtEstimate(problem, TermWeights, new DistanceLoss(problem)), LazyThreadSafetyMode.PublicationOnly);
        tangent = new(() => new(problem.History.Clusters, TermWeights, ProductsOf), LazyThreadSafetyMode.PublicationOnly);
        leastSquares = new(
            () => isLeastLoss ? this : new(problem, Estimator.LeastSquares, new LeastSquaresFitter(problem, penalised: false), true),
            LazyThreadSafetyMode.PublicationOnly);
    }

    public InverseProblem Problem { get; }

    public Estimator Estimator { get; }

    public double[] TermWeights { get; }

    /// <summary>Whether this is the minimum of the paper's loss, as opposed to another estimator's answer.</summary>
    public bool IsLeastLoss { get; }

    /// <summary>The minimum of the paper's loss, without penalties.</summary>
    public SearchResult LeastSquares => leastSquares.Value;

    /// <summary>Whether the search was still gaining when it reached its limit of steps.</summary>
    public bool IsUnfinished { get; }

    /// <summary>What the likelihood found, if this is its maximum.</summary>
    public LikelihoodMaximum? Likelihood { get; }

    /// <summary>The local minima that the search met on its way.</summary>
    public IReadOnlyList<LocalMinimum> OtherMinima { get; }

    /// <summary>The fitted weights of each period, over its universe.</summary>
    public double[][] Predicted => predicted.Value;

    public SolutionAtEstimate SolutionAtEstimate => atEstimate.Value;

    /// <summary>The tangent of the likelihood at its maximum, and otherwise of the paper's loss.</summary>
    public LinearisedLoss Tangent => tangent.Value;

    public double Loss => Predicted.Zip(Problem.Observed, (fitted, observed) => Simd.SquaredDistance(fitted, observed)).Sum();

    /// <summary>Whether only the solver's error parts the fitted weights from the observed.</summary>
    public bool IsExact => Loss <= Tolerance.Solved * Tolerance.Solved * Problem.Weights;

    private double[][]? LikelihoodProducts => field ??= Likelihood?.Products(TermWeights);

    /// <summary>A period's part of the <see cref="Tangent"/>.</summary>
    public ReadOnlySpan<double> ProductsOf(int t) => LikelihoodProducts is { } products ? products[t] : SolutionAtEstimate.ProductsOf(t);

    /// <summary>The observed weights less the fitted.</summary>
    public double[] Residual(int t) => Simd.Difference(Problem.Observed[t], Predicted[t]);

    /// <summary>For each cluster, the sum of each residual times the same investor's one before.</summary>
    public double[] LaggedProducts() => [..
        from cluster in Enumerable.Range(0, Problem.History.Clusters.Count)
        select Problem.History.Clusters.Decisions(cluster).Sum(t => Simd.Dot(Problem.History.Before(t, Residual), Residual(t)))];

    /// <summary>A quantity at given term weights. The grid's points come back as they were written.</summary>
    public double Value(Quantity quantity, double[] termWeights) =>
        Estimator.IsGrid ? Objective.Tidy(quantity.Value(termWeights)) : quantity.Value(termWeights);
}
