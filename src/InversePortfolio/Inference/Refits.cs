namespace InversePortfolio;

/// <summary>An estimator's answers on resampled data.</summary>
internal sealed class Refits
{
    private readonly SearchResult result;
    private readonly double[][] refitted;
    private readonly bool[]?[] unidentified;

    /// <summary>
    /// Refits warm-start from one another, which affects the last digits. So they are split into batches by the size of the
    /// problem, never by the number of threads.
    /// </summary>
    public Refits(SearchResult result, Resampler resampler, int count, long seed)
    {
        this.result = result;
        refitted = new double[count][];
        unidentified = new bool[count][];
        InverseProblem problem = result.Problem;
        bool staysNear = ResampleFitter.Suits(result) && resampler.Resampling != Resampling.Parametric;
        int batch = problem.Plan.BatchOf(count, staysNear);

        // Built here, it uses every thread; inside a batch it would use one.
        _ = staysNear ? result.Tangent : null;
        using IWorkProgress? progress = Work.Begin("Bootstrap", count);
        Work.For((count + batch - 1) / batch, index =>
        {
            Fitter fitter = staysNear ? new ResampleFitter(result) : result.Estimator.Prepare(problem);
            Func<RandomStream, double[]> draw = resampler.For(fitter);
            for (int resample = index * batch; resample < Math.Min(count, (index + 1) * batch); resample++)
            {
                Work.ThrowIfCancelled();
                refitted[resample] = fitter.Refit(result.TermWeights, draw(new RandomStream(seed, resample)));
                unidentified[resample] = fitter.Unidentified(refitted[resample]);
                progress?.Advance();
            }
        });
    }

    public int Count => refitted.Length;

    /// <param name="index">A position among the problem's quantities.</param>
    /// <param name="ifUnidentified">What stands for a value that the resample did not pin down; null for the value where the refit
    /// stopped.</param>
    public double[] Draws(int index, double? ifUnidentified)
    {
        Quantity quantity = result.Problem.Quantities[index];
        if (result.Problem.Restrictions.Determines(quantity) && index < result.Problem.Parameters.Length)
        {
            return [.. Enumerable.Repeat(result.Problem.Values(result.TermWeights)[quantity.Numerator], Count)];
        }

        var draws = new double[Count];
        for (int resample = 0; resample < Count; resample++)
        {
            draws[resample] = ifUnidentified is double mark && unidentified[resample]?[index] == true
                ? mark
                : result.Value(quantity, refitted[resample]);
        }

        return draws;
    }

    public int Unidentified(int index) => unidentified.Count(flags => flags?[index] == true);
}
