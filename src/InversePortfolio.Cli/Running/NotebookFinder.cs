namespace InversePortfolio.Cli;

/// <summary>Turns the names on a command line into notebook files.</summary>
internal static class NotebookFinder
{
    public static IReadOnlyList<string> Find(IReadOnlyList<string> names, string here)
    {
        if (names.Count > 0)
        {
            return [.. names.SelectMany(name => Resolve(name, here)).DistinctBy(Path.GetFullPath)];
        }

        return Nearest(here) is { Length: > 0 } all ? all : throw new InputException(
            "There is no notebooks/ folder here or above. Name a notebook, or lay out a working copy with `invport new DIR`.");
    }

    private static string[] Resolve(string name, string here)
    {
        if (File.Exists(name))
        {
            return [name];
        }

        if (name.StartsWith('-'))
        {
            throw new InputException($"`run` has no option {name}. See `invport run --help`.");
        }

        if (Directory.Exists(name))
        {
            return In(name) is { Length: > 0 } inside ? inside : throw new InputException($"The folder {name} holds no .ipynb file.");
        }

        string[] known = Nearest(here);
        string[] matches = Array.FindAll(known, path => Path.GetFileName(path).StartsWith(name, StringComparison.OrdinalIgnoreCase));
        string choices = string.Join(", ", (matches.Length > 0 ? matches : known).Select(Path.GetFileNameWithoutExtension));
        return matches.Length switch
        {
            1 => matches,
            0 => throw new InputException(
                $"There is no notebook {name}. Give a file's path{(known.Length > 0 ? $", or one of {choices}" : "")}."),
            _ => throw new InputException($"'{name}' could be any of {choices}. Give more of the name."),
        };
    }

    // Above the user first, then above the program, which finds a checkout's own notebooks from anywhere.
    private static string[] Nearest(string here) =>
        Ancestors(here)
            .Concat(Ancestors(AppContext.BaseDirectory).Where(folder => File.Exists(Path.Combine(folder, "InversePortfolio.sln"))))
            .Select(folder => Path.Combine(folder, "notebooks"))
            .Where(folder => File.Exists(Path.Combine(folder, "setup.dib")))
            .Select(folder => In(Path.GetRelativePath(here, folder)))
            .FirstOrDefault([]);

    private static string[] In(string folder) => [.. Directory.GetFiles(folder, "*.ipynb").Order(StringComparer.Ordinal)];

    private static IEnumerable<string> Ancestors(string path)
    {
        for (var folder = new DirectoryInfo(path); folder is not null; folder = folder.Parent)
        {
            yield return folder.FullName;
        }
    }
}
