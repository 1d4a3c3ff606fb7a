using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>The report's first page: whether the paper is reproduced, the findings, the ledger, and each notebook with its files.</summary>
internal static class IndexPage
{
    private const string Title = "InversePortfolio: replication report";

    /// <param name="notebooks">The executed notebooks, in order.</param>
    /// <param name="exists">Whether the output folder has a file, given its path there.</param>
    public static string Render(IReadOnlyList<ReportEntry> notebooks, Func<string, bool> exists) => PageFrame.Wrap(Title, $"""
        <main class="wide">
        <h1>{Title}</h1>
        <p>A check of Cha, Pham, Vo, Cho and Lee, <i>Inverse Portfolio Optimization with Synthetic Investor Data</i>, which recovers an
        investor's risk aversion (rho), trading cost (tau) and ESG penalty (eta) from their portfolios.</p>
        {QuickNotice(notebooks)}
        {LedgerHtml.Answer(notebooks)}
        {Findings(notebooks)}
        <h2 id="ledger">Every claim of the paper</h2>
        {LedgerHtml.Claims(notebooks)}
        <h2 id="notebooks">Notebooks, tables and figures</h2>
        <table class="ledger files">
        <thead><tr><th>Page and executed notebook</th><th>Tables</th><th>Figures</th></tr></thead>
        <tbody>
        {string.Join('\n', notebooks.Select(notebook => Row(notebook, exists)))}
        </tbody></table>
        </main>
        """);

    private static string QuickNotice(IReadOnlyList<ReportEntry> notebooks)
    {
        string scope = notebooks.All(notebook => notebook.Provenance.Quick) ? "" : " This applies only to the pages tagged quick.";
        return notebooks.Any(notebook => notebook.Provenance.Quick) ? $"<p class=\"quick\"><b>{Provenance.QuickNotice}</b>{scope}</p>" : "";
    }

    private static string Findings(IReadOnlyList<ReportEntry> notebooks)
    {
        string[] findings = [.. notebooks.SelectMany(notebook => notebook.Findings, Finding)];
        return findings is [] ? "" : $"<h2 id=\"findings\">What we found</h2>\n{string.Join('\n', findings)}";
    }

    private static string Finding(ReportEntry notebook, StatedFinding finding) => $"""
        <section class="finding"><div>
        <h3>{Html.Text(finding.Headline)}</h3>
        {new MarkdownHtml().Render(finding.Detail, allowHtml: false)}
        <p class="provenance">Evidence: {notebook.TitleHtml}</p></div>
        {notebook.Figures.FirstOrDefault(figure => figure.Name == finding.Figure)?.ImageHtml}
        </section>
        """;

    private static string Row(ReportEntry notebook, Func<string, bool> exists)
    {
        var tables = notebook.Tables.Select(name =>
            $"{name} (<a href=\"tables/{name}.csv\">CSV</a>, <a href=\"tables/{name}.tex\">LaTeX</a>)");
        var figures = notebook.Figures.Select(figure => figure.Name).Where(name => exists($"figures/{name}.pdf"))
            .Select(name => $"{name} (<a href=\"figures/{name}.svg\">SVG</a>, <a href=\"figures/{name}.pdf\">PDF</a>)");
        return $"""
            <tr><td>{notebook.TitleHtml}<br>
            <a href="{Uri.EscapeDataString(notebook.Name)}.ipynb" download>{Html.Text(notebook.Name)}.ipynb</a><br>
            <span class="provenance">{Html.Text(notebook.Provenance.Build)}</span></td>
            <td data-label="Tables">{string.Join("<br>", tables)}</td>
            <td data-label="Figures">{string.Join("<br>", figures)}</td></tr>
            """;
    }
}
