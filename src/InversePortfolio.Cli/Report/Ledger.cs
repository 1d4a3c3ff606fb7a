using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Every notebook's claims, in the notebooks' order.</summary>
internal static class Ledger
{
    private const int PrintedColumns = 5;

    public static SavedTable ToFiles(IReadOnlyList<ReportEntry> notebooks)
    {
        var table = Table.Of(notebooks.SelectMany(notebook => notebook.Claims.Select(claim => new
        {
            claim = claim.Claim,
            section = claim.Section,
            paper = claim.Paper,
            ours = claim.Ours,
            verdict = claim.Verdict,
            rule = claim.Rule,
            evidence = Link(notebook, claim),
            quick = notebook.Provenance.Quick,
        })));

        // The rules and links would not fit a printed page.
        SavedTable printed = new Table([.. table.Columns.Take(PrintedColumns)], "Replication ledger").ToFiles(Table.LedgerName);
        bool isQuick = notebooks.Any(notebook => notebook.Provenance.Quick && notebook.Claims.Count > 0);
        return (isQuick ? printed.MarkedQuick() : printed) with { Csv = table.ToFiles(Table.LedgerName).Csv };
    }

    public static string ToHtml(IReadOnlyList<ReportEntry> notebooks)
    {
        LedgerEntry[] claims = [.. notebooks.SelectMany(notebook => notebook.Claims)];
        int reproduced = claims.Count(claim => claim.IsReproduced), notReproduced = claims.Count(claim => claim.IsNotReproduced);
        return claims.Length == 0 ? "<p>The notebooks run so far check none of the paper's claims.</p>" : $"""
            <p>Each row is a table, figure or empirical claim of the paper, and links to its evidence and the rule that judged it.
            The paper's code and data are not public, so "not reproduced" means that this implementation of its stated method,
            with our own choices where it is silent, gave another result.</p>
            <p><b>{claims.Length}</b> checked: <b>{reproduced}</b> reproduced, <b>{notReproduced}</b> not reproduced,
            <b>{claims.Length - reproduced - notReproduced}</b> depending on a choice that the paper does not state.
            Also as <a href="tables/claims.csv">CSV</a> and <a href="tables/claims.tex">LaTeX</a>.</p>
            <div class="rows"><table class="ledger">
            <thead><tr><th>Claim</th><th>Section</th><th>Paper</th><th>Ours</th><th>Verdict</th></tr></thead>
            {string.Join('\n', notebooks.Where(notebook => notebook.Claims.Count > 0).Select(Group))}
            </table></div>
            """;
    }

    private static string Link(ReportEntry notebook, LedgerEntry claim) => $"{notebook.PageLink}#{claim.Anchor}";

    private static string Group(ReportEntry notebook) => $"""
        <tbody><tr><th colspan="5" scope="rowgroup">{notebook.TitleHtml}</th></tr>
        {string.Join('\n', notebook.Claims.Select(claim => Row(claim, Link(notebook, claim))))}
        </tbody>
        """;

    private static string Row(LedgerEntry claim, string link) => $"""
        <tr><td><a href="{link}">{Html.Text(claim.Claim)}</a></td><td>{Html.Text(claim.Section)}</td><td>{Html.Text(claim.Paper)}</td>
        <td>{Html.Text(claim.Ours).Replace(Html.Text(" ± "), "&nbsp;±&nbsp;")}</td>
        <td title="{Html.Text(claim.Rule)}"><b style="color:{claim.Colour}">{Html.Text(claim.Verdict)}</b></td></tr>
        """;
}
