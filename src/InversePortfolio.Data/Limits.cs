namespace InversePortfolio.Data;

/// <summary>Sizes beyond which input is refused at once, instead of exhausting memory later.</summary>
internal static class Limits
{
    public const long FileBytes = 200_000_000;
    public const long UnpackedBytes = 500_000_000;
    public const int Rows = 2_000_000;
    public const int Columns = 16_384;
    public const int Files = 50_000;
    public const int Assets = 5_000;

    /// <summary>In a vendor's list of scores, most of which nobody holds.</summary>
    public const int RatedAssets = 100_000;

    public const int Cells = 20_000_000;

    /// <summary>Over all decisions: 2 GB of doubles.</summary>
    public const long MarketEntries = 250_000_000;

    public static void Require(string source, long count, long limit, string noun)
    {
        if (count > limit)
        {
            throw new InputException(
                $"{source} is over the limit of {Phrase.Count(limit, noun)}. Keep only the assets and dates that you need.");
        }
    }
}
