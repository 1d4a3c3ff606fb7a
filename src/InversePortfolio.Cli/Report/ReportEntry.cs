using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>What the index knows of one executed notebook.</summary>
internal sealed record ReportEntry(
    string Name, string Title, Provenance Provenance, IReadOnlyList<string> Tables, IReadOnlyList<LedgerEntry> Claims)
{
    public string PageLink => $"{Uri.EscapeDataString(Name)}.html";

    /// <summary>The title as a link to the page, tagged if the run was quick.</summary>
    public string TitleHtml => $"<a href=\"{PageLink}\">{Html.Text(Title)}</a>{(Provenance.Quick ? " <span class=\"tag\">quick</span>" : "")}";

    public static ReportEntry Of(NotebookFile executed) => new(
        executed.Name,
        NotebookPage.TitleOf(executed),
        executed.Provenance!,
        [.. executed.Displayed<SavedTable>(Output.SavedTable).Select(table => table.Name).Where(Table.IsFileName).Distinct()],
        [.. executed.Displayed<LedgerEntry>(Output.Claim)]);
}
