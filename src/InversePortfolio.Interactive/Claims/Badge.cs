namespace InversePortfolio.Interactive;

/// <summary>A verdict on a background of its own, so that its contrast is the same on a light theme and a dark one.</summary>
internal static class Badge
{
    private const string Depends = "depends";

    /// <summary>The four kinds of verdict, in the order that a tally gives them.</summary>
    public static IReadOnlyList<string> Kinds { get; } =
        [$"{Verdict.Reproduced}", $"{Verdict.NotReproduced}", Depends, $"{Verdict.Inconclusive}"];

    /// <summary>The verdict without the choice that it depends on.</summary>
    public static string KindOf(string verdict) => Kinds.Contains(verdict) ? verdict : Depends;

    public static string ColourOf(string verdict) =>
        Kinds.Zip(["#007a59", "#b34700", "#0068a3", "#636c76"]).First(kind => kind.First == KindOf(verdict)).Second;

    /// <summary>The style and colour of a border.</summary>
    public static string LineOf(string verdict, bool isFragile) => $"{(isFragile ? "dashed" : "solid")} {ColourOf(verdict)}";

    /// <summary>A fragile verdict is hollow, with a broken outline, and says so.</summary>
    public static string Of(string verdict, bool isFragile = false)
    {
        string kind = KindOf(verdict), colour = ColourOf(verdict);
        string paint = isFragile ? $"background-color:#fff;color:{colour}" : $"background-color:{colour};color:#fff";
        string style =
            $"{paint};border:1px {LineOf(verdict, isFragile)};padding:0 .4em;border-radius:4px;white-space:nowrap;font-weight:600";
        string label = isFragile ? $"{kind}, fragile" : kind;
        return $"<span class=\"verdict\"><span style=\"{style}\">{label}</span>{Html.Text(verdict[kind.Length..])}</span>";
    }
}
