namespace InversePortfolio.Data;

/// <summary>The character before a number's decimals.</summary>
public enum DecimalMark
{
    /// <summary>1,234.5</summary>
    Point,

    /// <summary>1.234,5</summary>
    Comma,
}
