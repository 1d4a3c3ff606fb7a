using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>What the index knows of one executed notebook.</summary>
internal sealed record ReportEntry(
    string Name, string Title, Provenance Provenance, IReadOnlyList<string> Tables, IReadOnlyList<LedgerEntry> Claims)
{
    public string PageLink => $"{Uri.EscapeDataString(Name)}.html";

    public static ReportEntry Of(NotebookFile executed) => new(
        executed.Name,
        NotebookPage.TitleOf(executed),
        executed.Provenance!,
        [.. executed.Displayed<SavedTable>(Output.SavedTable).Select(table => table.Name).Where(Table.IsFileName).Distinct()],
        [.. executed.Displayed<LedgerEntry>(Output.Claim)]);
}
