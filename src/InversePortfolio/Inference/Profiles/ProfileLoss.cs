namespace InversePortfolio;

/// <summary>The least loss with one quantity held at a value and the others refitted, followed outwards from a minimum.</summary>
internal sealed class ProfileLoss
{
    private readonly InverseProblem problem;
    private readonly double[] counts;
    private readonly LossFunction loss;

    /// <param name="result">The minimum.</param>
    /// <param name="onTangent">Whether to follow the tangent of a large problem's loss, in place of the loss itself.</param>
    public ProfileLoss(SearchResult result, bool onTangent)
    {
        problem = result.Problem;
        Minimum = result.TermWeights;
        counts = problem.EveryPeriod();
        Typical = new TypicalInvestor(problem, counts);
        AtMinimum = onTangent ? result.Tangent.AtCentre : result.SolutionAtEstimate.Total;
        loss = onTangent ? result.Tangent : Exact(result);
        Lowest = new(Minimum, AtMinimum.Value);
    }

    public double[] Minimum { get; }

    public LocalQuadratic AtMinimum { get; }

    public TypicalInvestor Typical { get; }

    /// <summary>The least loss met so far, which is the minimum's unless the search missed a better one.</summary>
    public LocalMinimum Lowest { get; private set; }

    public bool MayIgnoreReturn => problem.Restrictions.MayIgnoreReturn;

    public double[] Trace(Quantity quantity, double[] values)
    {
        var losses = new double[values.Length];
        double centre = quantity.Value(Minimum);
        foreach (var side in Enumerable.Range(0, values.Length).GroupBy(i => values[i] > centre))
        {
            double[] from = Minimum;
            foreach (int i in side.OrderBy(i => side.Key ? values[i] : -values[i]))
            {
                (from, losses[i]) = At(quantity, values[i], from, fromScratchAbove: 0);
            }
        }

        return losses;
    }

    /// <summary>The loss at given term weights, with nothing refitted.</summary>
    public LocalQuadratic Evaluate(double[] termWeights)
    {
        var local = new LocalQuadratic(termWeights.Length);
        loss.Evaluate(termWeights, counts, local);
        return local;
    }

    /// <summary>Whether the quantity can change there, along with others, without moving any fitted weight.</summary>
    public bool IsFlatAt(Quantity quantity, double[] termWeights) =>
        new Sensitivity(
            SearchSpace.PerUnitRisk(problem.WithReference(Minimum))).At(termWeights, Evaluate(termWeights)).IsUnidentified(quantity);

    /// <summary>
    /// Refits from a nearby term weights, and also from scratch if that leaves the loss above <paramref name="fromScratchAbove"/>.
    /// </summary>
    public LocalMinimum At(Quantity quantity, double value, double[] from, double fromScratchAbove)
    {
        Restrictions held = Holding(quantity, value);
        LocalSearch search = LocalSearch.OfLoss(loss, problem, held);
        LocalMinimum best = Descend(quantity.Moved(from, value));

        // Valleys run along rays, where all parameters grow together.
        double ratio = value / quantity.Value(from);
        if (ratio is > 1.25 and < 100 or > 0.01 and < 0.8 && !quantity.IsShare && best.Loss > AtMinimum.Value * (1 + Tolerance.Solved))
        {
            Try(quantity.Rescaled(from, value));
        }

        if (best.Loss > fromScratchAbove && loss is not LinearisedLoss)
        {
            InverseProblem narrowed = problem.Under(held);
            Try(problem.HasSlopes
                ? new LeastSquaresFitter(narrowed, penalised: false) { Scans = false }.Fit(counts)
                : new TypicalInvestor(narrowed, counts).NeverTrading());
        }

        Lowest = best.Loss < Lowest.Loss ? best : Lowest;
        return best;

        LocalMinimum Descend(double[] start) => new(search.Minimise(start, counts, LocalSearch.Quick), search.AtMinimum.Value);

        void Try(double[] start) => best = Descend(start) is var other && other.Loss < best.Loss ? other : best;
    }

    private static LossFunction Exact(SearchResult result)
    {
        if (result.Problem.Plan.KeepsRegions)
        {
            return new ResampledLoss(result.SolutionAtEstimate);
        }

        var distance = new DistanceLoss(result.Problem);
        distance.Centre(result.TermWeights);
        return distance;
    }

    private Restrictions Holding(Quantity quantity, double value)
    {
        if (problem.Restrictions.Determines(quantity) && problem.Parameters.Contains(quantity))
        {
            return problem.RestrictionsWithout(quantity).And(quantity, value);
        }

        return (problem.IsRelativeCost(quantity) ? problem.WithReference(Minimum) : problem.Restrictions).And(quantity, value);
    }
}
