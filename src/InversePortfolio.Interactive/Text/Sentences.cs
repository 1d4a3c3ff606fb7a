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

    /// <summary>Such as "6.00 (95% interval 5.98 to 6.02)". The level is named only if it is given.</summary>
    public static string Figure(ParameterEstimate figure, double? level, string unit = "")
    {
        double estimate = figure.Estimate.GetValueOrDefault();
        if (figure.Length <= Tolerance.Input * (1 + Math.Abs(estimate)))
        {
            return Numbers.Show(Math.Round(estimate, 9)) + unit;
        }

        string format = FormatOf(figure);
        string named = level is double confidence ? $"{confidence.ToString("0.#%", Numbers.Culture)} interval " : "";
        return $"{Numbers.WithoutNegativeZero(estimate, format)}{unit} ({named}{Range(figure)})";
    }

    /// <summary>Such as "0.2 to 0.5", or "0.2 or more".</summary>
    public static string Range(ParameterEstimate figure)
    {
        string Digits(double value) => Numbers.WithoutNegativeZero(value, FormatOf(figure));
        return (double.IsFinite(figure.Lower), double.IsFinite(figure.Upper)) switch
        {
            (true, true) => $"{Digits(figure.Lower)} to {Digits(figure.Upper)}",
            (true, false) => $"{Digits(figure.Lower)} or more",
            (false, true) => $"{Digits(figure.Upper)} or less",
            _ => "any value",
        };
    }

    /// <summary>One digit fewer than a journal's table has.</summary>
    public static string FormatOf(params IReadOnlyList<ParameterEstimate> figures) => $"N{Math.Max(0, Numbers.DecimalsFor(figures) - 1)}";

    [GeneratedRegex(@"(?<![\w.])\d(\.\d+)?(E[+-]\d\d|e-\d)\b")]
    private static partial Regex Scientific();
}
