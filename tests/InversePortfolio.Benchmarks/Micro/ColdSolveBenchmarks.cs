using BenchmarkDotNet.Attributes;

namespace InversePortfolio.Benchmarks;

/// <summary>One cold solve. Each call takes the next of the problems that <c>compare</c> uses.</summary>
[MemoryDiagnoser]
public class ColdSolveBenchmarks
{
    private ReusedSolves reused = null!;
    private PublicSolves fresh = null!;
    private int problem;

    public static IEnumerable<int> Sizes => ProblemSet.All.Select(set => set.Assets);

    [ParamsSource(nameof(Sizes))]
    public int Assets { get; set; }

    [GlobalSetup]
    public void Draw()
    {
        ForwardProblem[] problems = ProblemSet.All.Single(set => set.Assets == Assets).Draw();
        (reused, fresh) = (new ReusedSolves(problems), new PublicSolves(problems));
    }

    [Benchmark(Baseline = true)]
    public double ReusedSolver() => reused.Run(problem = (problem + 1) % reused.Count);

    [Benchmark]
    public double ForwardSolve() => fresh.Run(problem = (problem + 1) % fresh.Count);
}
