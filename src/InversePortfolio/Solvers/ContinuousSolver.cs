namespace InversePortfolio;

/// <summary>
/// A solver that ends in an active-set solve, whose free assets say how the optimum moves. It meets limits by pricing them.
/// </summary>
internal abstract class ContinuousSolver(Objective objective, Period period, LimitRow[] limits) : PeriodSolver(objective, period, limits)
{
    private LimitSlopes? slopes;
    private PriceSearch? search;
    private bool isBound;

    /// <summary>The solve that gave the weights, or the last step towards them.</summary>
    public abstract ActiveSetSolver Last { get; }

    /// <summary>What the last solution costs, the limited terms at their prices included, but for a constant.</summary>
    public virtual double PricedCost => Last.Cost();

    /// <summary>The limits' slopes at the last solution, or null without limits.</summary>
    protected LimitSlopes? Binding
    {
        get
        {
            if (!isBound)
            {
                slopes?.Bind();
                isBound = true;
            }

            return slopes;
        }
    }

    public sealed override double Optimise(ReadOnlySpan<double> termWeights)
    {
        if (Limits.Length == 0)
        {
            return OptimiseAtPrices(termWeights);
        }

        isBound = false;
        slopes ??= new LimitSlopes(this);
        search ??= new PriceSearch(this, slopes);
        return search.Solve(termWeights);
    }

    /// <summary><see cref="Optimise"/> for an investor who pays the limits' present prices, and need not obey them.</summary>
    public abstract double OptimiseAtPrices(ReadOnlySpan<double> termWeights);

    public sealed override void Respond(ReadOnlySpan<double> addedCost, Span<double> weightChange)
    {
        if (Binding is { } binding)
        {
            double[] held = addedCost.ToArray();
            binding.Hold(new double[held.Length], held);
            addedCost = held;
        }

        Last.Respond(addedCost, weightChange, []);
    }

    /// <summary>Writes the weights at which to read slopes. A free asset may sit on a kink, so it moves just inside its segment.</summary>
    public virtual void Probe(Span<double> probe)
    {
        Weights.CopyTo(probe);
        foreach (int asset in Last.FreeAssets)
        {
            (double floor, double ceiling) = Last.Segment(asset);
            bool isKnot = probe[asset] == Period.Previous[asset] || probe[asset] == 0;
            probe[asset] += !isKnot ? 0 : Last.Weights[asset] < (floor + ceiling) / 2 ? KnotTolerance : -KnotTolerance;
        }
    }

    /// <summary>The optimum is curved in the term weights, so this gives its tangent.</summary>
    public override void Describe(ReadOnlySpan<double> termWeights, CriticalRegion region)
    {
        int size = Period.Size;
        Span<double> scratch = size <= 256 ? stackalloc double[3 * size] : new double[3 * size];
        Span<double> probe = scratch[..size], below = scratch.Slice(size, size), above = scratch[(2 * size)..];
        Probe(probe);
        region.Clear();
        for (int term = 0; term < termWeights.Length; term++)
        {
            if (term != Objective.RiskTerm)
            {
                above.Clear();
                Objective.Terms[term].AddMarginals(1, Period, probe, 0, below, above);
                Respond(above, region.Slopes(term));
            }
        }

        Weights.CopyTo(region.Slopes(Objective.RiskTerm));
        region.Complete(termWeights, 0, reusable: false);
    }

    /// <summary><see cref="PeriodSolver.FillCosts"/>, with the limits at their prices.</summary>
    protected void FillPricedCosts(ReadOnlySpan<double> termWeights, Span<AssetCost> costs)
    {
        FillCosts(termWeights, costs);
        for (int row = 0; row < Limits.Length; row++)
        {
            Limits[row].AddPiecewiseLinear(LimitPrices[row], costs);
        }
    }
}
