namespace InversePortfolio.Data;

/// <summary>What usually means that a file is wrong, and so stops the run, but may be true.</summary>
public enum Doubt
{
    /// <summary>A price moves as a split or a typing error would move it.</summary>
    SharpMoves,

    /// <summary>A price stands still to the end of the file, as a delisted stock's does.</summary>
    StillPrices,

    /// <summary>All scores jump at once, as they do when a vendor changes its scale.</summary>
    ScoreJumps,

    /// <summary>One ticker has two companies' names and codes, as if it had passed from one to the other.</summary>
    SharedTickers,

    /// <summary>One investor's assets are priced in several currencies, so that their returns leave out exchange rates.</summary>
    Currencies,
}
