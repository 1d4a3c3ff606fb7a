namespace InversePortfolio.Data;

/// <summary>What a column of numbers in a list of positions measures, as far as its heading tells.</summary>
internal enum Measure
{
    Unknown,

    /// <summary>A cost, a gain, a benchmark's weight: anything that is not the holding.</summary>
    Aside,
    Weight,

    /// <summary>A weight by a less plain name, such as <c>% of Account</c>.</summary>
    Share,
    Value,

    /// <summary>Such as <c>Position</c> or <c>Amount</c>.</summary>
    MoneyOrShares,
    Shares,
    Price,
}
