namespace InversePortfolio;

/// <summary>
/// Differential evolution, for a loss that moves in steps. Its low ground is a narrow valley full of pits.
/// Members move by the differences between other members, so their steps come to follow the valley.
/// </summary>
internal sealed class PopulationSearch(InverseProblem problem, LossFunction loss, double[] counts, TypicalInvestor typical)
{
    private const int Members = 24;
    private const int Generations = 24;

    private readonly Coordinates space = problem.Coordinates;
    private readonly LocalQuadratic local = new(problem.Objective.Terms.Length);

    /// <summary>Far and wide, to find the valley, and then close by.</summary>
    public LocalMinimum Improve(LocalMinimum best, int seed)
    {
        best = best.Or(Around(best, spread: 1.2, 2 * seed));
        return best.Or(Around(best, spread: 0.25, 2 * seed + 1));
    }

    private LocalMinimum Around(LocalMinimum start, double spread, int seed)
    {
        var random = new RandomStream(seed, Streams.Search);
        double[] centre = space.Locate(start.TermWeights);
        double[] sizes = space.Locate(typical.TermWeights);

        // The start stays out, or its pit would draw the others in.
        Member[] members = [.. Enumerable.Range(0, Members).Select(_ => At(Scatter(centre, sizes, spread, random)))];
        for (int step = 0; step < Members * Generations; step++)
        {
            Member leader = Enumerable.Range(0, 4).Select(_ => members[random.Below(Members)]).OrderBy(member => member.Loss).First();
            double[] trial = [.. leader.Point];
            double[] difference = Simd.Difference(members[random.Below(Members)].Point, members[random.Below(Members)].Point);
            Simd.AddScaled(random.Uniform(0.3, 0.9), difference, trial);
            if (At(trial) is var moved && moved.Loss <= members[step % Members].Loss)
            {
                members[step % Members] = moved;
            }
        }

        Member best = members.OrderBy(member => member.Loss).First();
        return new(space.SolverWeights(best.Point), best.Loss);
    }

    /// <summary>All weights tend to grow together, so they share part of each step.</summary>
    private static double[] Scatter(double[] centre, double[] sizes, double spread, RandomStream random)
    {
        double shared = Math.Exp(spread * random.Normal());
        return [.. centre.Select((at, i) => shared * at + spread * random.Normal() * (Math.Abs(at) / 2 + 0.05 * spread * sizes[i]))];
    }

    private Member At(double[] point)
    {
        double[] allowed = [.. point.Select((at, i) => Math.Clamp(at, space.Lower[i], space.Upper[i]))];
        loss.Evaluate(space.SolverWeights(allowed), counts, local);
        return new(allowed, local.Value);
    }

    private sealed record Member(double[] Point, double Loss);
}
