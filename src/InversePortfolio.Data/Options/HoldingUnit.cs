namespace InversePortfolio.Data;

/// <summary>How holdings are written.</summary>
public enum HoldingUnit
{
    /// <summary>Each row sums to 1.</summary>
    Fractions,

    /// <summary>Each row sums to 100.</summary>
    Percents,

    /// <summary>Amounts of one currency. Each row is divided by its sum.</summary>
    Values,
}
