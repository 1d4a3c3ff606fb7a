namespace InversePortfolio;

/// <summary>A surface near one mix: after a step d its value is about <c>Value + 2 Slope'd + d' Curvature d</c>.</summary>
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
