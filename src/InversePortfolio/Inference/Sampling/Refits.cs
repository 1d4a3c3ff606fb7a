using MathNet.Numerics.Statistics;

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

    public IReadOnlyList<double[]> TermWeights => refitted;

    /// <summary>
    /// The refits as draws around the estimate. They saw residuals that fitting had shrunk, and their spread is itself an estimate, so
    /// they are moved apart by the corrections of a t interval.
    /// </summary>
    public double[][] Widened(int blockLength)
    {
        InverseProblem problem = result.Problem;
        Clusters clusters = problem.History.Clusters;
        double used = (clusters.IsPanel ? 1 : problem.Estimated.Count()) + blockLength - 1;
        double factor =
            Math.Sqrt(clusters.Count / Math.Max(1, clusters.Count - used) * Sandwich.Widening((double)clusters.Count / blockLength - 1));
        Coordinates space = problem.Coordinates;
        double[] centre = space.Locate(result.TermWeights);
        double[][] points = Array.ConvertAll(refitted, termWeights => space.Locate(termWeights));
        for (int i = 0; i < centre.Length; i++)
        {
            double median = ArrayStatistics.MedianInplace(Array.ConvertAll(points, point => point[i]));
            foreach (double[] point in points)
            {
                point[i] = Math.Clamp(centre[i] + factor * (point[i] - median), space.Lower[i], space.Upper[i]);
            }
        }

        return Array.ConvertAll(points, point => space.SolverWeights(point));
    }

    /// <summary>The paper's interval: the central order statistics. A refit that did not pin the quantity down could be anywhere.</summary>
    public (double Lower, double Upper) Percentiles(int index, double level)
    {
        Quantity quantity = result.Problem.Quantities[index];
        int outside = Math.Max(1, (int)((1 - level) / 2 * (Count + 1) + Tolerance.Solved));
        double[] Values(double ifLost) => [.. refitted.Select((termWeights, resample) =>
            IsLost(resample, index) || double.IsNaN(quantity.Value(termWeights)) ? ifLost : result.Value(quantity, termWeights))];
        return (Values(quantity.Least).Order().ElementAt(outside - 1), Values(quantity.Greatest).OrderDescending().ElementAt(outside - 1));
    }

    /// <summary>Whether a resample left one of the problem's quantities loose.</summary>
    public bool IsLost(int resample, int index) => unidentified[resample]?[index] == true;
}
