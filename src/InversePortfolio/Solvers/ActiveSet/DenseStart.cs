namespace InversePortfolio;

/// <summary>
/// A near-optimal start for a dense covariance when hundreds of assets move. A few factors and a diagonal stand in for the covariance,
/// and accelerated steps make up the difference, each for one product with the matrix.
/// </summary>
internal static class DenseStart
{
    private const int Factors = 9;
    private const int MostSteps = 60;

    public static void Guess(DenseCovariance covariance, AssetCost[] costs, double budget, double[] weights)
    {
        FactorCovariance standIn = StandIn(covariance);
        var start = new FactorStart(standIn, new Capacitance(standIn));
        var local = new AssetCost[costs.Length];
        var current = new Point([.. weights], covariance.Times(weights));
        Point ahead = current;
        double stiffness = 1;
        for (int step = 0, run = 0, unchanged = 0; step < MostSteps && unchanged < 2; step++)
        {
            // The stand-in's problem, with the slope of the true one at the point ahead.
            double[] own = standIn.Times(ahead.Weights);
            for (int asset = 0; asset < local.Length; asset++)
            {
                local[asset] = costs[asset];
                local[asset].Linear = (costs[asset].Linear + ahead.Gradient[asset]) / stiffness - own[asset];
                local[asset].TradeKink /= stiffness;
            }

            start.Guess(local, budget, weights);
            var next = new Point([.. weights], covariance.Times(weights));
            double[] move = Simd.Difference(next.Weights, ahead.Weights);
            double curvature = Simd.Dot(move, Simd.Difference(next.Gradient, ahead.Gradient)) / standIn.QuadraticForm(move);
            bool overshot = curvature > 1.3 * stiffness;
            stiffness = overshot ? 1.1 * curvature : stiffness;
            run = overshot || Simd.Dot(move, Simd.Difference(next.Weights, current.Weights)) < 0 ? 0 : run + 1;
            unchanged = !overshot && IsSamePattern(costs, next.Weights, current.Weights) ? unchanged + 1 : 0;
            ahead = next.Beyond(current, run / (run + 4.0));
            current = next;
        }
    }

    private static bool IsSamePattern(AssetCost[] costs, double[] first, double[] second)
    {
        for (int asset = 0; asset < costs.Length; asset++)
        {
            ref readonly AssetCost cost = ref costs[asset];
            if (cost.IsKnot(first[asset]) != cost.IsKnot(second[asset]) || first[asset] > cost.Previous != second[asset] > cost.Previous)
            {
                return false;
            }
        }

        return true;
    }

    /// <summary>Nyström's approximation from a few of the matrix's own columns, and the diagonal that it leaves.</summary>
    private static FactorCovariance StandIn(DenseCovariance covariance)
    {
        int size = covariance.Size;
        var probes = new double[Factors * size];
        for (int k = 0; k < Factors; k++)
        {
            covariance.Row(k * size / Factors).CopyTo(probes.AsSpan(k * size));
        }

        double[] images = Gram.Products(probes, Factors, covariance.Entries, size, size);
        List<double[]> loadings = [];
        double[] left = [.. Enumerable.Range(0, size).Select(asset => covariance[asset, asset])];
        double floor = 1e-3 * left.Average() + Tolerance.Underflow;
        for (int k = 0; k < Factors; k++)
        {
            ReadOnlySpan<double> probe = probes.AsSpan(k * size, size);
            double[] image = images[(k * size)..((k + 1) * size)];
            double whole = Simd.Dot(probe, image);
            foreach (double[] earlier in loadings)
            {
                Simd.AddScaled(-Simd.Dot(probe, earlier), earlier, image);
            }

            if (Simd.Dot(probe, image) is double own && own > Tolerance.Singular * whole)
            {
                double scale = 1 / Math.Sqrt(own);
                loadings.Add(Array.ConvertAll(image, entry => entry * scale));
                left = Simd.Difference(left, Array.ConvertAll(loadings[^1], loading => loading * loading));
            }
        }

        return new([.. loadings], Array.ConvertAll(left, variance => Math.Max(floor, variance)));
    }

    /// <summary>Weights, and the covariance times them.</summary>
    private sealed record Point(double[] Weights, double[] Gradient)
    {
        public Point Beyond(Point earlier, double share) =>
            new(Extend(Weights, earlier.Weights, share), Extend(Gradient, earlier.Gradient, share));

        private static double[] Extend(double[] now, double[] before, double share)
        {
            double[] extended = [.. now];
            Simd.AddScaled(share, Simd.Difference(now, before), extended);
            return extended;
        }
    }
}
