namespace InversePortfolio;

/// <summary>
/// The base model plus the gain <c>gamma m'S(x - prev)</c>, where m is an exponential mean of the investor's own earlier trades, with a
/// half-life of two decisions. With a positive gamma trades go on as they went, and with a negative one they reverse.
/// </summary>
public sealed record PersistentTradesModel : PortfolioModel
{
    private const double HalfLife = 2;

    // Older trades count for less than a millionth.
    private const int Remembered = 40;

    private static readonly Term Momentum = Term.Linear("gamma", at => at.Market.Covariance.Multiply(MeanTrade(at)).Select(gain => -gain));

    /// <inheritdoc/>
    public override string Name => "persistent-trades";

    internal override IEnumerable<Parameter> OwnParameters(int assets) => [Parameter.Of(Momentum)];

    private static double[] MeanTrade(DecisionContext at)
    {
        double kept = Math.Pow(0.5, 1 / HalfLife);
        var mean = new double[at.Market.Size];
        double share = 1 - kept;
        foreach (EarlierDecision earlier in at.Recent.Take(Remembered))
        {
            Simd.AddScaled(share, earlier.Trade, mean);
            share *= kept;
        }

        return mean;
    }
}
