namespace InversePortfolio.Benchmarks;

/// <summary>Cold solves as a user makes them: checking the input, allocating a solver, and certifying the answer are all timed.</summary>
internal sealed class PublicSolves(ForwardProblem[] problems) : IWorkload
{
    public int Count => problems.Length;

    public double Run(int problem) => problems[problem].Solve() is { Status: SolveStatus.Optimal } solved
        ? solved.Utility
        : throw new ComputationException($"Problem {problem} of {problems[problem].Market.Size} assets was not solved to optimality.");
}
