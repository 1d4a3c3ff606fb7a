namespace InversePortfolio;

/// <summary>
/// Two-stage least squares for a tracker (Amemiya, 1974). An error that persists, or that was only reported, is in the next decision's
/// gap too, and biases the speed. The instruments are the slopes of a twin who starts on the benchmark and never errs, so that prices
/// and the benchmark alone make their gaps. This loss is the part of the residuals that those span.
/// </summary>
internal sealed class Instruments : LossFunction
{
    // Residuals must recur by this share of their size before the instruments' wider intervals are worth it.
    private const double Harmless = 0.1;

    private readonly InverseProblem problem;
    private readonly DistanceLoss distance;
    private readonly double[][][] instruments;
    private readonly NormalEquations products;

    private Instruments(SearchResult leastSquares)
    {
        problem = leastSquares.Problem;
        distance = new(problem);
        Space = problem.Coordinates;

        // A cost that errors made up would keep the twin from trading.
        double[] twin = [.. leastSquares.TermWeights.Select((weight, term) => problem.Objective.Terms[term] is AbsoluteTerm ? 0 : weight)];
        Period[] periods =
            Period.Of(Simulator.Run(FromBenchmark(problem.History), NoisyConduct.Of(problem.Objective, twin, Noise.None, 0), []));
        instruments = new double[periods.Length][][];
        problem.ForEachPeriod(t => instruments[t] = new PeriodTangent(periods[t], twin, Space).Jacobian);
        int size = Space.Size;
        products = new NormalEquations(size).Factor(
            [.. Enumerable.Range(0, size * size).Select(entry =>
                instruments.Sum(columns => Simd.Dot(columns[entry / size], columns[entry % size])))]);
    }

    private Coordinates Space { get; }

    /// <summary>
    /// Whether a tracker's residuals persist or reverse, significantly at 5%. Against the last weights the gap is what prices made,
    /// whatever the errors, so least squares needs no help.
    /// </summary>
    public static bool AreNeeded(SearchResult leastSquares)
    {
        InverseProblem problem = leastSquares.Problem;
        double[] lagged = leastSquares.LaggedProducts();
        double pValue = SerialSum.PValueOfMean(lagged, lags: 0);
        return Math.Abs(lagged.Sum()) > Harmless * leastSquares.Loss && Math.Min(pValue, 1 - pValue) < 0.05
            && problem.History.HasBenchmark && !problem.History.Tracks(Benchmark.Previous);
    }

    /// <summary>The estimate and its linearisation, or null if the instruments say nothing of the speed.</summary>
    public static (SearchResult Result, Linearisation Linearisation)? Fit(SearchResult leastSquares, Quantity speed)
    {
        var loss = new Instruments(leastSquares);
        InverseProblem problem = loss.problem;
        double[] termWeights =
            new GaussNewton(loss, loss.Space).Minimise(leastSquares.TermWeights, problem.EveryPeriod(), LocalSearch.Quick);
        var result = new SearchResult(leastSquares, Estimator.Instruments, termWeights);
        double[][] firstStage = Array.ConvertAll(loss.Moments(termWeights)[..^1], moments => loss.products.Solve(moments));
        double[][][] explained =
            Array.ConvertAll(loss.instruments, columns => Array.ConvertAll(firstStage, shares => Combined(columns, shares)));
        double[] Products(int t)
        {
            double[][] columns = [.. explained[t]];
            columns[Objective.RiskTerm] = Simd.Difference(result.Predicted[t], problem.Observed[t]);
            return [.. columns.SelectMany(row => columns.Select(column => Simd.Dot(row, column)))];
        }

        var linearisation = new Linearisation(result, t => Products(t));
        return linearisation.Allowance(speed, Sandwich.UsualConfidence).Distance is null ? null : (result, linearisation);
    }

    public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        double[][] moments = Moments(termWeights.ToArray());
        double[][] weighted = Array.ConvertAll(moments, one => products.Solve(one));
        result.Value = Simd.Dot(moments[^1], weighted[^1]);
        for (int term = 0; term < termWeights.Length; term++)
        {
            result.Slope[term] = Simd.Dot(moments[term], weighted[^1]);
            for (int other = 0; other < termWeights.Length; other++)
            {
                result.CurvatureRow(term)[other] = Simd.Dot(moments[term], weighted[other]);
            }
        }
    }

    private static double[] Combined(double[][] columns, double[] shares)
    {
        var sum = new double[columns[0].Length];
        foreach ((double[] column, double share) in columns.Zip(shares))
        {
            Simd.AddScaled(share, column, sum);
        }

        return sum;
    }

    /// <summary>Wherever an investor's replay starts, they hold the benchmark as prices have moved it.</summary>
    private static History FromBenchmark(History history) => history.With([.. history.Decisions.Select((decision, t) =>
        decision.BenchmarkValues is not { } benchmark
        || (history.Clusters.Predecessor(t) is int earlier && decision.Follows(history.Decisions[earlier]))
            ? decision
            : new(decision) { LastValues = benchmark, PreviousValues = Simulator.Drifted(decision, benchmark) })]);

    /// <summary>The instruments' products with each term's slopes, and last with the residuals.</summary>
    private double[][] Moments(double[] termWeights)
    {
        distance.Evaluate(termWeights, problem.EveryPeriod(), new(termWeights.Length));
        double[][] moments = [.. Enumerable.Range(0, termWeights.Length + 1).Select(_ => new double[Space.Size])];
        foreach ((int t, double[][] columns) in instruments.Index())
        {
            CriticalRegion region = distance.Last(t).Region;
            var residual = new double[problem.Observed[t].Length];
            region.Weights(termWeights, residual);
            Simd.AddScaled(-1, problem.Observed[t], residual);
            for (int term = 0; term < moments.Length; term++)
            {
                for (int i = 0; i < columns.Length; i++)
                {
                    moments[term][i] += Simd.Dot(columns[i], term < termWeights.Length ? region.Slopes(term) : residual);
                }
            }
        }

        return moments;
    }
}
