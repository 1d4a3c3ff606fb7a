namespace InversePortfolio;

/// <summary>The speed of partial adjustment, as the number of decisions that close half of a gap.</summary>
internal static class HalfLives
{
    public static ParameterEstimate Of(ParameterEstimate speed)
    {
        double? estimate = speed.Estimate is double share and > 0 ? Of(share) : null;
        ParameterStatus status = estimate is null && speed.Estimate is not null ? ParameterStatus.Bounded : speed.Status;
        return new(Quantity.HalfLife, status, estimate, Of(speed.Upper), Of(speed.Lower), Reasons.HalfLife)
        {
            LostResamples = speed.LostResamples,
        };
    }

    public static double Of(double speed) => speed <= 1e-15 ? double.PositiveInfinity : Math.Log(0.5) / Math.Log(1 - speed) + 0.0;
}
