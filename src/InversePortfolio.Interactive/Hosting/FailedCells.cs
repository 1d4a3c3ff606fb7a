namespace InversePortfolio.Interactive;

/// <summary>
/// Knows which values a failed cell has left out of date. VS Code's Run All goes on after a failure, and later cells would
/// otherwise show results from the previous run's values as if they came from the new ones.
/// </summary>
internal sealed class FailedCells
{
    private const int LongestQuote = 50;

    /// <summary>Each name that was not renewed, with the first line of the failed cell that is to blame.</summary>
    private readonly Dictionary<string, (string Culprit, bool WasDeclared)> stale = [];

    /// <summary>Each name, with those that its cell read.</summary>
    private readonly Dictionary<string, HashSet<string>> sources = [];

    /// <summary>Why the cell must not run, or null if it may. What a refused cell would have set is out of date in its turn.</summary>
    public string? Refusal(CellNames cell)
    {
        // A corrected `x = x with { ... }` may read the value that its failed attempt left alone.
        HashSet<string> seen = [.. cell.Assigned.Where(name => stale.TryGetValue(name, out var cause) && !cause.WasDeclared)];
        foreach (string name in cell.Read)
        {
            if (CulpritBehind(name, seen) is { } culprit)
            {
                MarkStale(cell, culprit);
                return $"Not run: `{name}` is out of date, because the cell that starts `{culprit}` failed. " +
                    "Mend that cell, then run it and the cells below it.";
            }
        }

        return null;
    }

    public void Failed(CellNames cell, string code)
    {
        string first = code.Trim().Split('\n')[0].Trim();
        MarkStale(cell, first.Length > LongestQuote ? first[..LongestQuote] + "…" : first);
    }

    public void Succeeded(CellNames cell)
    {
        foreach (string name in cell.Declared.Concat(cell.Assigned))
        {
            stale.Remove(name);
            sources[name] = cell.Read;
        }
    }

    private string? CulpritBehind(string name, HashSet<string> seen)
    {
        if (!seen.Add(name))
        {
            return null;
        }

        return stale.TryGetValue(name, out var cause)
            ? cause.Culprit
            : sources.GetValueOrDefault(name)?.Select(source => CulpritBehind(source, seen)).FirstOrDefault(found => found is not null);
    }

    private void MarkStale(CellNames cell, string culprit)
    {
        foreach (string name in cell.Declared)
        {
            stale[name] = (culprit, WasDeclared: true);
        }

        foreach (string name in cell.Assigned)
        {
            stale.TryAdd(name, (culprit, WasDeclared: false));
        }
    }
}
