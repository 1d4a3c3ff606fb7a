using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>
/// A loss at its minimum, decision by decision, and the sampling error that follows from it. A variance is the largest of the
/// classical one, the <see cref="Sandwich"/>, and for a lasting characteristic the one that is clustered by asset.
/// </summary>
internal sealed class Linearisation
{
    // The most by which a flat loss may multiply a standard error.
    private const double Flattest = 3;

    private readonly InverseProblem problem;
    private readonly double[] termWeights;
    private readonly Sandwich sandwich;
    private readonly int[] lasting;
    private readonly double[][] byAsset;
    private readonly double noiseVariance;
    private readonly int freedom;

    /// <param name="result">The minimum.</param>
    /// <param name="products">A decision's part of the loss there, in the form that <see cref="LocalQuadratic.Expand"/> takes.</param>
    public Linearisation(SearchResult result, Func<int, ReadOnlySpan<double>> products)
    {
        problem = result.Problem;
        termWeights = result.TermWeights;
        Coordinates space = problem.CoordinatesAt(termWeights);
        int terms = termWeights.Length;
        Total = new(terms);
        double[][] scores = [.. problem.Periods.Select(_ => new double[space.Size])];
        for (int t = 0; t < scores.Length; t++)
        {
            Simd.AddScaled(1, products(t), Total.Curvature);
            space.Project(products(t).Slice(Objective.RiskTerm * terms, terms), scores[t]);
        }

        Total.Expand(termWeights, termWeights);
        Sensitivity = new Sensitivity(space).At(termWeights, Total);
        sandwich = new(problem, scores);
        lasting = result.Likelihood is null ? LastingResiduals.TermsOf(result) : [];
        byAsset = lasting.Length == 0 ? [] : ScoresByAsset(result);

        // Evidence counts by dates that respond to the parameters. A fit that rests on one or two may have found them in the noise.
        int weights = Math.Max(1, problem.NoisyWeights - space.Size);
        int informative = scores.Index().Where(one => one.Item.Any(slope => slope != 0))
            .DistinctBy(one => problem.History.Clusters.Of(one.Index)).Count();
        freedom = Math.Min(weights, Math.Max(2, informative - 1));
        noiseVariance = Math.Max(Total.Value / weights, Math.Pow(problem.History.Resolution, 2) / 6 + Tolerance.ZeroLoss);
    }

    public LocalQuadratic Total { get; }

    public Sensitivity Sensitivity { get; }

    /// <summary>Whether any error is clustered by asset.</summary>
    public bool CountsAssets => lasting.Length > 0;

    /// <summary>Whether it is the paper's loss over a panel.</summary>
    private bool IsPooled { get; init; }

    public SamplingLaw Law
    {
        get
        {
            Coordinates space = Sensitivity.Space;
            (double[] Influence, double Variance)[] each = [.. Enumerable.Range(0, space.Size).Select(Sensitivity.OfCoordinate)];
            double Error(double[] influence, double unitVariance, Parameter parameter)
            {
                double error = Math.Sqrt(Variance(influence, unitVariance, parameter.Place));
                bool mayBeFlat = IsPooled && parameter.Asset is null && unitVariance > 0;
                return mayBeFlat ? error * Flatness(influence, 2 * error / unitVariance) : error;
            }

            return new(
                space,
                termWeights,
                [.. each.Select((one, i) => Error(one.Influence, one.Variance, space.ParameterOf(i)))],
                [.. sandwich.Scores.Concat(byAsset).Select(score => Array.ConvertAll(each, one => Simd.Dot(one.Influence, score)))]);
        }
    }

    /// <summary>The linearisation of an estimator's own loss.</summary>
    public static Linearisation Of(SearchResult result) =>
        new(result, result.ProductsOf) { IsPooled = result.IsLeastLoss && result.Problem.History.Clusters.IsPanel };

    public bool CountsAssetsFor(Quantity quantity) => lasting.Contains(quantity.Numerator);

    /// <summary>Each decision's part of a Gauss-Newton step in a function with this gradient by term.</summary>
    public double[] Effects(double[] gradient)
    {
        double[] influence = Sensitivity.Of(gradient).Influence;
        return Array.ConvertAll(sandwich.Scores, score => -Simd.Dot(score, influence));
    }

