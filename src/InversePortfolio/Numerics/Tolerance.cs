namespace InversePortfolio;

/// <summary>The sizes below which a difference does not count. Weights are of order 1, and anything else is scaled to that first.</summary>
internal static class Tolerance
{
    /// <summary>Keeps a divisor above 0, and changes no other number.</summary>
    public const double Underflow = 1e-300;

    /// <summary>The error that a few thousand operations can leave.</summary>
    public const double Rounding = 1e-12;

    /// <summary>The same in a sum of squares.</summary>
    public const double SquaredRounding = 1e-24;

    /// <summary>A pivot or eigenvalue this small has lost too many digits to be told from 0.</summary>
    public const double Singular = 1e-10;

    /// <summary>How closely a solver meets the optimality conditions, and so how far two equal optima may differ.</summary>
    public const double Solved = 1e-9;

    /// <summary>A squared distance between weights that only the solver's error can explain.</summary>
    public const double ZeroLoss = 1e-20;

    /// <summary>The precision of numbers that were typed or saved, which is far below any sampling error.</summary>
    public const double Input = 1e-6;
}
