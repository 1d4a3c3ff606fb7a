namespace InversePortfolio;

/// <summary>
/// The weights that stayed where they were while others traded. Errors in beliefs leave such weights exactly still, and any noise in the
/// weights themselves moves every one a little.
/// </summary>
/// <param name="Still">How many moved no more than rounding explains.</param>
/// <param name="NearlyStill">How many others moved up to three times as far.</param>
internal sealed record RestingWeights(int Still, int NearlyStill)
{
    private const int Few = 5;

    /// <summary>Whether many are still, and the trades small enough to pass for that are within their sampling error.</summary>
    public bool AreExact => Still >= Few && NearlyStill <= Math.Min(Still / 4.0, 2 * Math.Sqrt(Still));

    public bool AreAbsent => Still < Few && NearlyStill < 2 * Few;

    /// <summary>Counts them among the weights that are inside their bounds.</summary>
    public static RestingWeights Of(InverseProblem problem, double[][] weights)
    {
        double tolerance = PeriodLikelihood.RestingTolerance(problem);
        int still = 0;
        int nearlyStill = 0;
        foreach ((Period period, double[] held) in problem.Periods.Zip(weights))
        {
            double[] moves = [.. held.Select((weight, asset) => Math.Abs(weight - period.Previous[asset]))];
            bool hasTrade = moves.Max() > 3 * tolerance;
            for (int asset = 0; asset < held.Length && hasTrade; asset++)
            {
                bool isInside = period.CanSell(asset, held[asset], 3 * tolerance) && period.CanBuy(asset, held[asset], 3 * tolerance);
                still += isInside && moves[asset] <= tolerance ? 1 : 0;
                nearlyStill += isInside && moves[asset] > tolerance && moves[asset] <= 3 * tolerance ? 1 : 0;
            }
        }

        return new(still, nearlyStill);
    }
}
