namespace InversePortfolio;

/// <summary>One cluster's inner products among the residuals r, the fitted parameters' slopes J, and each check's directions z.</summary>
internal sealed class ClusterEvidence(int checks, int parameters)
{
    /// <summary><c>J'r</c>.</summary>
    public double[] Gradient { get; } = new double[parameters];

    /// <summary><c>J'J</c>, row-major.</summary>
    public double[] Curvature { get; } = new double[parameters * parameters];

    /// <summary>By check, and then by direction.</summary>
    public Lean[][] Leans { get; } = new Lean[checks][];

    public void Add(double[] residual, double[][] slopes, double[]?[][] directions)
    {
        for (int i = 0; i < parameters; i++)
        {
            Gradient[i] += Simd.Dot(slopes[i], residual);
            for (int j = 0; j < parameters; j++)
            {
                Curvature[i * parameters + j] += Simd.Dot(slopes[i], slopes[j]);
            }
        }

        for (int check = 0; check < checks; check++)
        {
            Leans[check] ??= [.. directions[check].Select(_ => new Lean(parameters))];
            foreach ((Lean lean, double[]? direction) in Leans[check].Zip(directions[check]))
            {
                lean.Add(direction, residual, slopes);
            }
        }
    }

    internal sealed class Lean(int parameters)
    {
        /// <summary><c>z'r</c>.</summary>
        public double Along { get; private set; }

        /// <summary><c>z'z</c>.</summary>
        public double Size { get; private set; }

        /// <summary><c>J'z</c>.</summary>
        public double[] Overlap { get; } = new double[parameters];

        public void Add(ReadOnlySpan<double> direction, double[] residual, double[][] slopes)
        {
            Along += Simd.Dot(direction, residual);
            Size += Simd.Dot(direction, direction);
            for (int i = 0; i < parameters; i++)
            {
                Overlap[i] += Simd.Dot(direction, slopes[i]);
            }
        }
    }
}
