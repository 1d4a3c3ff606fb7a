namespace InversePortfolio.Data;

/// <summary>Sizes beyond which input is refused at once, instead of exhausting memory later.</summary>
internal static class Limits
{
    public const long FileBytes = 200_000_000;
    public const long UnpackedBytes = 500_000_000;
    public const int Rows = 5_000_000;
    public const int Columns = 16_384;
    public const int Files = 50_000;
    public const int Assets = 100_000;
    public const int Cells = 20_000_000;

    /// <summary>Of a data set, most of whose rows are passed over.</summary>
    public const int ScannedRows = 50_000_000;

    /// <summary>In one filing, which is held as a tree. A 13F has about 25 for each entry.</summary>
    public const int Tags = 5_000_000;

    /// <summary>Of all filings together.</summary>
    public const int Entries = 1_000_000;

    /// <summary>Over all decisions: 2 GB of doubles.</summary>
    public const long MarketEntries = 250_000_000;

    public static void Require(string source, long count, long limit, string noun)
    {
        if (count > limit)
        {
            string size = noun == "byte" ? $"{limit / 1_000_000} MB" : Phrase.Count(limit, noun);
            throw new InputException(
                $"{source} is over the limit of {size}. Keep only the assets and dates that you need or, from Parquet or the SEC's data " +
                "sets, take some investors with --investor (ReadOptions.Investors).");
        }
    }
}
