namespace InversePortfolio.Interactive;

/// <summary>The theme's colours: Okabe and Ito's palette for colour-blind readers, then three of Paul Tol's, then the neutrals.</summary>
public enum Colour
{
    /// <summary>Risk aversion, least squares, cost shocks.</summary>
    Blue,

    /// <summary>Trading cost, the KKT estimator, volatility shocks.</summary>
    Orange,

    /// <summary>ESG penalty, grid search.</summary>
    Green,

    /// <summary>Vermilion.</summary>
    Red,

    /// <summary>Reddish purple.</summary>
    Purple,

    /// <summary>Sky blue.</summary>
    Sky,

    /// <summary>Dark blue.</summary>
    Indigo,

    /// <summary>Dark yellow.</summary>
    Olive,

    /// <summary>Dark red.</summary>
    Wine,

    /// <summary>The paper's published values.</summary>
    Grey,

    /// <summary>The truth.</summary>
    Black,
}
