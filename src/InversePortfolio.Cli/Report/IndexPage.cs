using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>The report's first page: the ledger, then each notebook with its tables.</summary>
internal static class IndexPage
{
    private const string Title = "InversePortfolio: replication report";

    public static string Render(IReadOnlyList<ReportEntry> notebooks) => PageFrame.Wrap(Title, $"""
        <main class="wide">
        <h1>{Title}</h1>
        <p class="provenance">Cha, Pham, Vo, Cho and Lee, <i>Inverse Portfolio Optimization with Synthetic Investor Data</i></p>
        {(notebooks.Any(notebook => notebook.Provenance.Quick) ? $"<p class=\"quick\"><b>{Provenance.QuickNotice}</b></p>" : "")}
        <h2 id="ledger">Replication ledger</h2>
        {Ledger.ToHtml(notebooks)}
        <h2 id="notebooks">Notebooks and tables</h2>
        <div class="rows"><table class="ledger">
        <thead><tr><th>Page</th><th>Executed notebook</th><th>Tables</th><th>Run</th></tr></thead>
        <tbody>
        {string.Join('\n', notebooks.Select(Row))}
        </tbody></table></div>
        </main>
        """);

    private static string Row(ReportEntry notebook) => $"""
        <tr><td>{notebook.TitleHtml}</td>
        <td><a href="{Uri.EscapeDataString(notebook.Name)}.ipynb" download>{Html.Text(notebook.Name)}.ipynb</a></td>
        <td>{string.Join("<br>", notebook.Tables.Select(TableLinks))}</td>
        <td class="provenance">{Html.Text($"{notebook.Provenance.Build}, seed {notebook.Provenance.Seed ?? "none"}")}</td></tr>
        """;

    private static string TableLinks(string name) => $"{name} (<a href=\"tables/{name}.csv\">CSV</a>, <a href=\"tables/{name}.tex\">LaTeX</a>)";
}
