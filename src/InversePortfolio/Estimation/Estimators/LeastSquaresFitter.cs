namespace InversePortfolio;

/// <summary>Minimises the paper's loss, which has flat regions and local minima, from several starts.</summary>
internal sealed class LeastSquaresFitter : Fitter
{
    // A long history's starts are compared on about this many weights, and on no fewer than this many periods.
    private const int SubsampleWeights = 1000;
    private const int SmallestSubsample = 6;
    private const int MostScans = 3;

    // Noise of a point or two in a weight leaves the loss smooth near its minimum. Errors above this do not.
    private const double PoorRmse = 0.02;

    // Multiples of the typical rho and of the other typical values. Costs start low, since an investor who
    // never trades gives no slope to follow.
    private static readonly (double Risk, double Costs)[] Starts = [(3, 0.3), (1, 0.02), (20, 1), (0.2, 0.3), (100, 0.02), (5, 3)];
    private static readonly double[] Hops = [1.1, 0.9];

    private readonly DistanceLoss distance;
    private readonly LossFunction loss;
    private readonly LocalSearch search;
    private List<LocalMinimum> minima = [];
    private double[]? centre;

    public LeastSquaresFitter(InverseProblem problem, bool penalised = true)
        : base(problem)
    {
        distance = new DistanceLoss(problem);
        loss = penalised && problem.IsPenalised ? new PenalisedLoss(distance, problem) : distance;
        search = LocalSearch.OfLoss(loss, problem, problem.Restrictions);
    }

    /// <summary>Whether a search from scratch also scans the unpenalised loss far from its best minimum, when that is in doubt.</summary>
    public bool Scans { get; init; } = true;

    public override IReadOnlyList<LocalMinimum> Minima => minima;

    public override bool IsUnfinished => search.IsUnfinished;

    public DistanceLoss Distance => distance;

    /// <summary>The loss at the last estimate.</summary>
    public double Loss => search.AtMinimum.Value;

    public override double[] Fit(double[] counts)
    {
        minima = [];
        if (Problem.Plan.Linearises)
        {
            return FitLarge(counts);
        }

        double exact = Tolerance.ZeroLoss * counts.Sum();
        (LocalMinimum best, bool confirmed) = Problem.Plan.Subsamples
            ? SearchSubsample(counts, LocalSearch.Ranking)
            : BestOfStarts(counts, StartingPoints(counts), LocalSearch.Ranking);

        // Shallow minima line the valley in which all parameters grow together, so hop along it both ways.
        foreach (double hop in best.Loss > exact && !(Problem.Plan.Subsamples && confirmed) ? Hops : [])
        {
            double[] hopped = [.. best.TermWeights];
            hopped[Objective.ReturnTerm] /= hop;
            best = best.Or(Visit(hopped, counts, LocalSearch.Exploring));
        }

        bool scans = Scans && loss == distance && best.Loss > exact && (!confirmed || IsInDoubt(best, counts));
        for (int pass = 0; scans && pass < MostScans; pass++)
        {
            LocalMinimum scanned = Scan(best, counts, pass);
            scans = scanned.IsClearlyBelow(best);
            best = scanned;
        }

        return Descend(best.TermWeights, counts, LocalSearch.Thorough);
    }

    public override double[] Refit(double[] start, double[] counts) => Descend(start, counts, LocalSearch.Quick);

    public override bool[]? Unidentified(double[] estimate) => Flat(search, estimate);

    public override void Observe(double[][] weights) => distance.Observe(weights);

    /// <summary>A search of a large problem stops once its last step is far below the sampling error.</summary>
    private double[] FitLarge(double[] counts)
    {
        (LocalMinimum best, bool confirmed) = SearchSubsample(counts, LocalSearch.Exploring);
        return best.Loss < Tolerance.Rounding * counts.Sum() || !confirmed
            ? Descend(best.TermWeights, counts, LocalSearch.Thorough)
            : best.TermWeights;
    }

    /// <summary>Lets a few periods choose among the starts, and then descends on all.</summary>
    private (LocalMinimum Best, bool Confirmed) SearchSubsample(double[] counts, double tolerance)
    {
        int[] counted = [.. Enumerable.Range(0, counts.Length).Where(t => counts[t] > 0)];
        long weights = counted.Sum(t => (long)Problem.Periods[t].Size);
        int stride = (int)Math.Clamp(weights / SubsampleWeights, 1, Math.Max(1, counted.Length / SmallestSubsample));
        var few = new double[counts.Length];
        for (int index = stride / 2; index < counted.Length; index += stride)
        {
            few[counted[index]] = counts[counted[index]];
        }

        (LocalMinimum onSubsample, bool agreed) = BestOfStarts(few, StartingPoints(few), LocalSearch.Quick);
        minima = [];

        // The few may have seen no trade, which leaves no slope to follow.
        if (IsSharp(onSubsample.TermWeights, few) && (agreed || Problem.Plan.Linearises))
        {
            LocalMinimum reached = Visit(onSubsample.TermWeights, counts, tolerance);
            if (Problem.Plan.Linearises || !HasOutlier(reached, counts))
            {
                return (reached, true);
            }
        }

        IEnumerable<double[]> starts = StartingPoints(counts).Prepend(onSubsample.TermWeights);
        (LocalMinimum best, bool confirmed) = BestOfStarts(counts, Problem.Plan.Linearises ? starts.Take(3) : starts, tolerance);
        return (best, confirmed && !Problem.Plan.Linearises);
    }

