namespace InversePortfolio.Interactive;

/// <summary>
/// Knows which values a failed cell has left out of date. Polyglot's Run All goes on after a failure, and later cells would
/// otherwise show results from the previous run's values as if they came from the new ones.
/// </summary>
internal sealed class FailedCells
{
    private readonly Dictionary<string, Cause> stale = [];

    /// <summary>Each name, with those that its cell read.</summary>
    private readonly Dictionary<string, HashSet<string>> sources = [];

    /// <summary>Why the cell must not run, or null if it may. What a refused cell would have set is out of date in its turn.</summary>
    public string? Refusal(CellNames cell)
    {
        HashSet<string> seen = [];
        foreach (string name in cell.Read)
        {
            if (CauseBehind(name, cell, seen) is { } cause)
            {
                MarkStale(cell, set: [], _ => cause);
                return $"Not run: `{name}` is out of date, because the cell that starts `{cause.Culprit}` failed. " +
                    "Mend that cell, then run it and the cells below it.";
            }
        }

        return null;
    }

    /// <summary>Records the names that a cell <paramref name="set"/>. If it failed, the rest of its names are out of date.</summary>
    public void Ran(CellNames cell, string[] set)
    {
        foreach (string name in set)
        {
            stale.Remove(name);
            sources[name] = [.. cell.Read, .. cell.MentionedBy(name)];
        }

        MarkStale(cell, set, name => new Cause(cell.Opening, name));
    }

    public void Clear() => stale.Clear();

    // A mended cell may read what came from the value that it replaces, and so may a corrected `x = x with { ... }`.
    private static bool Mends(CellNames cell, string name, Cause cause) =>
        cell.Declared.Contains(cause.Unset) || cell.Declared.Contains(name) || (cell.Assigned.Contains(name) && !cause.IsOfDeclaration);

    private Cause? CauseBehind(string name, CellNames cell, HashSet<string> seen)
    {
        if (!seen.Add(name))
        {
            return null;
        }

        return stale.TryGetValue(name, out Cause? cause) && !Mends(cell, name, cause)
            ? cause
            : sources.GetValueOrDefault(name)?.Select(source => CauseBehind(source, cell, seen)).FirstOrDefault(found => found is not null);
    }

    private void MarkStale(CellNames cell, string[] set, Func<string, Cause> causeOf)
    {
        // A cell that does not parse can seem to declare a library's name, which has no old value to guard against.
        foreach (string name in cell.Declared.Except(set).Where(name => cell.Parses || sources.ContainsKey(name)))
        {
            stale[name] = causeOf(name) with { IsOfDeclaration = true };
        }

        foreach (string name in cell.Assigned.Except(set))
        {
            stale.TryAdd(name, causeOf(name) with { IsOfDeclaration = false });
        }
    }

    /// <summary>How the failed cell starts, and the name that it left unset.</summary>
    private sealed record Cause(string Culprit, string Unset, bool IsOfDeclaration = false);
}
