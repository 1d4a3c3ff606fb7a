namespace InversePortfolio;

/// <summary>
/// Every period's piece at the estimate, and its part of the loss there. Profiles and resamples all start from it, and never change
/// it.
/// </summary>
internal sealed class Home
{
    private readonly AffinePiece[] pieces;
    private HomeConditions? conditions;

    /// <param name="problem">The problem.</param>
    /// <param name="mix">The estimate.</param>
    /// <param name="surface">A surface that nothing else will use again, since its pieces are taken over.</param>
    public Home(InverseProblem problem, double[] mix, DistanceSurface surface)
    {
        Problem = problem;
        Mix = mix;
        Total = new LocalQuadratic(mix.Length);
        surface.Centre(mix);
        surface.Evaluate(mix, problem.EveryPeriod(), Total);
        pieces = [.. problem.Periods.Select((_, t) => surface.Last(t).Piece)];
        Products = new double[pieces.Length * Total.Curvature.Length];
        for (int t = 0; t < pieces.Length; t++)
        {
            surface.Last(t).Products.CopyTo(Products, t * Total.Curvature.Length);
        }
    }

    public InverseProblem Problem { get; }

    public double[] Mix { get; }

    /// <summary>The loss at the estimate.</summary>
    public LocalQuadratic Total { get; }

    /// <summary><see cref="ProductsOf"/> each period, one after another.</summary>
    public double[] Products { get; }

    /// <summary>Whether the pieces hold anywhere else, as those of curved and stepped models do not.</summary>
    public static bool CanBeReused(Objective objective) => objective is { IsCurved: false, Model.IsContinuous: true };

    /// <summary>A period's part of the loss, in the form that <see cref="LocalQuadratic.Expand"/> takes.</summary>
    public ReadOnlySpan<double> ProductsOf(int t) => Products.AsSpan(t * Total.Curvature.Length, Total.Curvature.Length);

    /// <summary>The pieces' conditions, for one thread to use.</summary>
    public HomeConditions Conditions() => (conditions ??= new HomeConditions(pieces, Mix, Total)).Copy();
}
