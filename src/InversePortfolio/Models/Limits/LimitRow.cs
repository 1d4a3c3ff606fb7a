namespace InversePortfolio;

/// <summary>
/// One side of a limit in one period, as <c>Excess(x) &lt;= 0</c>. It is scaled so that moving wealth between two assets changes it by
/// about as much, whatever the limit's unit.
/// </summary>
internal sealed class LimitRow
{
    private readonly Period period;
    private readonly double factor;
    private readonly double bound;

    private LimitRow(Limit limit, Period period, double bound, int sign)
    {
        Limit = limit;
        this.period = period;
        this.bound = bound;
        Span<double> scratch = period.Size <= 256 ? stackalloc double[2 * period.Size] : new double[2 * period.Size];
        limit.Term.AddMarginals(1, period, period.Previous, 0, scratch[period.Size..], scratch[..period.Size]);
        (double least, double most) = (scratch[0], scratch[0]);
        foreach (double slope in scratch[..period.Size])
        {
            (least, most) = (double.MinNative(least, slope), double.MaxNative(most, slope));
        }

        double largest = Math.Max(most, -least);
        double spread = limit.Term is LinearTerm ? most - least : 0;
        Unit = spread > Tolerance.Input * largest ? spread : largest > 0 ? largest : 1;
        factor = sign / Unit;
    }

    public Limit Limit { get; }

    /// <summary>The limit's own units per unit of <see cref="Excess"/>.</summary>
    public double Unit { get; }

    /// <summary>The cap or floor, in the unit of <see cref="Excess"/>.</summary>
    public double Bound => factor * bound;

    public static LimitRow[] Of(Limit[] limits, Period period) => period.IsClosed ? [] : [..
        from limit in limits
        from side in ((double? Bound, int Sign)[])[(limit.AtMost, 1), (limit.AtLeast, -1)]
        where side.Bound is not null
        select new LimitRow(limit, period, side.Bound.GetValueOrDefault(), side.Sign)];

    public double Excess(ReadOnlySpan<double> x) => factor * (Limit.Term.Value(period, x) - bound);

    /// <summary>At a price, the limit is one more weighted term.</summary>
    public void AddMarginals(double price, ReadOnlySpan<double> x, double tolerance, Span<double> below, Span<double> above) =>
        Limit.Term.AddMarginals(price * factor, period, x, tolerance, below, above);

    public void AddPiecewiseLinear(double price, Span<AssetCost> costs)
    {
        // An absolute term sets its knots even at no price, since they must not change between solves.
        if (price != 0 || Limit.Term is AbsoluteTerm)
        {
            Limit.Term.AddPiecewiseLinear(price * factor, period, costs);
        }
    }

    public override string ToString() => $"{Limit.Name} at {(factor > 0 ? "most" : "least")} {Guard.Show(bound)}";
}
