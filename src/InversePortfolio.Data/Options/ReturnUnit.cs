namespace InversePortfolio.Data;

/// <summary>How returns are written.</summary>
public enum ReturnUnit
{
    /// <summary>0.05 is a gain of 5%.</summary>
    Fractions,

    /// <summary>5 is a gain of 5%.</summary>
    Percents,
}
