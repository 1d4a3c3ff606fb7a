using System.Text.RegularExpressions;

namespace InversePortfolio.Interactive;

/// <summary>The name under which a table or a figure is saved. It is safe as a file's name, in a link and in LaTeX.</summary>
internal static partial class SavedName
{
    public const string Advice = "Use letters, digits, hyphens and underscores.";

    public static bool IsValid(string name) => Pattern().IsMatch(name);

    /// <summary>Where a program with no kernel saves a file: where <c>invport run</c> would by default.</summary>
    public static string InProgram(string folder, string file) => Path.Combine("out", folder, file);

    [GeneratedRegex(@"^[A-Za-z0-9][A-Za-z0-9_-]{0,99}\z")]
    private static partial Regex Pattern();
}
