using System.Globalization;

namespace InversePortfolio.Interactive;

/// <summary>Numbers as a reader wants them: a few digits, written the same way on every machine.</summary>
internal static class Numbers
{
    private const double SmallestPlain = 1e-5, LargestPlain = 1e9;
    private const int MostDecimals = 9;

    /// <summary>The invariant culture, but with <c>95%</c> for <c>95 %</c>.</summary>
    public static CultureInfo Culture { get; } = CreateCulture();

    /// <summary>Rounds to significant digits, never dropping one before the point.</summary>
    public static string Show(double value, int digits = 4) => value switch
    {
        double.NaN => "n/a",
        double.PositiveInfinity => "∞",
        double.NegativeInfinity => "-∞",
        0 => "0",
        _ when !IsPlain(value) => value.ToString("0.0#e0", Culture),
        _ => value.ToString("0." + new string('#', Decimals(value, digits)), Culture),
    };

    /// <summary>One format for a column: the same decimals throughout, unless its values differ too much in size.</summary>
    public static Func<double, string> ForColumn(IEnumerable<double> values)
    {
        double[] sizes = [.. values.Where(value => double.IsFinite(value) && IsPlain(value)).Select(Math.Abs).Order()];
        if (sizes.Length == 0 || sizes[^1] > 2000 * sizes[0])
        {
            return value => IsPlain(value) ? value.ToString($"F{Decimals(value, 3)}", Culture) : Show(value);
        }

        int wanted = Math.Max(Math.Max(Decimals(sizes[sizes.Length / 2], 3), Decimals(sizes[0], 2)), Math.Min(2, Decimals(sizes[^1], 4)));
        int decimals = Enumerable.Range(0, wanted).FirstOrDefault(fewer => sizes.All(size => IsRound(size, fewer)), wanted);
        return value => value == 0 || IsPlain(value) ? (value + 0.0).ToString($"F{decimals}", Culture) : Show(value);
    }

    /// <summary>The format of errors in weights of about this size. A fund of many stocks has small weights, and so small errors.</summary>
    public static string WeightError(double typical) => typical is > Tolerance.Input and < 1e-3 ? "P4" : "P2";

    /// <summary>One format for all of these values, with three digits of the median one.</summary>
    public static string SharedFormat(IEnumerable<double> values) =>
        values.Where(IsPlain).Select(Math.Abs).Order().ToArray() is { Length: > 0 } sizes
            ? $"N{Decimals(sizes[sizes.Length / 2], 3)}"
            : "N0";

    /// <summary>
    /// The decimals that estimates can share: two digits of the smallest error or, with none, three of the smallest figure.
    /// </summary>
    public static int DecimalsFor(IReadOnlyList<ParameterEstimate> estimates)
    {
        static bool IsSize(double size) => size is > Tolerance.Solved and < double.PositiveInfinity;
        static int For(ParameterEstimate one)
        {
            double error = one.StandardError ?? one.Length / 4;
            double[] figures = one.Estimate is double value ? [value] : [one.Lower, one.Upper];
            return one.Estimate is double estimate && IsSize(error) && error > Tolerance.Input * Math.Abs(estimate)
                ? Decimals(error, 2)
                : figures.Select(Math.Abs).Where(IsSize).Select(size => Decimals(size, 3)).DefaultIfEmpty(0).Max();
        }

        return Math.Min(MostDecimals, estimates.Select(For).DefaultIfEmpty(0).Max());
    }

    /// <summary>A number in a .NET format, with no minus sign if it rounds to 0.</summary>
    public static string WithoutNegativeZero(double value, string format)
    {
        string zero = 0.0.ToString(format, Culture);
        return Math.Abs(value).ToString(format, Culture) == zero ? zero : value.ToString(format, Culture);
    }

    /// <summary>
    /// A figure, already <paramref name="rounded"/>, with its standard error in the same notation and to the same decimals.
    /// </summary>
    public static string WithError(string rounded, Measured figure)
    {
        (double value, double error) = (figure.Value, figure.StandardError);
        if (!double.IsFinite(value) || !double.IsFinite(error))
        {
            return rounded;
        }

        // An error too small for those decimals gets more: it must not read as none.
        int decimals = Math.Max(rounded.Contains('.') ? rounded.Length - rounded.IndexOf('.') - 1 : 0, error > 0 ? Decimals(error, 1) : 0);
        bool isScientific = rounded.Contains('e') || decimals > MostDecimals;
        return $"{rounded} ± {error.ToString(error == 0 && isScientific ? "0" : isScientific ? "0.0e0" : $"F{decimals}", Culture)}";
    }

    /// <summary>The value of any built-in number type or of a <see cref="Measured"/>, or null for anything else.</summary>
    public static double? AsDouble(object? value) => value switch
    {
        Measured figure => figure.Value,
        double or float or decimal or int or long or short or byte or uint or ulong => Convert.ToDouble(value, Culture),
        _ => null,
    };

    /// <summary>Text for a value that needs no rounding. Dates are ISO dates.</summary>
    public static string Label(object? value) => value switch
    {
        DateOnly date => date.ToString("O", Culture),
        DateTime instant => instant.ToString(instant.TimeOfDay == TimeSpan.Zero ? "yyyy-MM-dd" : "yyyy-MM-dd HH:mm:ss", Culture),
        _ => Convert.ToString(value, Culture) ?? "",
    };

    private static bool IsPlain(double value) => Math.Abs(value) is >= SmallestPlain and < LargestPlain;

    private static bool IsRound(double value, int decimals) => Math.Abs(Math.Round(value, decimals) - value) <= 1e-12 * value;

    private static int Decimals(double value, int digits) => Math.Max(0, digits - 1 - (int)Math.Floor(Math.Log10(Math.Abs(value))));

    private static CultureInfo CreateCulture()
    {
        var culture = (CultureInfo)CultureInfo.InvariantCulture.Clone();
        culture.NumberFormat.PercentPositivePattern = 1;
        culture.NumberFormat.PercentNegativePattern = 1;
        return CultureInfo.ReadOnly(culture);
    }
}
