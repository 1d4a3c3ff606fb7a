namespace InversePortfolio.Data;

/// <summary>What a match rests on, the strongest first.</summary>
internal enum Evidence
{
    Code,

    /// <summary>The very name that the market gives the asset.</summary>
    SameName,

    /// <summary>A code, if its leading zeros were dropped.</summary>
    PaddedCode,

    Ticker,

    /// <summary>A company's number, which all its securities share.</summary>
    Company,

    CompanyName,
}
