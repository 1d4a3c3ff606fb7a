namespace InversePortfolio;

/// <summary>
/// A profile can stumble on a lower minimum than the search found. Where that is in doubt, the profiles are therefore followed
/// before anything is reported, and the estimate moves to any lower one.
/// </summary>
/// <param name="Result">The estimate.</param>
/// <param name="Identification">Its profiles, if they were followed.</param>
internal sealed record ProfiledMinimum(SearchResult Result, Identification? Identification)
{
    private const int MostMoves = 3;

    // Differences in loss, in units of one weight's noise variance. A difference of 1 is that of a standard error.
    private const double Distinct = 0.01;
    private const double Lower = 0.1;
    private const double Close = 20;

    public static ProfiledMinimum From(SearchResult result)
    {
        for (int move = 0; move < MostMoves && IsInDoubt(result); move++)
        {
            var identification = new Identification(result);
            _ = identification.Ratios;
            if (identification.Lowest.Loss > result.Loss - Lower * NoiseVariance(result))
            {
                return new(result, identification);
            }

            result = result.MovedTo(identification.Lowest.TermWeights);
        }

        return new(result, null);
    }

    private static double NoiseVariance(SearchResult result) => result.Loss / Math.Max(1, result.Problem.NoisyWeights);

    private static bool IsInDoubt(SearchResult result)
    {
        // A profile for each asset would cost many times the fit. An interval still holds any lower minimum that it meets later.
        bool isCostly = result.Problem.Plan.IsCostly || result.Problem.Estimated.Any(free => free.Parameter.Asset is not null);
        if (!result.IsLeastLoss || isCostly || result.OtherMinima.Count < 2)
        {
            return false;
        }

        double least = result.OtherMinima.Min(minimum => minimum.Loss);
        double variance = least / Math.Max(1, result.Problem.NoisyWeights);
        bool hasNeighbour = result.OtherMinima.Any(other => (other.Loss - least) / variance is > Distinct and < Close);

        // With no other motive the optimum is the benchmark, whose zeros lie on kinks, where a slope can point the wrong way.
        bool isOnBenchmark = result.Problem.IsTracker && result.Problem.Estimated.All(free => result.TermWeights[free.Numerator] == 0);
        return (hasNeighbour || isOnBenchmark) && !result.IsExact;
    }
}
