using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>
/// The variance of an estimate, from each decision's pull on it. Decisions are clustered by date, with an allowance for neighbouring
/// dates (Andrews and Monahan, 1992), and in a panel by investor too (Cameron, Gelbach and Miller, 2011).
/// </summary>
/// <param name="problem">The decisions.</param>
/// <param name="scores">A vector for each decision.</param>
internal sealed class Sandwich(InverseProblem problem, double[][] scores)
{
    public const double UsualConfidence = 0.95;

    private readonly History history = problem.History;

    public double[][] Scores => scores;

    /// <summary>The factor on a variance by which a normal quantile gives the usual t interval.</summary>
    public static double Widening(double freedom)
    {
        const double Quantile = (1 + UsualConfidence) / 2;
        return Math.Pow(StudentT.InvCDF(0, 1, Math.Max(1, freedom), Quantile) / Normal.InvCDF(0, 1, Quantile), 2);
    }

    /// <summary>The variance of a sum of clusters' effects, widened for being an estimate.</summary>
    /// <param name="effects">In order, if they are dates.</param>
    /// <param name="fitted">The number of parameters that have shrunk them.</param>
    /// <param name="persistence">Their autocorrelation.</param>
    public static double OfClusters(double[] effects, int fitted, double persistence = 0)
    {
        double freedom = Math.Max(1, effects.Length - fitted);
        double squares = Simd.Dot(effects, effects);
        double recurrence = (1 + persistence) / (1 - persistence);

        // A variance that rests on a few large clusters, or on a few long runs of them, has few degrees of freedom.
        double unevenness = effects.Sum(effect => Math.Pow(effect * effect / squares - 1.0 / effects.Length, 2));
        double evidence = (unevenness > 0 ? Math.Min(freedom, 2 / unevenness) : freedom) / recurrence;
        return squares * recurrence * effects.Length / freedom * Widening(Math.Max(evidence, Math.Min(3, freedom)));
    }

    /// <summary>The variance of the sum of the scores' products with a vector.</summary>
    public double Variance(double[] influence)
    {
        double[] effects = Array.ConvertAll(scores, score => Simd.Dot(score, influence));
        double[] byDate = [.. effects.Index().AggregateBy(one => history.Clusters.Of(one.Index), 0.0, (sum, one) => sum + one.Item)
            .Select(date => date.Value)];

        // Investors pin most parameters down within a date, and dates within an investor. Only a level and its slopes are left.
        int fitted = history.Clusters.IsPanel
            ? 1 + problem.Objective.Model.Joined.Covariates.Length
            : Math.Min(influence.Length, byDate.Length / 2);
        double dates = OfClusters(byDate, fitted, SerialSum.Persistence(byDate));
        if (!history.Clusters.IsPanel)
        {
            return dates;
        }

        double investors = OfClusters(
            [.. history.Decisions.Zip(effects).AggregateBy(one => one.First.Investor ?? "", 0.0, (sum, one) => sum + one.Second)
                .Select(investor => investor.Value)],
            fitted);
        return Math.Max(Math.Max(dates, investors), dates + investors - Simd.Dot(effects, effects));
    }
}
