using System.Numerics;

namespace InversePortfolio;

/// <summary>
/// The optimum as a linear function of the mix of terms, with the linear conditions under which that function holds.
/// Checking the conditions takes a few vector operations and replaces a solve.
/// </summary>
internal sealed class AffinePiece(int terms, int assets, int conditions)
{
    private readonly int conditionStride = Simd.Padded(conditions);
    private readonly double[] slopes = new double[terms * assets];
    private readonly double[] slacks = new double[terms * Simd.Padded(conditions)];
    private int usedConditions;

    /// <summary>False for a mere tangent, which holds nowhere else.</summary>
    public bool IsReusable { get; private set; }

    /// <summary>Weights are the sum over terms of the term's weight times these.</summary>
    public Span<double> Slopes(int term) => slopes.AsSpan(term * assets, assets);

    /// <summary>The piece holds where the same sum of these is non-negative.</summary>
    public Span<double> Slacks(int term) => slacks.AsSpan(term * conditionStride, conditionStride);

    public void Clear()
    {
        slopes.AsSpan().Clear();
        slacks.AsSpan().Clear();
    }

    /// <summary>
    /// Finishes a piece whose risk rows hold the weights and slacks at <paramref name="mix"/>. Risk always has weight 1,
    /// so its rows become the constant.
    /// </summary>
    public void Complete(ReadOnlySpan<double> mix, int conditionCount, bool reusable)
    {
        (usedConditions, IsReusable) = (conditionCount, reusable);
        for (int term = 0; term < mix.Length; term++)
        {
            if (term != Objective.RiskTerm)
            {
                Simd.AddScaled(-mix[term], Slopes(term), Slopes(Objective.RiskTerm));
                Simd.AddScaled(-mix[term], Slacks(term), Slacks(Objective.RiskTerm));
            }
        }
    }

    public bool Contains(ReadOnlySpan<double> mix)
    {
        for (int first = 0; first < usedConditions; first += Vector<double>.Count)
        {
            Vector<double> slack = default;
            for (int term = 0, at = first; term < mix.Length; term++, at += conditionStride)
            {
                slack += mix[term] * Vector.LoadUnsafe(ref slacks[at]);
            }

            if (Vector.LessThanAny(slack, Vector<double>.Zero))
            {
                return false;
            }
        }

        return IsReusable;
    }

    public void Weights(ReadOnlySpan<double> mix, Span<double> weights)
    {
        weights.Clear();
        for (int term = 0; term < mix.Length; term++)
        {
            Simd.AddScaled(mix[term], Slopes(term), weights);
        }
    }
}
