namespace InversePortfolio;

/// <summary>An estimator's answers on resampled data.</summary>
internal sealed class Refits
{
    private readonly SearchResult result;
    private readonly double[][] mixes;
    private readonly bool[]?[] lost;

    /// <summary>
    /// Refits warm-start from one another, which affects the last digits. So they are split into lanes by the size of the
    /// problem, never by the number of threads.
    /// </summary>
    public Refits(SearchResult result, Resampler resampler, int count, long seed)
    {
        this.result = result;
        mixes = new double[count][];
        lost = new bool[count][];
        InverseProblem problem = result.Problem;
        bool staysNear = ResampleFitter.Suits(result) && resampler.Resampling != Resampling.Parametric;
        bool isContinuous = problem.Objective.Model.IsContinuous;
        bool isLight = problem.Weights <= 20_000 && !problem.Objective.IsCurved && isContinuous;
        int lane = isLight ? Math.Clamp(count / 8, 1000, 10_000) : staysNear ? 200 : isContinuous ? 50 : 100;

        // Built here, it uses every thread; inside a lane it would use one.
        _ = staysNear ? result.Home : null;
        using IWorkProgress? progress = Work.Begin("Bootstrap", count);
        Work.For((count + lane - 1) / lane, index =>
        {
            Fitter fitter = staysNear ? new ResampleFitter(result) : result.Estimator.Prepare(problem);
            Func<RandomStream, double[]> draw = resampler.For(fitter);
            for (int resample = index * lane; resample < Math.Min(count, (index + 1) * lane); resample++)
            {
                Work.ThrowIfCancelled();
                mixes[resample] = fitter.Refit(result.Mix, draw(new RandomStream(seed, resample)));
                lost[resample] = fitter.Lost(mixes[resample]);
                progress?.Advance();
            }
        });
    }

    public int Count => mixes.Length;

    /// <param name="index">A position among the problem's quantities.</param>
    /// <param name="ifLost">What stands for a value that the resample did not pin down; null for the value where the refit stopped.</param>
    public double[] Draws(int index, double? ifLost)
    {
        Quantity quantity = result.Problem.Quantities[index];
        if (result.Problem.Restrictions.Determines(quantity) && index < result.Problem.Parameters.Length)
        {
            return [.. Enumerable.Repeat(result.Problem.Values(result.Mix)[quantity.Numerator], Count)];
        }

        var draws = new double[Count];
        for (int resample = 0; resample < Count; resample++)
        {
            draws[resample] = ifLost is double mark && lost[resample]?[index] == true ? mark : result.Value(quantity, mixes[resample]);
        }

        return draws;
    }

    public int Lost(int index) => lost.Count(flags => flags?[index] == true);
}
