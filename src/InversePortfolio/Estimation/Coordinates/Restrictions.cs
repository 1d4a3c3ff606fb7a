namespace InversePortfolio;

/// <summary>
/// The term weights that a search may visit. Holding a quantity ties two terms' weights into one proportion, so the terms fall into rays:
/// groups that can only grow or shrink together. A term that is held at 0 is in none.
/// </summary>
internal sealed class Restrictions
{
    // The search range of rho in the paper's setting. A fit that reaches either end reports that side as open.
    public const double LeastRiskAversion = 1e-4;
    public const double GreatestRiskAversion = 1e4;

    private readonly (Quantity Quantity, double Value)[] holds;
    private readonly int[] rayOf;
    private readonly double[] shares;

    /// <param name="objective">The terms.</param>
    /// <param name="mayIgnoreReturn">Whether 1/rho may reach 0, as a pure tracker's does.</param>
    public Restrictions(Objective objective, bool mayIgnoreReturn)
    {
        Objective = objective;
        MayIgnoreReturn = mayIgnoreReturn;
        holds = [];
        rayOf = [.. Enumerable.Range(0, objective.Terms.Length)];
        shares = [.. rayOf.Select(_ => 1.0)];
    }

    private Restrictions(Restrictions fewer, Quantity quantity, double value)
    {
        Objective = fewer.Objective;
        MayIgnoreReturn = fewer.MayIgnoreReturn;
        holds = [.. fewer.holds, (quantity, value)];
        rayOf = [.. fewer.rayOf];
        shares = [.. fewer.shares];
        if (!fewer.Determines(quantity))
        {
            Tie(quantity, value);
        }
    }

    public Objective Objective { get; }

    public bool MayIgnoreReturn { get; }

    /// <summary>Each ray's terms and their own weights along it. The first term's is 1.</summary>
    public List<List<(int Term, double Weight)>> Rays()
    {
        List<List<(int Term, double Weight)>> rays = [];
        var byLabel = new List<(int Term, double Weight)>?[shares.Length];
        for (int term = 0; term < shares.Length; term++)
        {
            if (shares[term] == 0)
            {
                continue;
            }

            if (byLabel[rayOf[term]] is { } ray)
            {
                ray.Add((term, shares[term] / shares[ray[0].Term]));
            }
            else
            {
                rays.Add(byLabel[rayOf[term]] = [(term, 1)]);
            }
        }

        return rays;
    }

    public Restrictions And(Quantity quantity, double value) => new(this, quantity, value);

    /// <summary>Whether what is held already leaves the quantity only one value.</summary>
    public bool Determines(Quantity quantity) =>
        rayOf[quantity.Numerator] == rayOf[quantity.Denominator] || shares[quantity.Numerator] == 0 || shares[quantity.Denominator] == 0;

    /// <summary>The term weights with each held quantity moved to its value.</summary>
    public double[] Impose(double[] termWeights) => holds.Aggregate(termWeights, (moved, hold) => hold.Quantity.Moved(moved, hold.Value));

    private void Tie(Quantity quantity, double value)
    {
        (double top, double bottom) = quantity.Proportion(value);
        int topRay = rayOf[quantity.Numerator];
        int bottomRay = rayOf[quantity.Denominator];
        double topScale = top / shares[quantity.Numerator];
        double bottomScale = bottom / shares[quantity.Denominator];
        for (int term = 0; term < shares.Length; term++)
        {
            if (rayOf[term] == topRay || rayOf[term] == bottomRay)
            {
                double share = shares[term] * (rayOf[term] == topRay ? topScale : bottomScale);
                bool isSigned = term != Objective.ReturnTerm && Objective.At(term).IsSigned;
                shares[term] = isSigned ? share : Math.Max(0, share);
                rayOf[term] = bottomRay;
            }
        }
    }
}
