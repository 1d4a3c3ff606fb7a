namespace InversePortfolio;

/// <summary>
/// A profile can stumble on a lower minimum than the search found. Where the search met several, the profiles are therefore followed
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
        for (int move = 0; move < MostMoves && HasNeighbours(result); move++)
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

    private static bool HasNeighbours(SearchResult result)
    {
        if (!result.IsLeastLoss || result.Problem.Plan.IsCostly || result.OtherMinima.Count < 2)
        {
            return false;
        }

        double least = result.OtherMinima.Min(minimum => minimum.Loss);
        double variance = least / Math.Max(1, result.Problem.NoisyWeights);
        return result.OtherMinima.Any(other => (other.Loss - least) / variance is > Distinct and < Close) && !result.IsExact;
    }
}
