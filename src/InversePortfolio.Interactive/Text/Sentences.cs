using System.Text.RegularExpressions;

namespace InversePortfolio.Interactive;

/// <summary>Estimates and the engine's sentences, as a page words them.</summary>
internal static partial class Sentences
{
    /// <summary>Up to the first full stop.</summary>
    public static string First(string text) =>
        text.IndexOf(". ", StringComparison.Ordinal) is >= 0 and int stop ? text[..(stop + 1)] : text;

    /// <summary>A sentence with each number like 2.968E+04 written out.</summary>
    public static string Readable(string text) =>
        Scientific().Replace(text, number =>
            double.Parse(number.Value, Numbers.Culture).ToString("#,0.############", Numbers.Culture));

    public static Prose Shown(string text) => $"{Readable(text)}";

    /// <summary>Such as "6.002 (95% interval 5.965 to 6.039)", with a table's digits. The level is named if it is given.</summary>
    public static string Figure(ParameterEstimate figure, double? level, string unit = "")
    {
        double estimate = figure.Estimate.GetValueOrDefault();
        string named = level is double confidence ? $"{confidence.ToString("0.#%", Numbers.Culture)} interval " : "";
        bool isExact = figure.Length <= Tolerance.Input * (1 + Math.Abs(estimate));
        return Digits(estimate) + unit + (isExact ? "" : $" ({named}{Range(figure)})");
    }

    /// <summary>Such as "0.2 to 0.5", or "0.2 or more".</summary>
    public static string Range(ParameterEstimate figure) => (double.IsFinite(figure.Lower), double.IsFinite(figure.Upper)) switch
    {
        (true, true) => $"{Digits(figure.Lower)} to {Digits(figure.Upper)}",
        (true, false) => $"{Digits(figure.Lower)} or more",
        (false, true) => $"{Digits(figure.Upper)} or less",
        _ => "any value",
    };

    // An exact zero comes out of the arithmetic as something like 1e-16.
    private static string Digits(double value) => Numbers.Show(Math.Round(value, 12));

    [GeneratedRegex(@"(?<![\w.])\d(\.\d+)?(E[+-]\d\d|e-\d)\b")]
    private static partial Regex Scientific();
}
