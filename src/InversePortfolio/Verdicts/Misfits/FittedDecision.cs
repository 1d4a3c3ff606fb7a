namespace InversePortfolio;

/// <summary>One decision as a check for misfit sees it: what was known beforehand, and what the fitted investor would do.</summary>
/// <param name="Index">The decision's position in the history.</param>
/// <param name="Period">Its forward problem.</param>
/// <param name="Tangent">The fitted optimum, and how it responds.</param>
internal sealed record FittedDecision(int Index, Period Period, PeriodTangent Tangent)
{
    public double[] Fitted => Tangent.Optimum;

    /// <summary>The fitted trade.</summary>
    public double[] Trade => Simd.Difference(Fitted, Period.Previous);

    /// <summary>How the optimum moves when the investor comes to like each asset by this much more.</summary>
    public double[] Favouring(double[] liking) => Tangent.Respond(Array.ConvertAll(liking, amount => -amount));

    /// <summary>How it moves when risk is measured a little more against another portfolio.</summary>
    public double[] Tracking(double[] portfolio) => Favouring(Period.Market.Covariance.Times(Simd.Difference(portfolio, Fitted)));

    /// <summary>The way from the fitted weights to another portfolio.</summary>
    public double[] Towards(ReadOnlySpan<double> portfolio) => Simd.Difference(portfolio, Fitted);
}
