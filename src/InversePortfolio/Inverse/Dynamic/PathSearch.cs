namespace InversePortfolio;

/// <summary>
/// Gauss-Newton for a path of rho and shared other parameters. The path's block of the Hessian is tridiagonal, so
/// eliminating it takes time linear in the number of periods and leaves a small problem in the shared parameters.
/// </summary>
internal sealed class PathSearch(InverseProblem problem, double[] staticFit)
{
    private readonly ParameterSlopes slopes = new(problem, staticFit);
    private readonly int[] shared = [.. problem.Estimated.Skip(1)];
    private readonly int periods = problem.Periods.Length;

    /// <summary>The static fit, as a path.</summary>
    public Point Start => new([.. Enumerable.Repeat(staticFit[0], periods)], staticFit);

    /// <summary>How sharply one period's loss curves in rho, on average: the unit in which gamma is large or small.</summary>
    public double TypicalCurvature =>
        Enumerable.Range(0, periods).Average(t => slopes.Evaluate(t, staticFit).Curvature[0]) is > 1e-20 and var mean ? mean : 1;

    public double Loss(Point point, double[] counts) =>
        Enumerable.Range(0, periods).Sum(t => counts[t] == 0 ? 0 : counts[t] * slopes.Loss(t, point.At(t)));

    public Point Minimise(Point point, double gamma, double[] counts, double tolerance)
    {
        double Penalised(Point at) => Loss(at, counts) + gamma * Simd.SquaredDistance(at.Rho.AsSpan(1), at.Rho);
        double value = Penalised(point);
        for (int step = 0; step < 50; step++)
        {
            Work.ThrowIfCancelled();
            Point target = Step(point, gamma, counts);
            double before = value;
            for (double length = 1; length > 1e-3 && value == before; length *= 0.3)
            {
                Point trial = point.Towards(target, length);
                double trialValue = Penalised(trial);
                (point, value) = trialValue < value ? (trial, trialValue) : (point, value);
            }

            if (before - value <= tolerance * value + 1e-24)
            {
                break;
            }
        }

        problem.Normalise(point.Shared);
        return point;
    }

    /// <summary>Solves <c>(diag(curvature) + gamma D'D) x = right</c>, in a form that stays exact however large gamma is.</summary>
    private static double[] Smooth(double[] curvature, double gamma, double[] right)
    {
        double[] information = [.. curvature], x = [.. right];
        for (int t = 1; t < x.Length; t++)
        {
            double carried = gamma / (gamma + information[t - 1]);
            information[t] += carried * information[t - 1];
            x[t] += carried * x[t - 1];
        }

        x[^1] /= information[^1];
        for (int t = x.Length - 2; t >= 0; t--)
        {
            x[t] = x[t + 1] + (x[t] - information[t] * x[t + 1]) / (information[t] + gamma);
        }

        return x;
    }

    private Point Step(Point point, double gamma, double[] counts)
    {
        var reduced = new BoxedQuadratic(shared.Length);
        double[] curvature = new double[periods], pull = new double[periods];
        double[][] coupling = [.. shared.Select(_ => new double[periods])];
        double value = 0;
        for (int t = 0; t < periods; t++)
        {
            if (counts[t] == 0)
            {
                continue;
            }

            LocalQuadratic local = slopes.Evaluate(t, point.At(t));
            (curvature[t], pull[t], value) = (counts[t] * local.Curvature[0], -counts[t] * local.Slope[0], value + counts[t] * local.Value);
            for (int i = 0; i < shared.Length; i++)
            {
                coupling[i][t] = counts[t] * local.Curvature[shared[i]];
                reduced.Slope[i] += counts[t] * local.Slope[shared[i]];
                for (int j = 0; j < shared.Length; j++)
                {
                    reduced.Curvature[i * shared.Length + j] += counts[t] * local.CurvatureRow(shared[i])[shared[j]];
                }
            }
        }

        // A little damping holds rho still where neither the data nor gamma do.
        double damping = 1e-9 * curvature.Average() + 1e-30;
        curvature = [.. curvature.Select(entry => entry + damping)];
        double[] rho = Smooth(curvature, gamma, [.. pull.Select((entry, t) => entry + curvature[t] * point.Rho[t])]);
        double[][] response = [.. coupling.Select(column => Smooth(curvature, gamma, column))];
        for (int i = 0; i < shared.Length; i++)
        {
            reduced.Slope[i] += Simd.Dot(coupling[i], rho) - Simd.Dot(coupling[i], point.Rho);
            for (int j = 0; j < shared.Length; j++)
            {
                reduced.Curvature[i * shared.Length + j] -= Simd.Dot(coupling[i], response[j]);
            }
        }

        double[] values = [.. point.Shared];
        reduced.Solve(
            [.. shared.Select(p => values[p])], new double[shared.Length], [.. shared.Select(_ => double.PositiveInfinity)], value);
        for (int i = 0; i < shared.Length; i++)
        {
            values[shared[i]] += reduced.Step[i];
            Simd.AddScaled(-reduced.Step[i], response[i], rho);
        }

        return new Point(rho, values);
    }

    /// <summary>A path of rho, and a value for every parameter, of which rho's is ignored.</summary>
    internal sealed record Point(double[] Rho, double[] Shared)
    {
        public double[] At(int t) => [Rho[t], .. Shared.AsSpan(1)];

        public Point Towards(Point target, double length) => new(
            [.. Rho.Select((rho, t) => Math.Clamp(
                rho + length * (target.Rho[t] - rho),
                Math.Max(rho / 4, InverseProblem.LeastRiskAversion),
                InverseProblem.GreatestRiskAversion))],
            [.. Shared.Select((value, p) => Math.Max(0, value + length * (target.Shared[p] - value)))]);
    }
}
