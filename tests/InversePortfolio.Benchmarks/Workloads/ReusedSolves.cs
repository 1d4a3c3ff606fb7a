namespace InversePortfolio.Benchmarks;

/// <summary>Cold solves as the estimators make them: the solver's arrays exist, but it has no earlier solution or factor.</summary>
internal sealed class ReusedSolves : IWorkload
{
    private readonly QuadraticSolver[] solvers;
    private readonly double[][] mixes;

    public ReusedSolves(ForwardProblem[] problems)
    {
        Objective objective = Objective.Of(null, problems[0].Market.Size);
        solvers = [.. problems.Select(problem =>
            new QuadraticSolver(objective, new(problem.Market, problem.Previous, WeightBounds.LongOnly), []))];
        mixes = [.. problems.Select(problem => objective.TermWeights(problem.Investor))];

        // The peers check the public path, and this ties the reused one to it. The second run is the one after a Forget.
        for (int problem = 0; problem < Count; problem++)
        {
            Run(problem);
            Run(problem);
            if (!(Simd.SquaredDistance(solvers[problem].Weights, [.. problems[problem].Solve().Weights]) <= 1e-20))
            {
                throw new ComputationException(
                    $"A reused solver and a new one differ on problem {problem} of {problems[0].Market.Size} assets.");
            }
        }
    }

    public int Count => solvers.Length;

    public double Run(int problem)
    {
        solvers[problem].Forget();
        return solvers[problem].Solve(mixes[problem])[0];
    }
}
