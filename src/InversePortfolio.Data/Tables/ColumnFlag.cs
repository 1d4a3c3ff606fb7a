namespace InversePortfolio.Data;

/// <summary>
/// Spells <c>--column ROLE=NAME</c> in messages so that it can be pasted into a shell, and checks the names given with it.
/// </summary>
internal static class ColumnFlag
{
    private const int MostShown = 4;

    public static string For(string role, string heading)
    {
        string name = string.Concat(heading.Select(letter => char.IsControl(letter) ? ' ' : letter));
        bool plain = name.All(letter => char.IsLetterOrDigit(letter) || letter is '_' or '.' or '-' or '/');
        return plain ? $"--column {role}={name}" : $"--column {role}='{name.Replace("'", @"'\''", StringComparison.Ordinal)}'";
    }

    /// <summary>"--column value=a or --column value=b (ReadOptions.Columns)".</summary>
    public static string Choices(string role, IEnumerable<Column> columns)
    {
        string[] distinct = [.. columns.Select(column => column.Heading)
            .Where(heading => heading.Length > 0).Distinct(AssetNames.Comparer)];
        IEnumerable<string> offered = distinct.Length is 0 or > MostShown ? ["NAME"] : distinct;
        return $"{string.Join(" or ", offered.Select(heading => For(role, heading)))} (ReadOptions.Columns)";
    }

    /// <summary>A name may be meant for another file, so its absence is an error only once all have been read.</summary>
    public static void Account(IEnumerable<string> headings, ReadLog log)
    {
        log.Options.HeadingsSeen?.UnionWith(headings);
        foreach ((string role, string name) in log.Options.HeadingsSeen is null ? Absent(log.Options, headings) : [])
        {
            log.Note(NoteKind.Unused, $"no column is named {Phrase.Quote(name)}, so {For(role, name)} does not apply here.");
        }
    }

    /// <summary>Refuses a name that none of the files read with these options has.</summary>
    public static void RequireAllFound(ReadOptions options)
    {
        if (options.HeadingsSeen is { } seen && Absent(options, seen).FirstOrDefault() is ({ } role, { } name))
        {
            string headings = Phrase.Names(seen.Where(heading => heading.Length > 0));
            throw new InputException($"No file has a column {Phrase.Quote(name)}, which {For(role, name)} names. They have {headings}.");
        }
    }

    public static IEnumerable<(string Role, string Name)> Absent(ReadOptions options, IEnumerable<string> headings) => options.Columns.All
        .Where(given => !(given.Role is "investor" or "ignore" && given.Name is "title" or "file"))
        .Where(given => !headings.Any(heading => ColumnNames.Matches(given.Name, heading)));
}
