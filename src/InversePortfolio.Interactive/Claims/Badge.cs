namespace InversePortfolio.Interactive;

/// <summary>A verdict in white on its own colour, so that its contrast is the same on a light theme and a dark one.</summary>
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

    public static string Of(string verdict)
    {
        string kind = KindOf(verdict);
        string style = $"background-color:{ColourOf(verdict)};color:#fff;" +
            "padding:.05em .45em;border-radius:4px;white-space:nowrap;font-weight:600";
        return $"<span class=\"verdict\"><span style=\"{style}\">{kind}</span>{Html.Text(verdict[kind.Length..])}</span>";
    }
}
