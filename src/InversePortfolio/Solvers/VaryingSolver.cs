namespace InversePortfolio;

/// <summary>Solves a period at its own term weights, and answers in terms of the shared ones.</summary>
internal sealed class VaryingSolver(PeriodSolver inner) : PeriodSolver(inner.Objective, inner.Period, inner.Limits)
{
    private CriticalRegion? ownRegion;
    private PeriodWeights? own;
    private double[] scaled = [];
    private double risk = 1;

    public override ReadOnlySpan<double> Weights => inner.Weights;

    public override void Respond(ReadOnlySpan<double> addedCost, Span<double> weightChange) =>
        inner.Respond(Array.ConvertAll(addedCost.ToArray(), cost => cost / risk), weightChange);

    public override void Describe(ReadOnlySpan<double> termWeights, CriticalRegion region)
    {
        ownRegion ??= new CriticalRegion(termWeights.Length, Period.Size, inner.MostConditions);
        inner.Describe(scaled, ownRegion);
        region.Clear();
        for (int shared = 0; shared < termWeights.Length; shared++)
        {
            if (shared != Objective.RiskTerm && own?.Derivative(shared) is { } change)
            {
                // Only proportions matter, so a rise in the weight of risk is a fall in all the others.
                Simd.AddScaled(-change[Objective.RiskTerm], scaled, change);
                for (int term = 0; term < change.Length; term++)
                {
                    Simd.AddScaled(change[term] / risk, ownRegion.Slopes(term), region.Slopes(shared));
                }
            }
        }

        Weights.CopyTo(region.Slopes(Objective.RiskTerm));
        region.Complete(termWeights, 0, reusable: false);
    }

    public override double Optimise(ReadOnlySpan<double> termWeights)
    {
        own = new PeriodWeights(Objective, Period, termWeights);
        risk = own.Values[Objective.RiskTerm];
        scaled = Array.ConvertAll(own.Values, weight => weight / risk);
        return Delegate(inner, scaled, CostError is null ? null : Array.ConvertAll(CostError, cost => cost / risk), priceUnit: risk);
    }
}
