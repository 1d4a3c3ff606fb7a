namespace InversePortfolio;

/// <summary>
/// Tests a user's smooth term in one period, at a few portfolios within its bounds: that its derivatives are those of its value, and
/// that it is convex. Only trades that keep the budget matter.
/// </summary>
internal sealed class SpotCheck(
    UserCode code, Period period, Func<double[], (double Value, double[] Gradient)> evaluate, Func<double[], double[]>? hessian)
{
    private const int Portfolios = 6;

    // The relative error that a numerical derivative may have. A mistake in a formula is far larger.
    private const double Agreement = 1e-4;

    private double steepest;

    public SpotCheck Run()
    {
        var random = new RandomStream(0, Streams.Search);
        double[][] points = [.. Enumerable.Range(0, Portfolios).Select(index => Portfolio(random, concentration: index + 1))];
        (double Value, double[] Gradient)[] known = [.. points.Select(Evaluate)];
        steepest = known.Max(point => point.Gradient.Max(Math.Abs));
        for (int from = 0; from < Portfolios; from++)
        {
            RequireDerivatives(points[from], known[from].Gradient, Simd.Difference(points[(from + 1) % Portfolios], points[from]));
        }

        foreach ((int from, int to) in Enumerable.Range(0, Portfolios * Portfolios).Select(pair => Math.DivRem(pair, Portfolios)))
        {
            double tangent = known[from].Value + Simd.Dot(known[from].Gradient, Simd.Difference(points[to], points[from]));
            if (known[to].Value < tangent - Tolerance.Solved * (steepest + Math.Abs(tangent)))
            {
                throw NotConvex();
            }
        }

        return this;
    }

    /// <summary>Refuses a Hessian, met during a solve, by which swapping two assets bends the wrong way.</summary>
    public void RequireConvex(double[] entries)
    {
        int size = period.Size;
        for (int first = 0; first < size; first++)
        {
            for (int second = 0; second < first; second++)
            {
                double own = entries[first * (size + 1)] + entries[second * (size + 1)];
                if (own - entries[first * size + second] - entries[second * size + first] < -10 * Agreement * (Math.Abs(own) + steepest))
                {
                    throw hessian is null ? Kinked() : NotConvex();
                }
            }
        }
    }

    /// <summary>A user may hand back the same array every time.</summary>
    private (double Value, double[] Gradient) Evaluate(double[] x)
    {
        (double value, double[] gradient) = evaluate(x);
        return (value, [.. gradient]);
    }

    private void RequireDerivatives(double[] x, double[] gradient, double[] direction)
    {
        // A true gradient agrees at one of these steps, however sharply the term bends or large its constant is.
        double[] steps = [1e-5, 1e-7, 1e-3];
        double slope = Simd.Dot(gradient, direction);
        double size = gradient.Zip(direction, (entry, move) => Math.Abs(entry * move)).Sum() + Tolerance.Input * steepest;
        double[] numerical = [.. steps.Select(step => Derivative(point => Evaluate(point).Value, x, direction, step))];
        if (numerical.All(value => Math.Abs(value - slope) > Agreement * size + Tolerance.Rounding))
        {
            string fault = $"has a gradient that gives a slope of {Guard.Show(slope)} where its value has {Guard.Show(numerical[0])}";
            throw code.Refuse(period, fault, "Check the gradient's formula.");
        }

        if (hessian is not null)
        {
            double stated = new DenseCovariance(x.Length, hessian(x)).QuadraticForm(direction);
            double bend = Derivative(point => Simd.Dot(Evaluate(point).Gradient, direction), x, direction, steps[0]);
            if (Math.Abs(stated - bend) > 10 * Agreement * (Math.Abs(bend) + Agreement * size))
            {
                throw code.Refuse(period, "has a Hessian that is not that of its gradient", "Check its formula, or leave it out.");
            }
        }
    }

    private static double Derivative(Func<double[], double> function, double[] x, double[] direction, double step)
    {
        double At(double length) => function([.. x.Zip(direction, (weight, move) => weight + length * move)]);
        return (At(step) - At(-step)) / (2 * step);
    }

    /// <summary>
    /// A random portfolio strictly inside the bounds, which leans further towards a few assets as the concentration rises.
    /// </summary>
    private double[] Portfolio(RandomStream random, int concentration)
    {
        WeightBounds bounds = period.Bounds;
        double[] rooms = [.. Enumerable.Range(0, period.Size).Select(asset => bounds.Upper(asset) - bounds.Lower(asset))];
        double share = bounds.Spare(period.Size) / Math.Max(Tolerance.Underflow, rooms.Sum());
        double[] draws = [.. rooms.Select(_ => Math.Pow(random.Gamma(1), concentration))];
        double mean = Simd.Dot(draws, rooms) / Math.Max(Tolerance.Underflow, rooms.Sum());
        double longest = draws.Min(draw => (draw > mean ? 1 - share : share) / (Math.Abs(draw - mean) + Tolerance.Rounding));
        return [.. rooms.Select((room, asset) => bounds.Lower(asset) + room * (share + 0.9 * longest * (draws[asset] - mean)))];
    }

    /// <summary>The term has passed as convex, and differences of a gradient across a kink are no Hessian.</summary>
    private InputException Kinked() => code.Refuse(
        period,
        "has a kink, or a short stretch that bends the wrong way",
        "A smooth term needs a continuous gradient. Write a kink with Term.Absolute, or round it off.");

    private InputException NotConvex() =>
        code.Refuse(period, "is not convex", "A solver could stop at a portfolio that is not the best. Check its sign and its formula.");
}
