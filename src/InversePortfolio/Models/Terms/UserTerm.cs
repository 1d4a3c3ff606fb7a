using System.Collections.Concurrent;
using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>A smooth cost that a user wrote. It is put through <see cref="SpotCheck"/> before its first use at each decision.</summary>
internal sealed class UserTerm : CurvedTerm
{
    private readonly UserCode code;
    private readonly Func<DecisionContext, IReadOnlyList<double>, (double, double[])> cost;
    private readonly Func<DecisionContext, IReadOnlyList<double>, double[,]>? ownHessian;
    private readonly Func<Period, SpotCheck> check;

    // Simulations meet each decision hundreds of times, in the same market.
    private readonly ConditionalWeakTable<Market, ConcurrentDictionary<int, SpotCheck>> passed = [];

    public UserTerm(
        UserCode code, Func<DecisionContext, IReadOnlyList<double>, (double, double[])> cost,
        Func<DecisionContext, IReadOnlyList<double>, double[,]>? hessian)
    {
        this.code = code;
        this.cost = cost;
        ownHessian = hessian;
        SpotCheck Run(Period period) =>
            new SpotCheck(code, period, x => Evaluate(period, x), hessian is null ? null : x => Hessian(period, x)).Run();
        check = period => passed.GetOrCreateValue(period.Market).GetOrAdd(period.Context.Index, _ => Run(period));
    }

    internal override double Value(Period period, ReadOnlySpan<double> x)
    {
        period.Once(check);
        return Evaluate(period, x).Value;
    }

    internal override void AddCurvedGradient(double weight, Period period, ReadOnlySpan<double> x, Span<double> gradient)
    {
        period.Once(check);
        Simd.AddScaled(weight, Evaluate(period, x).Gradient, gradient);
    }

    internal override void AddCurvature(
        double weight, Period period, ReadOnlySpan<double> x, ReadOnlySpan<double> gain, Span<double> hessian)
    {
        if (weight > 0)
        {
            double[] own = Hessian(period, x);
            period.Once(check).RequireConvex(own);
            Simd.AddScaled(weight / 2, own, hessian);
            for (int entry = 0; entry < own.Length; entry++)
            {
                (int row, int column) = Math.DivRem(entry, x.Length);
                hessian[column * x.Length + row] += weight / 2 * own[entry];
            }
        }
    }

    private (double Value, double[] Gradient) Evaluate(Period period, ReadOnlySpan<double> x)
    {
        double[] weights = x.ToArray();
        (double value, double[]? gradient) = code.Call(period, at => cost(at, weights));
        return double.IsFinite(value)
            ? (value, code.Checked(period, "gradient", gradient ?? []))
            : throw code.Refuse(period, $"is {Guard.Show(value)} for some portfolio", "It must be finite, at a weight of 0 too.");
    }

    private double[] Hessian(Period period, ReadOnlySpan<double> x)
    {
        double[] weights = x.ToArray();
        if (ownHessian is null)
        {
            return Differences(period, weights);
        }

        double[] given = code.Call(period, at => Guard.Matrix(ownHessian(at, weights), "The Hessian"));
        return given.Length == x.Length * x.Length
            ? given
            : throw code.Refuse(period, "has a Hessian of the wrong size", $"Give {x.Length} rows and columns.");
    }

    private double[] Differences(Period period, double[] x)
    {
        double[] here = [.. Evaluate(period, x).Gradient];
        var hessian = new double[x.Length * x.Length];
        for (int asset = 0; asset < x.Length; asset++)
        {
            // Short near 0, where a cost such as x log x bends fastest, and inward at the upper bound.
            double weight = x[asset];
            double step = 1e-6 * (Math.Abs(weight) + 1e-3);
            x[asset] += period.CanBuy(asset, weight, step) ? step : -step;
            double[] there = Evaluate(period, x).Gradient;
            for (int other = 0; other < x.Length; other++)
            {
                hessian[asset * x.Length + other] = (there[other] - here[other]) / (x[asset] - weight);
            }

            x[asset] = weight;
        }

        return hessian;
    }
}
