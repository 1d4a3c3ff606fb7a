namespace InversePortfolio;

/// <summary>
/// Gives any function of the parameters its interval, from the draws. A quantity that has none, as when the data only bound it, is
/// tried at each end of its interval instead.
/// </summary>
internal sealed class FunctionIntervals
{
    // An open end is tried this far out, and as far again, to see whether the function settles.
    private const double Far = 100;
    private const int MostCrossedEnds = 3;

    private readonly Uncertainty uncertainty;
    private readonly InverseProblem problem;
    private readonly Axis[] axes;
    private readonly double[] estimate;

    public FunctionIntervals(Uncertainty uncertainty)
    {
        this.uncertainty = uncertainty;
        problem = uncertainty.Result.Problem;
        double[] values = problem.Values(uncertainty.Result.TermWeights);
        double[][] drawn = Array.ConvertAll(uncertainty.Draws, problem.Values);
        axes = Array.ConvertAll(problem.Parameters, parameter => AxisOf(parameter, drawn));
        estimate = Array.ConvertAll(axes, axis => axis.Quantity.Of(values));
    }

    /// <summary>An estimate and an interval for each result of a function of the parameters, which are laid out by term.</summary>
    /// <param name="names">The names of the results.</param>
    /// <param name="function">The results.</param>
    /// <param name="isSlow">Whether to call it only at each interval's ends, on all threads, in place of at every draw.</param>
    public Uncertain[] Of(IReadOnlyList<string> names, Func<double[], double[]> function, bool isSlow)
    {
        double[] At(double[] point) => function(Values(point));
        double[] centre = At(estimate);
        Spread?[] spreads = Spreads(At, estimate, centre, isSlow);
        (double[] lower, double[] upper) = Tails(spreads, centre);
        var isLoose = new bool[names.Count];
        foreach (int[] sides in Corners())
        {
            double[] corner = Corner(sides, Far * Far);
            double[] there = At(corner);
            if (!there.Where((value, result) => Differ(value, centre[result])).Any())
            {
                continue;
            }

            (double[] least, double[] greatest) = Tails(Spreads(At, corner, there, isSlow), there);
            bool isOpen = !Corner(sides, 1).SequenceEqual(corner);
            double[] near = isOpen ? At(Corner(sides, 1)) : there;
            double[] far = isOpen ? At(Corner(sides, Far)) : there;
            bool lacksEstimate = sides.Where((side, axis) => side != 0 && axes[axis].Interval.Estimate is null).Any();
            for (int result = 0; result < names.Count; result++)
            {
                double limit = Limit(near[result], far[result], there[result]);
                bool differs = Differ(there[result], centre[result]);
                if (!differs && spreads[result] is not null && !Differ(least[result], lower[result]))
                {
                    continue;
                }

                spreads[result] = null;
                lower[result] = Math.Min(lower[result], Math.Min(least[result], limit));
                upper[result] = Math.Max(upper[result], Math.Max(greatest[result], limit));
                isLoose[result] |= lacksEstimate && differs;
            }
        }

        return [.. names.Select((name, result) =>
            Describe(name, isLoose[result] ? null : centre[result], lower[result], upper[result], spreads[result]))];
    }

    private static bool Differ(double left, double right) =>
        !left.Equals(right) && !(Math.Abs(left - right) <= Tolerance.Input * Math.Min(Math.Abs(left), Math.Abs(right)) + Tolerance.Solved);

    /// <summary>Where a function is heading, from its values ever further towards an open end.</summary>
    private static double Limit(double near, double far, double further) =>
        double.IsNaN(further) ? 0
        : !Differ(further, far) ? further
        : Math.Abs(further - far) > Math.Abs(far - near) / 2 ? (further > far ? double.PositiveInfinity : double.NegativeInfinity)
        : Math.Abs(further) < 2 * Math.Abs(far) / Far ? 0
        : further;

    private static Uncertain Describe(string name, double? value, double lower, double upper, Spread? spread)
    {
        if (value is double point && double.IsFinite(point))
        {
            var found = new ParameterEstimate(name, ParameterStatus.Identified, point, lower, upper, Reasons.Derived);
            return new(found with { StandardError = double.IsFinite(upper - lower) ? spread?.StandardDeviation : null }, spread);
        }

        ParameterStatus status = double.IsFinite(lower) || double.IsFinite(upper) ? ParameterStatus.Bounded : ParameterStatus.NotIdentified;
        return new(new(name, status, null, lower, upper, value is null ? Reasons.DerivedFromRange : Reasons.NotFinite));
    }

    /// <summary>A parameter varies as its ratio to rho does, which is what decisions depend on, unless only its level is known.</summary>
    private Axis AxisOf(Quantity parameter, double[][] drawn)
    {
        Uncertain Known(Quantity quantity) => uncertainty.Centred(Array.IndexOf(problem.Quantities, quantity));
        Quantity? ratio = Array.Find(problem.Ratios, ratio => (ratio.IsShare ? ratio.Denominator : ratio.Numerator) == parameter.Numerator);
        bool isLevelBetter = ratio is not null && Known(ratio).Interval.Estimate is null && Known(parameter).Interval.Estimate is not null;
        Quantity quantity = ratio is null || problem.FixedValue(parameter) is not null || isLevelBetter ? parameter : ratio;
        (ParameterEstimate interval, Spread? spread) = Known(quantity);
        bool isKnown = interval.Estimate is not null && (uncertainty.IsExact || interval.Length == 0);
        bool isDrawn = spread is not null && !isKnown && double.IsFinite(interval.Length);
        return new(parameter.Numerator, quantity, interval, isKnown, isDrawn ? Array.ConvertAll(drawn, quantity.Of) : null);
    }

