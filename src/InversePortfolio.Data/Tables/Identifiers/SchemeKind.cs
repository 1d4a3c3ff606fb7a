namespace InversePortfolio.Data;

/// <summary>What an identifier pins down, from the surest kind to the least sure.</summary>
internal enum SchemeKind
{
    /// <summary>One security, and never another.</summary>
    Code,

    /// <summary>One security at a time. It may change, or pass to another company.</summary>
    Ticker,

    /// <summary>A company, which may have issued several securities.</summary>
    Company,

    /// <summary>Free text.</summary>
    Name,
}
