using BenchmarkDotNet.Attributes;

namespace InversePortfolio.Benchmarks;

/// <summary>The three steps of a Monte Carlo trial at the paper's size. Each call takes the next investor.</summary>
[MemoryDiagnoser]
public class InverseBenchmarks
{
    private readonly Bootstraps bootstraps = new();
    private readonly IReadOnlyList<History> histories = MonteCarlo.Run(100, seed: 1, Simulate);
    private int problem;

    [Benchmark]
    public History Simulate() => Simulate(Trial.Of(1, problem = (problem + 1) % histories.Count));

    [Benchmark]
    public IReadOnlyList<ParameterEstimate> FitAndIdentify() =>
        Recovery.Fit(histories[problem = (problem + 1) % histories.Count], FitOptions.Paper).Parameters;

    [Benchmark(OperationsPerInvoke = Bootstraps.Resamples)]
    public double Refit() => bootstraps.Run(problem = (problem + 1) % bootstraps.Count);

    private static History Simulate(Trial trial) => SyntheticDesign.Paper.Simulate(PreferenceSpace.Paper.Draw(trial.Seed), trial.Seed);
}