    /// <summary>
    /// How far noise alone could lift a quantity's profile above the minimum, and how far out a parabola would reach that.
    /// </summary>
    public (double Rise, double? Distance) Allowance(Quantity quantity, double confidence)
    {
        double critical = Math.Pow(Normal.InvCDF(0, 1, (1 + confidence) / 2), 2);
        if (!problem.HasSlopes || Sensitivity.IsUnidentified(quantity))
        {
            // Where weights move in steps, the likelihood ratio is that of a change point, and not a chi-square.
            critical = problem.HasSlopes ? critical * Sandwich.Widening(freedom) : -2 * Math.Log(1 - Math.Sqrt(confidence));
            return (critical * noiseVariance * Resampler.BlockLength(problem.History), null);
        }

        // Around an infinite value, what varies smoothly is the denominator.
        bool isFinite = double.IsFinite(quantity.Value(termWeights));
        (double[] influence, double unitVariance) = Sensitivity.Of(isFinite ? quantity.Gradient(termWeights) : quantity.BottomRow());
        double squared = critical * Variance(influence, unitVariance, quantity.Numerator);
        return unitVariance > 0
            ? (squared / unitVariance, Math.Sqrt(squared) / (isFinite ? 1 : Math.Abs(quantity.Top(termWeights))))
            : (critical * noiseVariance, null);
    }

    private double Variance(double[] influence, double unitVariance, int term)
    {
        double[] assets = lasting.Contains(term) ? Array.ConvertAll(byAsset, score => Simd.Dot(score, influence)) : [0];
        double classical = noiseVariance * unitVariance * Sandwich.Widening(freedom);
        return Math.Max(Math.Max(classical, sandwich.Variance(influence)), Sandwich.OfClusters(assets, lasting.Length + 1));
    }

    /// <summary>
    /// How much more the tangent's loss rises than the true one, a step to either side along a profile. Investors who differ leave
    /// residuals that do not average to 0, so the loss curves less than its tangent, and the estimate wanders further (White, 1981).
    /// </summary>
    private double Flatness(double[] direction, double step)
    {
        Coordinates space = Sensitivity.Space;
        double[] centre = space.Locate(termWeights);
        double expected = 0, found = 0;
        foreach (double side in new[] { -step, step })
        {
            double[] moved =
                space.SolverWeights([.. centre.Select((at, i) => Math.Clamp(at + side * direction[i], space.Lower[i], space.Upper[i]))]);
            double[] change = Simd.Difference(moved, termWeights);
            expected += change.Select((part, term) => part * Simd.Dot(Total.CurvatureRow(term), change)).Sum();
            found += problem.Predict(moved).Zip(problem.Observed, (fitted, held) => Simd.SquaredDistance(fitted, held)).Sum()
                - Total.Value - 2 * Simd.Dot(Total.Slope, change);
        }

        return expected > Math.Max(0, found) ? expected / Math.Max(found, expected / Flattest) : 1;
    }

    /// <summary>
    /// A term's score is the sum over assets of its marginal cost times the response to the residuals. Split that way, an asset's part
    /// depends on its own characteristic alone, so the parts are independent however the residuals are correlated.
    /// </summary>
    private double[][] ScoresByAsset(SearchResult result)
    {
        var byDecision = new double[problem.Periods.Length][][];
        problem.ForEachPeriod(t =>
        {
            Period period = problem.Periods[t];
            var tangent = new PeriodTangent(period, termWeights, Sensitivity.Space);
            double[] response = tangent.Respond(result.Residual(t));
            byDecision[t] = Array.ConvertAll(problem.Objective.Terms, term =>
            {
                var marginals = new double[period.Size];
                term.AddMarginals(0.5, period, tangent.Optimum, 0, marginals, marginals);
                double mean = marginals.Where((_, asset) => response[asset] != 0).DefaultIfEmpty().Average();
                return marginals.Zip(response, (marginal, move) => (mean - marginal) * move).ToArray();
            });
        });
        double[][] scores = [.. problem.History.Assets.Select(_ => new double[Sensitivity.Space.Size])];
        var part = new double[Sensitivity.Space.Size];
        foreach ((Decision decision, double[][] byTerm) in problem.History.Decisions.Zip(byDecision))
        {
            foreach ((int position, int asset) in decision.Universe.Index())
            {
                Sensitivity.Space.Project(Array.ConvertAll(byTerm, parts => parts[position]), part);
                Simd.AddScaled(1, part, scores[asset]);
            }
        }

        return scores;
    }
}
