namespace InversePortfolio.Benchmarks;

/// <summary>Whole bootstraps of fits to the paper's design, on one core. Resampling, set-up and the intervals are all timed.</summary>
internal sealed class Bootstraps : IWorkload
{
    public const int Resamples = 500;

    private readonly IReadOnlyList<Fit> fits = MonteCarlo.Run(20, seed: 1, trial =>
        Recovery.Fit(SyntheticDesign.Paper.Simulate(PreferenceSpace.Paper.Draw(trial.Seed), trial.Seed), FitOptions.Paper));

    public int Count => fits.Count;

    public double Run(int problem)
    {
        (int threads, Work.Threads) = (Work.Threads, 1);
        try
        {
            return fits[problem].Bootstrap(Resamples, resampling: Resampling.Nonparametric)["rho"].Lower;
        }
        finally
        {
            Work.Threads = threads;
        }
    }
}
