namespace InversePortfolio;

/// <summary>
/// The least loss with one quantity held at a value and the others refitted, followed outwards from a minimum. A search looks along it
/// for lower minima, and inference for bounds.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="loss">Its loss.</param>
/// <param name="counts">How often each period counts.</param>
/// <param name="minimum">Where to start.</param>
internal sealed class ProfileLoss(InverseProblem problem, LossFunction loss, double[] counts, LocalMinimum minimum)
{
    private static readonly double[] Rungs = [1.02, 1.05, 1.12, 1.25, 1.5, 1.8, 2.3, 3, 4.5, 8, 20];

    public LocalMinimum Minimum => minimum;

    public TypicalInvestor Typical { get; } = new(problem, counts);

    /// <summary>The least loss met so far, which is the minimum's unless the search missed a better one.</summary>
    public double Lowest { get; private set; } = minimum.Loss;

    public bool MayIgnoreReturn => problem.Restrictions.MayIgnoreReturn;

    /// <param name="result">The minimum.</param>
    /// <param name="onTangent">Whether to follow the tangent of a large problem's loss, in place of the loss itself.</param>
    public static ProfileLoss Of(SearchResult result, bool onTangent) => new(
        result.Problem,
        onTangent ? result.Tangent : Exact(result),
        result.Problem.EveryPeriod(),
        new(result.TermWeights, onTangent ? result.Tangent.AtCentre.Value : result.SolutionAtEstimate.Total.Value));

    public double[] Trace(Quantity quantity, double[] values)
    {
        var losses = new double[values.Length];
        double centre = quantity.Value(minimum.TermWeights);
        foreach (var side in Enumerable.Range(0, values.Length).GroupBy(i => values[i] > centre))
        {
            double[] from = minimum.TermWeights;
            foreach (int i in side.OrderBy(i => side.Key ? values[i] : -values[i]))
            {
                (from, losses[i]) = At(quantity, values[i], from, fromScratch: true);
            }
        }

        return losses;
    }

    /// <summary>
    /// The points at which the profiles of rho, tau and eta dip, on a ladder of values. A tracker's levels may be infinite, so their
    /// ratios are held instead. A search without slopes is slow, so it holds only rho.
    /// </summary>
    public IEnumerable<LocalMinimum> Dips() => (problem.IsTracker ? [problem.Rho, .. problem.Ratios] : problem.Parameters)
        .Where(quantity => quantity.Parameter.IsBase && !quantity.IsShare && !problem.Restrictions.Determines(quantity))
        .Take(problem.HasSlopes ? 3 : 1)
        .SelectMany(quantity => Dips(quantity, direction: 1).Concat(Dips(quantity, direction: -1)));

    /// <summary>The loss at given term weights, with nothing refitted.</summary>
    public LocalQuadratic Evaluate(double[] termWeights)
    {
        var local = new LocalQuadratic(termWeights.Length);
        loss.Evaluate(termWeights, counts, local);
        return local;
    }

    /// <summary>Whether the quantity can change there, along with others, without moving any fitted weight.</summary>
    public bool IsFlatAt(Quantity quantity, double[] termWeights) =>
        new Sensitivity(problem.CoordinatesAt(minimum.TermWeights))
            .At(termWeights, Evaluate(termWeights)).IsUnidentified(quantity);

    /// <summary>Refits from nearby term weights and, if asked, also from scratch.</summary>
    public LocalMinimum At(Quantity quantity, double value, double[] from, bool fromScratch = false)
    {
        Restrictions held = Holding(quantity, value);
        LocalSearch search = LocalSearch.OfLoss(loss, problem, held);
        LocalMinimum best = Descend(quantity.Moved(from, value));

        // Valleys run along rays, where all parameters grow together.
        bool isFar = value / quantity.Value(from) is > 1.25 and < 100 or > 0.01 and < 0.8;
        if (isFar && !quantity.IsShare && best.Loss > minimum.Loss * (1 + Tolerance.Solved))
        {
            best = best.Or(Descend(quantity.Rescaled(from, value)));
        }

        if (fromScratch && best.Loss > 0 && loss is not LinearisedLoss)
        {
            InverseProblem narrowed = problem.Under(held);
            best = best.Or(Descend(problem.HasSlopes
                ? new LeastSquaresFitter(narrowed, penalised: false) { Scans = false }.Fit(counts)
                : new TypicalInvestor(narrowed, counts).NeverTrading()));
        }

        Lowest = Math.Min(Lowest, best.Loss);
        return best;

        LocalMinimum Descend(double[] start) => new(search.Minimise(start, counts, LocalSearch.Quick), search.AtMinimum.Value);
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

    private IEnumerable<LocalMinimum> Dips(Quantity quantity, int direction)
    {
        double size = 20 * Typical.Size(quantity);
        double value = quantity.Value(minimum.TermWeights);
        double centre = Math.Clamp(double.IsNaN(value) ? size : Math.Abs(value), size / 400, size) * (value < 0 ? -1 : 1);
        List<LocalMinimum> ladder = [minimum];
        foreach (double rung in Rungs.TakeWhile(_ => ladder[^1].Loss <= 2 * minimum.Loss))
        {
            ladder.Add(At(quantity, centre * Math.Pow(rung, direction), ladder[^1].TermWeights));
        }

        return ladder.Where((point, rung) => rung > 0
            && (point.IsClearlyBelow(ladder[rung - 1]) || point.Loss < minimum.Loss)
            && (rung + 1 == ladder.Count || point.Loss <= ladder[rung + 1].Loss));
    }

    private Restrictions Holding(Quantity quantity, double value)
    {
        if (problem.Restrictions.Determines(quantity) && problem.Parameters.Contains(quantity))
        {
            return problem.RestrictionsWithout(quantity).And(quantity, value);
        }

        return (problem.IsRelativeCost(quantity) ? problem.WithReference(minimum.TermWeights) : problem.Restrictions).And(quantity, value);
    }
}
