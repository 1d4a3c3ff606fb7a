namespace InversePortfolio;

/// <summary>A loss near one set of term weights: after a step d its value is about <c>Value + 2 Slope'd + d' Curvature d</c>.</summary>
internal sealed class LocalQuadratic(int terms)
{
    public double Value { get; set; }

    public double[] Slope { get; } = new double[terms];

    /// <summary>Row-major.</summary>
    public double[] Curvature { get; } = new double[terms * terms];

    public Span<double> CurvatureRow(int term) => Curvature.AsSpan(term * Slope.Length, Slope.Length);

    public void Clear()
    {
        Value = 0;
        Slope.AsSpan().Clear();
        Curvature.AsSpan().Clear();
    }

    /// <summary>
    /// Sets the value and slope at given term weights, when the curvature holds inner products of slopes with the residual at
    /// <paramref name="centre"/> in the place of risk, whose weight never changes.
    /// </summary>
    public void Expand(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> centre)
    {
        Span<double> offset = termWeights.Length <= 64 ? stackalloc double[termWeights.Length] : new double[termWeights.Length];
        for (int term = 0; term < offset.Length; term++)
        {
            offset[term] = term == Objective.RiskTerm ? 1 : termWeights[term] - centre[term];
        }

        for (int term = 0; term < offset.Length; term++)
        {
            Slope[term] = Simd.Dot(offset, CurvatureRow(term));
        }

        Value = Math.Max(0, Simd.Dot(offset, Slope));
    }

    /// <summary>Adds <paramref name="count"/> copies of a squared residual, whose gradient is <paramref name="row"/>.</summary>
    public void AddSquare(double count, double residual, ReadOnlySpan<double> row)
    {
        Value += count * residual * residual;
        Simd.AddScaled(count * residual, row, Slope);
        for (int term = 0; term < row.Length; term++)
        {
            Simd.AddScaled(count * row[term], row, CurvatureRow(term));
        }
    }
}
