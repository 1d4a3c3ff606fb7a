namespace InversePortfolio;

/// <summary>
/// The exact loss of resamples, near the estimate. There most periods stay on their home piece, so a resample's sum over those is made
/// once. Each period knows how far the mix must move before it can leave, and only those within reach are looked at.
/// </summary>
internal sealed class ResampledSurface : Surface
{
    private readonly double[] centre;
    private readonly DistanceSurface away;
    private readonly double[] homeProducts;
    private readonly double[] homeSum;
    private readonly double[] metric;
    private readonly double[] offset;

    // Nearest to leaving first.
    private readonly (double SquaredReach, int Period, AffinePiece Piece)[] homes;

    public ResampledSurface(InverseProblem problem, double[] centre)
    {
        this.centre = centre;
        int terms = centre.Length;
        away = new DistanceSurface(problem);
        away.Centre(centre);
        var home = new DistanceSurface(problem);
        var total = new LocalQuadratic(terms);
        home.Centre(centre);
        home.Evaluate(centre, problem.EveryPeriod(), total);
        homeProducts = [.. Enumerable.Range(0, problem.Periods.Length).SelectMany(t => home.Last(t).Products)];
        homeSum = new double[terms * terms];
        offset = new double[terms];
        metric = Metric(total);
        var factor = new Cholesky();
        for (int term = 0; term < terms; term++)
        {
            factor.TryAppend(metric.AsSpan(term * terms), metric[term * (terms + 1)], double.NegativeInfinity);
        }

        homes = [.. Enumerable.Range(0, problem.Periods.Length)
            .Select(t => (SquaredReach: SquaredReach(home.Last(t).Piece, factor), t, home.Last(t).Piece))
            .OrderBy(entry => entry.SquaredReach)];
    }

    /// <summary>Must come before each resample's evaluations.</summary>
    public void Recount(ReadOnlySpan<double> counts)
    {
        homeSum.AsSpan().Clear();
        Simd.AddRows(counts, homeProducts, homeSum);
    }

    public override void Evaluate(ReadOnlySpan<double> mix, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        homeSum.CopyTo(result.Curvature, 0);
        Simd.Subtract(mix, centre, offset);
        double squaredDistance = 0;
        for (int term = 0; term < offset.Length; term++)
        {
            squaredDistance += offset[term] * Simd.Dot(offset, metric.AsSpan(term * offset.Length));
        }

        foreach ((double squaredReach, int t, AffinePiece piece) in homes)
        {
            if (squaredReach >= squaredDistance)
            {
                break;
            }

            if (counts[t] > 0 && !piece.Contains(mix))
            {
                Simd.AddScaled(-counts[t], homeProducts.AsSpan(t * homeSum.Length, homeSum.Length), result.Curvature);
                Simd.AddScaled(counts[t], away.Products(t, mix), result.Curvature);
            }
        }

        result.Expand(mix, centre);
    }

    /// <summary>Distance is how far the fitted weights move, made positive in every direction. The weight of risk never changes.</summary>
    private static double[] Metric(LocalQuadratic total)
    {
        int terms = total.Slope.Length;
        double[] metric = [.. total.Curvature.Select((entry, at) => at / terms == Objective.RiskTerm || at % terms == Objective.RiskTerm ? 0 : entry)];
        for (int term = 0; term < terms; term++)
        {
            metric[term * (terms + 1)] = metric[term * (terms + 1)] * (1 + 1e-6) + 1e-12;
        }

        return metric;
    }

    /// <summary>By Cauchy and Schwarz, no condition of the piece fails within this distance.</summary>
    private double SquaredReach(AffinePiece piece, Cholesky factor)
    {
        double least = double.PositiveInfinity;
        var slopes = new double[centre.Length];
        var solved = new double[centre.Length];
        for (int condition = 0; condition < piece.Conditions; condition++)
        {
            double slack = 0;
            for (int term = 0; term < centre.Length; term++)
            {
                slack += centre[term] * piece.Slacks(term)[condition];
                slopes[term] = solved[term] = term == Objective.RiskTerm ? 0 : piece.Slacks(term)[condition];
            }

            factor.Solve(solved);
            double reach = slack > 0 ? 0.99 * slack * slack / Math.Max(1e-300, Simd.Dot(slopes, solved)) : 0;
            least = Math.Min(least, reach);
        }

        return least;
    }
}