    private (LocalMinimum Best, bool Confirmed) BestOfStarts(double[] counts, IEnumerable<double[]> starts, double tolerance)
    {
        var best = new LocalMinimum([], double.PositiveInfinity);
        foreach (double[] start in starts)
        {
            LocalMinimum reached = Visit(start, counts, tolerance);

            // Two starts that meet in one sharp minimum settle the matter, but not on a plateau, nor with a decision unexplained.
            bool confirmed = double.IsFinite(reached.Loss) && Math.Abs(reached.Loss - best.Loss) <= Problem.Plan.Agreement * reached.Loss
                && (Problem.Plan.Linearises || (IsSharp(reached.TermWeights, counts) && !HasOutlier(reached, counts)));
            best = best.TermWeights.Length == 0 ? reached : best.Or(reached);
            if (confirmed || best.Loss <= Tolerance.ZeroLoss * counts.Sum())
            {
                return (best, true);
            }
        }

        return (best, false);
    }

    private IEnumerable<double[]> StartingPoints(double[] counts)
    {
        // A loss that moves in steps is zero only inside the identified set, which no slope leads to.
        if (!Problem.HasSlopes && new IdentifiedSet(Problem, counts).Centre() is { } inside)
        {
            yield return inside;
        }

        var typical = new TypicalInvestor(Problem, counts);
        if (Problem.IsTracker)
        {
            yield return typical.Start(risk: 1, costs: 0, forgoneReturn: 1e-6);
        }

        yield return new KktFitter(Problem).Fit(counts, LocalSearch.Quick);
        foreach ((double risk, double costs) in Starts.Take(Problem.HasSlopes ? Starts.Length : 1))
        {
            yield return typical.Start(risk, costs);
        }

        yield return typical.NeverTrading();
    }

    private LocalMinimum Visit(double[] start, double[] counts, double tolerance)
    {
        double[] reached = Descend(start, counts, tolerance);
        minima.Add(new(reached, Loss));
        return minima[^1];
    }

    private double[] Descend(double[] start, double[] counts, double tolerance)
    {
        if (centre != start)
        {
            centre = start;
            distance.Centre(start);
        }

        double[] reached = search.Minimise(start, counts, tolerance);
        Problem.Normalise(reached);
        return reached;
    }

    /// <summary>Descends from every dip of the profiles. A loss that moves in steps is also searched by a population.</summary>
    private LocalMinimum Scan(LocalMinimum best, double[] counts, int pass)
    {
        var profile = new ProfileLoss(Problem, loss, counts, best);
        best = profile.Dips().Aggregate(best, (lowest, dip) => lowest.Or(Visit(dip.TermWeights, counts, LocalSearch.Exploring)));
        return Problem.HasSlopes ? best : new PopulationSearch(Problem, loss, counts, profile.Typical).Improve(best, pass);
    }

    /// <summary>Whether the fit is poor, or has a rival within a few standard errors.</summary>
    private bool IsInDoubt(LocalMinimum best, double[] counts)
    {
        double meanSquare = best.Loss / counts.Select((count, t) => count * Problem.Periods[t].Size).Sum();
        bool hasRival = minima.Any(other => other.Loss - best.Loss > 0.02 * meanSquare && other.Loss - best.Loss < 30 * meanSquare);

        // With no other motive the optimum is the benchmark, whose zeros lie on kinks, where a slope can point the wrong way.
        bool isOnBenchmark = Problem.IsTracker && Problem.Estimated.All(free => best.TermWeights[free.Numerator] == 0);
        return meanSquare > PoorRmse * PoorRmse || hasRival || isOnBenchmark;
    }

    /// <summary>The largest of T errors grows with log T, so the threshold does.</summary>
    private bool HasOutlier(LocalMinimum minimum, double[] counts)
    {
        double total = counts.Sum();
        double limit = 15 * Math.Max(1, Math.Log10(total) / 2) * minimum.Loss / total;
        var period = new LocalQuadratic(minimum.TermWeights.Length);
        return Enumerable.Range(0, counts.Length).Where(t => counts[t] >= 0.5).Any(t =>
        {
            distance.EvaluatePeriod(t, minimum.TermWeights, period);
            return period.Value > limit;
        });
    }

    private bool IsSharp(double[] termWeights, double[] counts)
    {
        var local = new LocalQuadratic(termWeights.Length);
        loss.Evaluate(termWeights, counts, local);
        var sensitivity = new Sensitivity(search.Space.Under(Problem.WithReference(termWeights))).At(termWeights, local);
        return Problem.Plan.Linearises ? !sensitivity.IsUnidentified(Problem.Ratios[0]) || sensitivity.IsRegular : sensitivity.IsRegular;
    }
}
