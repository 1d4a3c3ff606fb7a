namespace InversePortfolio;

/// <summary>The least loss with one parameter held at a value and the others refitted, followed outwards from a minimum.</summary>
internal sealed class ProfileLoss
{
    private readonly InverseProblem problem;
    private readonly double[] minimum;
    private readonly double[] counts;
    private readonly double[] typical;

    public ProfileLoss(InverseProblem problem, double[] minimum)
    {
        (this.problem, this.minimum, counts) = (problem, minimum, problem.EveryPeriod());
        typical = problem.TypicalValues(counts);
        double[] mix = problem.Objective.Mix(minimum);
        Surface = new DistanceSurface(problem);
        Surface.Centre(mix);
        AtMinimum = new LocalQuadratic(mix.Length);
        Surface.Evaluate(mix, counts, AtMinimum);
    }

    public DistanceSurface Surface { get; }

    public LocalQuadratic AtMinimum { get; }

    public double[] Trace(int parameter, double[] values)
    {
        var losses = new double[values.Length];
        foreach (var side in Enumerable.Range(0, values.Length).GroupBy(i => values[i] > minimum[parameter]))
        {
            double[] from = minimum;
            foreach (int i in side.OrderBy(i => Math.Abs(values[i] - minimum[parameter])))
            {
                (losses[i], from) = At(parameter, values[i], from, fromScratchAbove: 0);
            }
        }

        return losses;
    }

    /// <summary>
    /// Where the loss has risen by <paramref name="allowed"/> on one side, and whether it starts out flat on the way there.
    /// </summary>
    /// <param name="parameter">A free parameter.</param>
    /// <param name="direction">1 for the upper bound, -1 for the lower.</param>
    /// <param name="allowed">The rise in loss that noise could explain.</param>
    /// <param name="guess">A first distance to try, if there is one.</param>
    public (double Bound, bool Flat) Bound(int parameter, double direction, double allowed, double? guess)
    {
        double centre = minimum[parameter];
        double end = direction < 0 ? (parameter == 0 ? InverseProblem.LeastRiskAversion : 0)
            : parameter == 0 ? InverseProblem.GreatestRiskAversion : 1e3 * (typical[parameter] + centre);
        double furthest = Math.Abs(end - centre), distance = guess > 0 ? guess.Value : 0.01 * (centre + 0.1 * typical[parameter]);

        // Where the loss is no parabola a local search is easily trapped, and would invent a bound.
        double FromScratchAbove(double to) => to <= 3 * guess ? double.PositiveInfinity : AtMinimum.Value + 0.9 * allowed;

        // Heights are square roots of the rise over the allowed rise: linear in distance on a parabola, and 1 at the bound.
        (double Distance, double Height, double[] Values) inside = (0, 0, minimum);
        (double Distance, double Height) outside = (double.PositiveInfinity, 0);
        (double Height, double[] Values) Climb(double to, double[] from)
        {
            (double loss, double[] values) = At(parameter, to < furthest ? centre + direction * to : end, from, FromScratchAbove(to));
            return (Math.Sqrt(Math.Max(0, loss - AtMinimum.Value) / allowed), values);
        }

        // The minimum may lie on the rim of a plateau, where its own Jacobian shows nothing amiss.
        bool StartsFlat(double bound) => bound > 0 && Climb(bound / 10, minimum) is ( < 0.05, var values) && IsFlatAt(parameter, values);
        for (int attempt = 0; attempt < 60; attempt++)
        {
            distance = Math.Min(distance, furthest);
            (double height, double[] values) = Climb(distance, inside.Values);
            if (height <= 1 && distance == furthest)
            {
                return (direction < 0 ? 0 : double.PositiveInfinity, direction > 0 || parameter == 0 || StartsFlat(distance));
            }

            (inside, outside) = height <= 1 ? ((distance, height, values), outside) : (inside, (distance, height));
            if (Math.Abs(height - 1) < 0.02 || inside.Distance > 0.97 * outside.Distance
                || outside.Distance < 1e-9 * (centre + typical[parameter]))
            {
                distance = Math.Abs(height - 1) < 0.02 ? Math.Min(furthest, distance / height) : outside.Distance;
                break;
            }

            distance = double.IsInfinity(outside.Distance) ? distance * Math.Min(4, 1 / height)
                : double.Lerp(
                    inside.Distance, outside.Distance, Math.Clamp((1 - inside.Height) / (outside.Height - inside.Height), 0.2, 0.9));
        }

        return (Math.Max(0, centre + direction * distance), StartsFlat(distance));
    }

    /// <summary>Whether the parameter can change there, along with others, without moving any fitted weight.</summary>
    private bool IsFlatAt(int parameter, double[] values)
    {
        var local = new LocalQuadratic(problem.Objective.Terms.Length);
        Surface.Evaluate(problem.Objective.Mix(values), counts, local);
        return new Sensitivity(MixSpace.PerUnitRisk(problem.Objective, problem.FixedWithReference(minimum)), values, local).Loses(parameter);
    }

    /// <summary>
    /// Refits from a nearby point, and also from scratch if that leaves the loss above <paramref name="fromScratchAbove"/>.
    /// </summary>
    private (double Loss, double[] Values) At(int parameter, double value, double[] from, double fromScratchAbove)
    {
        double?[] held = InverseProblem.Also(
            problem.RelativeCosts.Contains(parameter) ? problem.FixedWithReference(minimum) : problem.Fixed, parameter, value);
        LocalSearch search = LocalSearch.OfLoss(Surface, problem, held);
        (double Loss, double[] Values) best = (double.PositiveInfinity, from);
        void Try(double[] start)
        {
            double[] values = search.Minimise(start, counts, LocalSearch.Quick);
            best = search.AtMinimum.Value < best.Loss ? (search.AtMinimum.Value, values) : best;
        }

        Try(from);
        double ratio = value / from[parameter];
        if (ratio is > 1.25 and < 100 or > 0.01 and < 0.8 && best.Loss > AtMinimum.Value * (1 + 1e-9))
        {
            // Valleys run along rays, where all parameters grow together.
            Try([.. from.Select(other => other * ratio)]);
        }

        if (best.Loss > fromScratchAbove && problem.Objective.Model.IsContinuous)
        {
            Try(new LeastSquaresFitter(problem.Holding(held), penalised: false).Fit(counts));
        }
        else if (best.Loss > fromScratchAbove)
        {
            Try(problem.Holding(held).NeverTrading(typical));
        }

        return best;
    }
}
