using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>
/// The paper's loss: squared distances between observed and optimal weights. On each period's region it is exactly a
/// quadratic form in the term weights, so an evaluation that meets only known regions just adds up small matrices.
/// </summary>
internal sealed class DistanceLoss(InverseProblem problem) : LossFunction
{
    private readonly PeriodResponse?[] responses = new PeriodResponse?[problem.Periods.Length];
    private readonly PeriodResponse.Entry?[] current = new PeriodResponse.Entry?[problem.Periods.Length];
    private readonly int[] counted = new int[problem.Periods.Length];
    private readonly double[] centre = [0, 1, .. new double[problem.Objective.Terms.Length - 2]];
    private readonly bool sharesPeriods = problem.Plan.SharesPeriods;
    private double[][] observed = problem.Observed;
    private int version = 1;
    private int centreVersion = 1;

    public void Observe(double[][] weights) => (observed, version) = (weights, version + 1);

    /// <summary>Expands the quadratic forms around <paramref name="termWeights"/>, so that a tiny loss nearby keeps its digits.</summary>
    public void Centre(ReadOnlySpan<double> termWeights)
    {
        termWeights.CopyTo(centre);
        centreVersion = ++version;
    }

    public override void Evaluate(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts, LocalQuadratic result)
    {
        Work.ThrowIfCancelled();
        double[] sum = result.Curvature;
        sum.AsSpan().Clear();
        if (sharesPeriods)
        {
            SolveTogether(termWeights.ToArray(), counts.ToArray());
        }

        // A resample leaves out periods at random, so they are listed without a branch.
        int listed = 0;
        for (int t = 0; t < counted.Length; t++)
        {
            counted[listed] = t;
            listed += Unsafe.BitCast<bool, byte>(counts[t] > 0);
        }

        foreach (int t in counted.AsSpan(0, listed))
        {
            Simd.AddScaled(counts[t], sharesPeriods ? Last(t).Products : Products(t, termWeights), sum);
        }

        result.Expand(termWeights, centre);
    }

    /// <summary>
    /// The region on which a period was last evaluated, and its part of that sum in the form that <see cref="LocalQuadratic.Expand"/>
    /// takes.
    /// </summary>
    public PeriodResponse.Entry Last(int t) => current[t] ?? throw new InvalidOperationException("The period has not been evaluated.");

    public void EvaluatePeriod(int t, ReadOnlySpan<double> termWeights, LocalQuadratic result)
    {
        Products(t, termWeights).CopyTo(result.Curvature, 0);
        result.Expand(termWeights, centre);
    }

    /// <summary>Solves the periods that need it on all threads. They are then added up in order, whatever the threads did.</summary>
    private void SolveTogether(double[] termWeights, double[] counts) => problem.ForEachPeriod(t =>
    {
        if (counts[t] > 0)
        {
            Products(t, termWeights);
        }
    });

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public double[] Products(int t, ReadOnlySpan<double> termWeights)
    {
        PeriodResponse.Entry? entry = current[t];
        if (entry is null || !entry.Region.Contains(termWeights))
        {
            entry = current[t] = (responses[t] ??= new(problem.Objective, problem.Periods[t], responses.Length)).Next(termWeights);
        }

        if (entry.Version != version)
        {
            Multiply(entry, observed[t]);
        }

        return entry.Products;
    }

    private void Multiply(PeriodResponse.Entry entry, double[] weights)
    {
        const int Risk = Objective.RiskTerm;
        (CriticalRegion region, double[] products, int terms) = (entry.Region, entry.Products, centre.Length);
        for (int row = 0; row < terms && entry.Version == 0; row++)
        {
            for (int column = 0; column <= row; column++)
            {
                products[row * terms + column] = products[column * terms + row] = Simd.Dot(region.Slopes(row), region.Slopes(column));
            }
        }

        if (entry.Version < centreVersion)
        {
            region.Weights(centre, entry.AtCentre);
        }

        Span<double> residual = weights.Length <= 256 ? stackalloc double[weights.Length] : new double[weights.Length];
        Simd.Subtract(entry.AtCentre, weights, residual);
        for (int term = 0; term < terms; term++)
        {
            double product = Simd.Dot(residual, term == Risk ? residual : region.Slopes(term));
            products[Risk * terms + term] = products[term * terms + Risk] = product;
        }

        entry.Version = version;
    }
}
