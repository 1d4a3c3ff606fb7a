namespace InversePortfolio.Cli;

/// <summary>Makes a path typed in <c>--set</c> absolute, because a notebook runs in its own folder and not where the user stands.</summary>
/// <param name="userFolder">Where the user stands.</param>
/// <param name="notebookFolder">Where the notebook runs.</param>
/// <param name="defaultText">The parameter's default, which tells whether it holds a path.</param>
/// <param name="folders">Receives the folder of each path resolved.</param>
internal sealed class PathSettings(string userFolder, string notebookFolder, string? defaultText, ICollection<string> folders)
{
    private static readonly string[] DataExtensions = [".csv", ".tsv", ".txt", ".xlsx", ".xls", ".json"];

    /// <summary>The full path if the text is a path, and otherwise the text.</summary>
    public string Resolve(string text)
    {
        if (text is "")
        {
            return text;
        }

        // A shell leaves the ~ of NAME=~/file as it is.
        string expanded = text.StartsWith("~/", StringComparison.Ordinal)
            ? Environment.GetFolderPath(Environment.SpecialFolder.UserProfile) + text[1..]
            : text;
        string full = Path.TrimEndingDirectorySeparator(Path.GetFullPath(expanded, userFolder));
        bool isPath = Path.IsPathRooted(expanded) || LooksLikePath(text, userFolder)
            || (string.IsNullOrEmpty(defaultText) ? Path.Exists(full) : LooksLikePath(defaultText, notebookFolder));
        if (!isPath)
        {
            return text;
        }

        folders.Add(Path.GetDirectoryName(full) ?? full);
        return full;
    }

    // A bare word is not taken for a path merely because a folder has that name.
    private static bool LooksLikePath(string text, string from) =>
        DataExtensions.Contains(Path.GetExtension(text), StringComparer.OrdinalIgnoreCase)
        || text.StartsWith("../", StringComparison.Ordinal)
        || text.StartsWith("./", StringComparison.Ordinal)
        || (text.IndexOfAny(['/', '\\', '.']) >= 0 && Path.Exists(Path.Combine(from, text)));
}