    /// <summary>The function's results as the drawn quantities vary about a point. Null if none is drawn.</summary>
    private Spread?[] Spreads(Func<double[], double[]> function, double[] point, double[] atPoint, bool isSlow)
    {
        int[] sampled = [.. Enumerable.Range(0, axes.Length).Where(axis => axes[axis].Draws is not null)];
        function = isSlow ? Interpolated(function, point, atPoint, sampled) : function;
        double[][] results = [.. Enumerable.Range(0, sampled.Length == 0 ? 0 : uncertainty.Draws.Length)
            .Select(draw => function([.. axes.Select((axis, index) => axis.Draws?[draw] ?? point[index])]))];
        return [.. atPoint.Select((_, result) => results.Length == 0 ? null : new Spread(results.Select(drawn => drawn[result])))];
    }

    /// <summary>A function that peaks at the estimate has every draw on one side of it, so an interval runs at least that far.</summary>
    private (double[] Lower, double[] Upper) Tails(Spread?[] spreads, double[] atPoint)
    {
        double level = uncertainty.Level;
        (double Lower, double Upper)[] tails = [.. atPoint.Zip(spreads, (value, spread) => (spread?.Interval(level), value) switch
        {
            ((double lower, double upper), double.NaN) => (lower, upper),
            ((double lower, double upper), _) => (Math.Min(lower, value), Math.Max(upper, value)),
            (null, double.NaN) => (double.NegativeInfinity, double.PositiveInfinity),
            _ => (value, value),
        })];
        return (Array.ConvertAll(tails, tail => tail.Lower), Array.ConvertAll(tails, tail => tail.Upper));
    }

    /// <summary>A stand-in for the function that adds up each quantity's own effect, which is exact at the ends of its interval.</summary>
    private Func<double[], double[]> Interpolated(Func<double[], double[]> function, double[] point, double[] atPoint, int[] sampled)
    {
        double[] Slope(int axis, double end) => Differ(end, point[axis])
            ? [.. function([.. point.Select((value, index) => index == axis ? end : value)])
                .Zip(atPoint, (there, here) => (there - here) / (end - point[axis]))]
            : new double[atPoint.Length];
        var below = new double[sampled.Length][];
        var above = new double[sampled.Length][];
        Work.For(sampled.Length, index =>
        {
            below[index] = Slope(sampled[index], axes[sampled[index]].Interval.Lower);
            above[index] = Slope(sampled[index], axes[sampled[index]].Interval.Upper);
        });
        return draw =>
        {
            double[] sum = [.. atPoint];
            foreach ((int index, int axis) in sampled.Index())
            {
                Simd.AddScaled(draw[axis] - point[axis], draw[axis] < point[axis] ? below[index] : above[index], sum);
            }

            return sum;
        };
    }

    /// <summary>Which end, -1 or 1, of each unsampled quantity to try: each alone, and together in every way if they are few.</summary>
    private IEnumerable<int[]> Corners()
    {
        int[] loose = [.. Enumerable.Range(0, axes.Length).Where(axis => axes[axis] is { IsKnown: false, Draws: null })];
        int[] Sides(Func<int, int> side) =>
            [.. axes.Select((_, axis) => Array.IndexOf(loose, axis) is >= 0 and int place ? side(place) : 0)];
        int[] patterns = loose.Length < 2 ? [] : loose.Length > MostCrossedEnds ? [0, -1] : [.. Enumerable.Range(0, 1 << loose.Length)];
        return
        [
            .. loose.SelectMany((_, alone) => (int[][])[Sides(place => place == alone ? -1 : 0), Sides(place => place == alone ? 1 : 0)]),
            .. patterns.Select(pattern => Sides(place => (pattern >> place & 1) == 0 ? -1 : 1)),
        ];
    }

    private double[] Corner(int[] sides, double reach) => [.. axes.Select((axis, index) => sides[index] switch
    {
        0 => estimate[index],
        _ => axis.End(sides[index], reach),
    })];

    private double[] Values(double[] point)
    {
        var values = new double[problem.Objective.Terms.Length];
        values[Objective.ReturnTerm] = 1;
        double rho = point[0];
        foreach ((Axis axis, double value) in axes.Zip(point))
        {
            values[axis.Term] = axis.Quantity.IsShare ? rho * (1 - value) / Math.Max(value, Tolerance.Solved)
                : axis.Quantity.Denominator == axis.Quantity.Parameter.RelativeTo ? value
                : value * rho;
        }

        return values;
    }

    /// <summary>The quantity by which one parameter varies. It has no draws if it is known, or can only be tried at its ends.</summary>
    private sealed record Axis(int Term, Quantity Quantity, ParameterEstimate Interval, bool IsKnown, double[]? Draws)
    {
        /// <summary>An open end lies <paramref name="reach"/> times beyond the other one. Rho's end at 0 is open too.</summary>
        public double End(int side, double reach)
        {
            (double end, double other) = side < 0 ? (Interval.Lower, Interval.Upper) : (Interval.Upper, Interval.Lower);
            double size = double.IsFinite(other) && other != 0 ? Math.Abs(other) : 1;
            return double.IsInfinity(end) ? side * reach * size : end == 0 && Quantity.IsRho ? size / reach : end;
        }
    }
}
