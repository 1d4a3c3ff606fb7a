namespace InversePortfolio;

/// <summary>
/// The matrix <c>diag(curvature) + gamma D'D</c>, where D takes differences, in a form that stays exact however large gamma is.
/// </summary>
internal sealed class Smoother
{
    private readonly double gamma;

    // What each cluster and those before it say of its value.
    private readonly double[] information;

    public Smoother(double[] curvature, double gamma)
    {
        this.gamma = gamma;

        // A little damping holds a value still where neither the data nor gamma do.
        double damping = Tolerance.Solved * curvature.Average() + 1e-30;
        Curvature = Array.ConvertAll(curvature, entry => entry + damping);
        information = [.. Curvature];
        for (int t = 1; t < information.Length; t++)
        {
            information[t] += Carried(information[t - 1]) * information[t - 1];
        }
    }

    /// <summary>With the damping.</summary>
    public double[] Curvature { get; }

    public double[] Solve(double[] right)
    {
        double[] x = [.. right];
        for (int t = 1; t < x.Length; t++)
        {
            x[t] += Carried(information[t - 1]) * x[t - 1];
        }

        x[^1] /= information[^1];
        for (int t = x.Length - 2; t >= 0; t--)
        {
            x[t] = x[t + 1] + (x[t] - information[t] * x[t + 1]) / (information[t] + gamma);
        }

        return x;
    }

    /// <summary>The diagonal of the inverse.</summary>
    public double[] Variances()
    {
        var variances = new double[information.Length];
        double fromLater = 0;
        for (int t = variances.Length - 1; t >= 0; t--)
        {
            variances[t] = 1 / (information[t] + fromLater);
            fromLater = Carried(fromLater + Curvature[t]) * (fromLater + Curvature[t]);
        }

        return variances;
    }

    /// <summary>The share of what is known of one cluster that carries over to its neighbour.</summary>
    private double Carried(double known) => gamma / (gamma + known);
}
