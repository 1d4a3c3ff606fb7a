using System.Numerics;
using System.Runtime.CompilerServices;
using System.Runtime.InteropServices;

namespace InversePortfolio;

/// <summary>
/// The optimum as a linear function of the term weights, with the linear conditions under which that function holds.
/// Checking the conditions takes a few vector operations and replaces a solve.
/// </summary>
internal sealed class CriticalRegion(int terms, int assets, int conditions)
{
    private readonly int conditionStride = Simd.Padded(conditions);
    private readonly double[] slopes = new double[terms * assets];
    private readonly double[] slacks = new double[terms * Simd.Padded(conditions)];
    private int usedConditions;

    /// <summary>False for a mere tangent, which holds nowhere else.</summary>
    public bool IsReusable { get; private set; }

    /// <summary>The number of entries of <see cref="Slacks"/> that are conditions.</summary>
    public int Conditions => usedConditions;

    /// <summary>Weights are the sum over terms of the term's weight times these.</summary>
    public Span<double> Slopes(int term) => slopes.AsSpan(term * assets, assets);

    /// <summary>The region holds where the same sum of these is non-negative.</summary>
    public Span<double> Slacks(int term) => slacks.AsSpan(term * conditionStride, conditionStride);

    public void Clear()
    {
        slopes.AsSpan().Clear();
        slacks.AsSpan().Clear();
    }

    /// <summary>
    /// Finishes a region whose risk rows hold the weights and slacks at <paramref name="termWeights"/>. Risk always has weight 1,
    /// so its rows become the constant.
    /// </summary>
    public void Complete(ReadOnlySpan<double> termWeights, int conditionCount, bool reusable)
    {
        (usedConditions, IsReusable) = (conditionCount, reusable);
        for (int term = 0; term < termWeights.Length; term++)
        {
            if (term != Objective.RiskTerm)
            {
                Simd.AddScaled(-termWeights[term], Slopes(term), Slopes(Objective.RiskTerm));
                Simd.AddScaled(-termWeights[term], Slacks(term), Slacks(Objective.RiskTerm));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public bool Contains(ReadOnlySpan<double> termWeights) =>
        IsReusable && (termWeights.Length == 4 ? ContainsFour(termWeights) : ContainsAny(termWeights));

    public void Weights(ReadOnlySpan<double> termWeights, Span<double> weights)
    {
        weights.Clear();
        for (int term = 0; term < termWeights.Length; term++)
        {
            Simd.AddScaled(termWeights[term], Slopes(term), weights);
        }
    }

    /// <summary>The base model's case, where nearly all of a bootstrap's time goes: unrolled, and without branches to mispredict.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private bool ContainsFour(ReadOnlySpan<double> termWeights)
    {
        ref double table = ref MemoryMarshal.GetArrayDataReference(slacks);
        Vector<double> first = new(termWeights[0]), second = new(termWeights[1]), third = new(termWeights[2]);
        Vector<double> fourth = new(termWeights[3]), least = default;
        for (nuint at = 0, stride = (nuint)conditionStride; at < (nuint)usedConditions; at += (nuint)Vector<double>.Count)
        {
            Vector<double> near = first * Vector.LoadUnsafe(ref table, at) + second * Vector.LoadUnsafe(ref table, at + stride);
            Vector<double> far = third * Vector.LoadUnsafe(ref table, at + 2 * stride)
                + fourth * Vector.LoadUnsafe(ref table, at + 3 * stride);
            least = Vector.MinNative(least, near + far);
        }

        return !Vector.LessThanAny(least, Vector<double>.Zero);
    }

    private bool ContainsAny(ReadOnlySpan<double> termWeights)
    {
        for (int first = 0; first < usedConditions; first += Vector<double>.Count)
        {
            Vector<double> slack = default;
            for (int term = 0, at = first; term < termWeights.Length; term++, at += conditionStride)
            {
                slack += termWeights[term] * Vector.LoadUnsafe(ref slacks[at]);
            }

            if (Vector.LessThanAny(slack, Vector<double>.Zero))
            {
                return false;
            }
        }

        return true;
    }
}
