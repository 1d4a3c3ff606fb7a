namespace InversePortfolio.Cli;

/// <summary>What the command line changes in the notebooks' parameters.</summary>
/// <param name="Settings">The text of each <c>--set</c>, by name.</param>
/// <param name="Quick">Sets <c>quick</c> in the notebooks that have it.</param>
/// <param name="Download">Sets <c>download</c> in the notebooks that have it.</param>
/// <param name="Folder">Where the user stands, and so where relative paths start.</param>
internal sealed record Overrides(IReadOnlyDictionary<string, string> Settings, bool Quick, bool Download, string Folder)
{
    public const string QuickName = "quick", DownloadName = "download";

    public static Overrides Parse(IEnumerable<string> assignments, bool quick, bool download, string folder)
    {
        var settings = new Dictionary<string, string>();
        foreach (string assignment in assignments)
        {
            if (assignment.Split('=', 2) is not [{ Length: > 0 } name, var value])
            {
                throw new InputException($"--set {assignment} is not of the form NAME=VALUE. Write, for example, --set seed=7.");
            }

            if (name is QuickName or DownloadName)
            {
                throw new InputException($"`{name}` has its own flag. Write --{name} instead of --set {assignment}.");
            }

            if (!settings.TryAdd(name, value))
            {
                throw new InputException($"--set gives `{name}` twice. Give it once; separate a list's items with commas.");
            }
        }

        return new Overrides(settings, quick, download, folder);
    }

    public bool TurnsOn(string name) => (Quick && name is QuickName) || (Download && name is DownloadName);

    public bool Changes(string name) => TurnsOn(name) || Settings.ContainsKey(name);

    /// <summary>Refuses a setting that none of the notebooks declares: it is most likely misspelt.</summary>
    public void CheckAllUsed(IEnumerable<string> declared)
    {
        string[] known = [.. declared.Except([QuickName, DownloadName])];
        if (Settings.Keys.Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"--set {unknown}: no notebook of this run has that parameter. "
                + (known.Length > 0
                    ? $"Choose from {string.Join(", ", known)}."
                    : "Declare it in a cell whose first line is `// parameters`."));
        }
    }
}
