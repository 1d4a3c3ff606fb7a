using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>What the index knows of one executed notebook.</summary>
internal sealed class ReportEntry(NotebookFile executed, Sheet sheet)
{
    public string Name { get; } = executed.Name;

    public string Title { get; } = NotebookPage.TitleOf(executed);

    public Provenance Provenance { get; } = executed.Provenance!;

    public IReadOnlyList<string> Tables { get; } = [.. executed.SavedTables.Select(table => table.Name).Distinct()];

    public IReadOnlyList<SavedFigure> Figures { get; } = SavedFigure.In(executed, sheet);

    public IReadOnlyList<LedgerEntry> Claims { get; } = [.. executed.Displayed<LedgerEntry>(Output.Claim)];

    public IReadOnlyList<StatedFinding> Findings { get; } = [.. executed.Displayed<StatedFinding>(Output.Finding)];

    /// <summary>The paths of its tables and figures in the output folder.</summary>
    public IEnumerable<string> Files => [.. Tables.SelectMany(TableFiles), .. Figures.SelectMany(figure => FigureFiles(figure.Name))];

    public string PageLink => $"{Uri.EscapeDataString(Name)}.html";

    /// <summary>The title as a link to the page, tagged if the run was quick.</summary>
    public string TitleHtml =>
        $"<a href=\"{PageLink}\">{Html.Text(Title)}</a>{(Provenance.Quick ? " <span class=\"tag\">quick</span>" : "")}";

    public string LinkTo(LedgerEntry claim) => $"{PageLink}#{claim.Anchor}";

    public static string[] TableFiles(string name) => [$"tables/{name}.csv", $"tables/{name}.tex"];

    public static string[] FigureFiles(string name) => [$"figures/{name}.svg", $"figures/{name}.pdf"];
}
