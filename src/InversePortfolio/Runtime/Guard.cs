using System.Globalization;
using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>Argument checks. Every one refuses NaN.</summary>
internal static class Guard
{
    public static double Finite(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) ? value : throw Refuse(name, "a finite number", value);

    public static double Positive(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) && value > 0 ? value : throw Refuse(name, "a finite number above 0", value);

    public static double NonNegative(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        double.IsFinite(value) && value >= 0 ? value : throw Refuse(name, "a finite number of at least 0", value);

    public static double Fraction(double value, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value > 0 && value < 1 ? value : throw Refuse(name, "strictly between 0 and 1", value);

    public static int AtLeast(int value, int minimum, [CallerArgumentExpression(nameof(value))] string name = "") =>
        value >= minimum ? value : throw Refuse(name, $"at least {minimum}", value);

    /// <summary>A private copy of <paramref name="values"/>, which must hold <paramref name="count"/> finite numbers.</summary>
    public static double[] Vector(IReadOnlyList<double> values, int count, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        if (values.Count != count)
        {
            throw new InputException($"{name} has {values.Count} values for {count} assets. Give one value per asset.");
        }

        double[] copy = [.. values];
        for (int i = 0; i < count; i++)
        {
            if (!double.IsFinite(copy[i]))
            {
                throw Refuse($"{name}[{i}]", "a finite number", copy[i]);
            }

            // Turns -0 into 0, since the solver reads signs.
            copy[i] += 0.0;
        }

        return copy;
    }

    /// <summary>A private copy of weights that sum to one.</summary>
    public static double[] Portfolio(IReadOnlyList<double> weights, int count, [CallerArgumentExpression(nameof(weights))] string name = "")
    {
        double[] copy = Vector(weights, count, name);
        double total = copy.Sum();
        return Math.Abs(total - 1) <= 1e-6 ? copy : throw new InputException(
            $"{name} sums to {total.ToString("G8", CultureInfo.InvariantCulture)}, not 1. " +
            "Give fractions of wealth: divide each weight by the total.");
    }

    /// <summary>A private row-major copy of a matrix of finite numbers.</summary>
    public static double[] Matrix(double[,] values, [CallerArgumentExpression(nameof(values))] string name = "")
    {
        int columns = values.GetLength(1);
        var copy = new double[values.Length];
        Buffer.BlockCopy(values, 0, copy, 0, copy.Length * sizeof(double));
        int bad = Array.FindIndex(copy, value => !double.IsFinite(value));
        return bad < 0 ? copy : throw Refuse($"{name}[{bad / columns}, {bad % columns}]", "a finite number", copy[bad]);
    }

    /// <summary>A number as messages show it, whatever the user's culture.</summary>
    public static string Show(double value) => value.ToString("G4", CultureInfo.InvariantCulture);

    /// <summary>A p-value in a sentence.</summary>
    public static string ShowPValue(double pValue) =>
        pValue < 0.001 ? "p < 0.001" : pValue > 0.999 ? "p > 0.999" : $"p = {Show(Math.Round(pValue, 3))}";

    private static InputException Refuse(string name, string expected, double value) =>
        new($"{name} must be {expected}, but is {Show(value)}.");
}
