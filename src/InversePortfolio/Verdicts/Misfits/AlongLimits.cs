namespace InversePortfolio;

/// <summary>At a limit, noise can only lead inward. That is no misfit, so residuals lose the part that points away from it.</summary>
internal static class AlongLimits
{
    public static double[] Residual(InverseProblem problem, int t, double[] fitted)
    {
        Period period = problem.Periods[t];
        double[] residual = Simd.Difference(problem.Observed[t], fitted);
        double noise = Math.Sqrt(Simd.Dot(residual, residual));
        List<double[]> normals = [];
        foreach (LimitRow limit in problem.Objective.LimitsIn(period).Where(limit => limit.Excess(fitted) > -noise))
        {
            double[] normal = Normal(limit, period, fitted);
            normals.ForEach(earlier => Remove(earlier, normal));
            if (Simd.Dot(normal, normal) > Tolerance.Solved)
            {
                normals.Add(normal);
                Remove(normal, residual);
            }
        }

        return residual;
    }

    /// <summary>The trade, among the assets off their bounds, that adds most to a limited amount.</summary>
    private static double[] Normal(LimitRow limit, Period period, double[] x)
    {
        var slopes = new double[x.Length];
        limit.AddMarginals(0.5, x, Tolerance.Solved, slopes, slopes);
        bool[] isFree =
            [.. x.Select((weight, at) => period.CanBuy(at, weight, Tolerance.Solved) && period.CanSell(at, weight, Tolerance.Solved))];
        double mean = slopes.Where((_, asset) => isFree[asset]).DefaultIfEmpty().Average();
        return [.. slopes.Select((slope, asset) => isFree[asset] ? slope - mean : 0)];
    }

    private static void Remove(double[] direction, double[] vector) =>
        Simd.AddScaled(-Simd.Dot(direction, vector) / Simd.Dot(direction, direction), direction, vector);
}
