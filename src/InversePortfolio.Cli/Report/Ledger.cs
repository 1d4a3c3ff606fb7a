using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Every notebook's claims, in the notebooks' order.</summary>
internal static class Ledger
{
    public static Table ToTable(IEnumerable<ReportEntry> notebooks) => Table.Of(
        Rows(notebooks).Select(row => new
        {
            claim = row.Claim.Claim,
            section = row.Claim.Section,
            paper = row.Claim.Paper,
            ours = row.Claim.Ours,
            verdict = row.Claim.Verdict,
            rule = row.Claim.Rule,
            evidence = row.Link,
            quick = row.Quick,
        }),
        "Replication ledger");

    public static string ToHtml(IEnumerable<ReportEntry> notebooks)
    {
        var rows = Rows(notebooks).ToArray();
        if (rows.Length == 0)
        {
            return "<p>The notebooks run so far check none of the paper's claims.</p>";
        }

        int reproduced = rows.Count(row => row.Claim.IsReproduced);
        int notReproduced = rows.Count(row => row.Claim.IsNotReproduced);
        return $"""
            <p>Each row is a table, figure or empirical claim of the paper, judged by a rule that stands beside its evidence.
            The paper's code and data are not public, so "not reproduced" means that this implementation of
            its stated method gave another result.</p>
            <p><b>{rows.Length}</b> checked: <b>{reproduced}</b> reproduced, <b>{notReproduced}</b> not reproduced,
            <b>{rows.Length - reproduced - notReproduced}</b> depending on a choice that the paper does not state.
            Also as <a href="tables/claims.csv">CSV</a> and <a href="tables/claims.tex">LaTeX</a>.</p>
            <div class="rows"><table class="ledger">
            <thead><tr><th>Claim</th><th>Section</th><th>Paper</th><th>Ours</th><th>Verdict</th></tr></thead>
            <tbody>
            {string.Join('\n', rows.Select(row => Row(row.Claim, row.Link, row.Quick)))}
            </tbody></table></div>
            """;
    }

    private static IEnumerable<(LedgerEntry Claim, string Link, bool Quick)> Rows(IEnumerable<ReportEntry> notebooks) =>
        notebooks.SelectMany(notebook =>
            notebook.Claims.Select(claim => (claim, $"{notebook.PageLink}#{claim.Anchor}", notebook.Provenance.Quick)));

    private static string Row(LedgerEntry claim, string link, bool quick) =>
        $"<tr><td><a href=\"{link}\">{Html.Text(claim.Claim)}</a></td><td>{Html.Text(claim.Section)}</td><td>{Html.Text(claim.Paper)}</td>"
        + $"<td>{Html.Text(claim.Ours)}{(quick ? IndexPage.QuickTag : "")}</td>"
        + $"<td title=\"{Html.Text(claim.Rule)}\"><b style=\"color:{claim.Colour}\">{Html.Text(claim.Verdict)}</b></td></tr>";
}
