using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Knows the outputs in a folder that has no <see cref="WrittenFiles"/> record by the executed notebooks beside them.</summary>
internal sealed class UnlistedOutputs(string folder, IReadOnlyList<NotebookFile> executed)
{
    private readonly ReportEntry[] entries = [.. executed.Select(notebook => new ReportEntry(notebook, Sheet.Default))];

    /// <summary>A table must still be as its notebook saved it. Each version draws figures differently, so those go by name.</summary>
    public bool Contains(string relative) => Path.GetExtension(relative) switch
    {
        ".html" => PageFrame.IsPage(Path.Combine(folder, relative)),
        _ when relative is PageList.Name => TextOf(relative).StartsWith(PageList.Opening, StringComparison.Ordinal),
        _ when Ledger.Files.Contains(relative) => executed.Count > 0 && Ledger.IsWritten(TextOf(relative)),
        ".csv" or ".tex" when relative.StartsWith("tables/", StringComparison.Ordinal) => IsSavedTable(relative),
        ".svg" or ".pdf" => entries.Any(entry => entry.Files.Contains(relative)),
        _ => executed.Any(notebook => relative == $"{notebook.Name}.ipynb" || Relocation.Refers(notebook, relative)),
    };

    private bool IsSavedTable(string relative) => executed
        .SelectMany(notebook => notebook.SavedTables)
        .Where(table => table.Name == Path.GetFileNameWithoutExtension(relative))
        .Any(table => new[] { table.Csv, table.Latex }.Any(text => text.ReplaceLineEndings("\n") == TextOf(relative)));

    private string TextOf(string relative) => File.ReadAllText(Path.Combine(folder, relative)).ReplaceLineEndings("\n");
}
