namespace InversePortfolio;

/// <summary>Minimises the paper's loss, which has flat regions and local minima, from several starts.</summary>
internal sealed class LeastSquaresFitter : Fitter
{
    // Multiples of the typical rho and of the other typical values. Costs start low, since an investor who
    // never trades gives no slope to follow.
    private static readonly (double Risk, double Costs)[] Starts = [(3, 0.3), (1, 0.02), (20, 1), (0.2, 0.3), (100, 0.02), (5, 3)];
    private static readonly double[] Hops = [1.1, 0.9];

    private readonly InverseProblem problem;
    private readonly DistanceSurface distance;
    private readonly LocalSearch search;
    private double[]? centre;

    public LeastSquaresFitter(InverseProblem problem, bool penalised = true)
    {
        this.problem = problem;
        distance = new DistanceSurface(problem);
        Surface loss = penalised && problem.Penalties.Any(penalty => penalty > 0) ? new PenalisedSurface(distance, problem) : distance;
        search = LocalSearch.OfLoss(loss, problem, problem.Fixed);
    }

    public override double[] Fit(double[] counts)
    {
        double[] best = [];
        double least = double.PositiveInfinity, exact = 1e-20 * counts.Sum();
        foreach (double[] start in StartingPoints(counts))
        {
            double[] reached = Descend(start, counts, 1e-7);
            double loss = search.AtMinimum.Value;

            // Two starts that meet in one sharp minimum settle the matter, but not on a plateau, nor with a decision unexplained.
            bool confirmed = Math.Abs(loss - least) <= 1e-5 * loss && IsSharp(reached) && !HasOutlier(reached, counts, loss / counts.Sum());
            (best, least) = loss < least ? (reached, loss) : (best, least);
            if (confirmed || least <= exact)
            {
                break;
            }
        }

        // Shallow minima line the valley in which all parameters grow together, so hop along it both ways.
        foreach (double hop in least > exact ? Hops : [])
        {
            double[] reached = Descend([.. best.Select(value => value * hop)], counts, 1e-6);
            (best, least) = search.AtMinimum.Value < least ? (reached, search.AtMinimum.Value) : (best, least);
        }

        return Descend(best, counts, LocalSearch.Thorough);
    }

    public override double[] Refit(double[] start, double[] counts) => Descend(start, counts, LocalSearch.Quick);

    public override void MarkLost(double[] estimate, Span<bool> lost) => MarkFlat(problem, search, estimate, lost);

    public override void Observe(double[][] weights) => distance.Observe(weights);

    private IEnumerable<double[]> StartingPoints(double[] counts)
    {
        // A loss that moves in steps is zero only inside the identified set, which no slope leads to.
        if (!problem.Objective.Model.IsContinuous && new IdentifiedSet(problem, counts).Centre(problem.Fixed) is { } inside)
        {
            yield return inside;
        }

        double[] typical = problem.TypicalValues(counts);
        yield return new KktFitter(problem).Minimise(typical, counts, 1e-5);
        foreach ((double risk, double costs) in Starts.Take(problem.Objective.Model.IsContinuous ? Starts.Length : 1))
        {
            yield return [.. typical.Select(
                (value, p) => value * (p == 0 ? risk : problem.Objective.Parameters[p].Asset is null ? costs : 0))];
        }

        yield return problem.NeverTrading(typical);
    }

    private double[] Descend(double[] start, double[] counts, double tolerance)
    {
        if (centre != start)
        {
            distance.Centre(problem.Objective.Mix(centre = start));
        }

        double[] reached = search.Minimise(start, counts, tolerance);
        problem.Normalise(reached);
        return reached;
    }

    private bool HasOutlier(double[] values, double[] counts, double meanLoss)
    {
        double[] mix = problem.Objective.Mix(values);
        var period = new LocalQuadratic(mix.Length);
        return Enumerable.Range(0, counts.Length).Where(t => counts[t] >= 0.5).Any(t =>
        {
            distance.EvaluatePeriod(t, mix, period);
            return period.Value > 15 * meanLoss;
        });
    }

    private bool IsSharp(double[] values) =>
        new Sensitivity(search.MixSpace.Holding(problem.FixedWithReference(values)), values, search.AtMinimum).IsRegular;
}
