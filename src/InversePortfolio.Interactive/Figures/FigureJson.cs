using System.Net;
using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using OxyPlot;

namespace InversePortfolio.Interactive;

/// <summary>Reads the values in a Plotly figure. Whatever is absent, or of another kind, is null or empty.</summary>
internal static partial class FigureJson
{
    private const string Plain = "0123456789−-", Raised = "⁰¹²³⁴⁵⁶⁷⁸⁹⁻⁻";

    /// <summary>The node at a path such as <c>marker.line.width</c>.</summary>
    public static JsonNode? At(this JsonNode? node, string path) =>
        path.Split('.').Aggregate(node, (parent, name) => (parent as JsonObject)?[name]);

    public static JsonNode?[] Items(this JsonNode? node, string path) => node.At(path) is JsonArray items ? [.. items] : [];

    public static double? Number(this JsonNode? node) => node?.GetValueKind() is JsonValueKind.Number ? node.GetValue<double>() : null;

    public static double? Number(this JsonNode? node, string path) => node.At(path).Number();

    /// <summary>A list of numbers, with NaN for a gap.</summary>
    public static double[] Values(this JsonNode? node, string path) =>
        Array.ConvertAll(node.Items(path), item => item.Number() ?? double.NaN);

    public static string? Word(this JsonNode? node, string path) => node.At(path) is JsonValue value ? value.ToString() : null;

    public static bool Denies(this JsonNode? node, string path) => node.Word(path) is "false";

    /// <summary>Plotly's marked-up text as it reads.</summary>
    public static string Text(this JsonNode? node)
    {
        string marked = node is JsonValue ? node.ToString().Replace("<br>", "\n", StringComparison.Ordinal) : "";
        string raised =
            Superscript().Replace(marked, power => string.Concat(power.Groups[1].Value.Select(digit => Raised[Plain.IndexOf(digit)])));
        return WebUtility.HtmlDecode(Tag().Replace(raised, ""));
    }

    public static string Text(this JsonNode? node, string path) => node.At(path).Text();

    public static OxyColor? Colour(this JsonNode? node, string path) => ParseColour(node.Word(path));

    /// <summary>Reads <c>#rrggbb</c>, <c>rgb(...)</c>, <c>rgba(...)</c> or a colour's name.</summary>
    public static OxyColor? ParseColour(string? css)
    {
        if (css is null || HexColour().IsMatch(css))
        {
            return css is null ? null : OxyColor.Parse(css);
        }

        if (FunctionalColour().Match(css.Replace(" ", "", StringComparison.Ordinal)) is not { Success: true } parts)
        {
            var named = System.Drawing.Color.FromName(css);
            return named.IsKnownColor ? OxyColor.FromArgb(named.A, named.R, named.G, named.B) : null;
        }

        byte Part(int group, double scale) =>
            parts.Groups[group].Success
                ? byte.CreateSaturating(Math.Round(scale * double.Parse(parts.Groups[group].Value, Numbers.Culture)))
                : byte.MaxValue;
        return OxyColor.FromArgb(Part(4, byte.MaxValue), Part(1, 1), Part(2, 1), Part(3, 1));
    }

    [GeneratedRegex("<sup>([0-9−-]+)</sup>")]
    private static partial Regex Superscript();

    [GeneratedRegex("</?(?:b|i|em|sub|sup|span|a)\\b[^>]*>")]
    private static partial Regex Tag();

    [GeneratedRegex("^#[0-9a-fA-F]{6}$")]
    private static partial Regex HexColour();

    [GeneratedRegex(@"^rgba?\(([0-9]+),([0-9]+),([0-9]+)(?:,([0-9]*\.?[0-9]+))?\)$")]
    private static partial Regex FunctionalColour();
}
