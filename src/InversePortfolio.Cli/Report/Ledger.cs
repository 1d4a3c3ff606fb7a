using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Every notebook's claims, in the notebooks' order.</summary>
internal static class Ledger
{
    public const string ReadingsFile = $"tables/{Table.LedgerName}.readings.csv";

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
        return table.ToFiles(Table.LedgerName) with { Latex = LedgerLatex.Format(notebooks) };
    }

    /// <summary>A row for each claim under each of its readings, or null if no claim has several.</summary>
    public static string? ReadingsCsv(IReadOnlyList<ReportEntry> notebooks)
    {
        var table = Table.Of(
            from notebook in notebooks
            from claim in notebook.Claims
            from reading in claim.Readings
            select new
            {
                claim = claim.Claim,
                section = claim.Section,
                reading = reading.Describe(),
                ours = reading.Figure,
                verdict = reading.Verdict,
                quick = notebook.Provenance.Quick,
            });
        return table.RowCount == 0 ? null : table.ToFiles(Table.LedgerName).Csv;
    }

    public static string ToHtml(IReadOnlyList<ReportEntry> notebooks)
    {
        LedgerEntry[] claims = [.. notebooks.SelectMany(notebook => notebook.Claims)];
        var tally = Badge.Kinds.Select(kind => $"<b>{claims.Count(claim => Badge.KindOf(claim.Verdict) == kind)}</b> {Badge.Of(kind)}");
        string readings = claims.Any(claim => claim.Readings.Count > 0) ? $", with <a href=\"{ReadingsFile}\">every reading</a>" : "";
        return claims.Length == 0 ? "<p>The notebooks run so far check none of the paper's claims.</p>" : $"""
            <p>Each row is a table, figure or claim of the paper, and links to its evidence. The paper's code and data
            are not public, and it leaves choices open, so a claim is judged under each <i>reading</i> of those that could matter to it.
            It <i>depends</i> if it holds under one reading and fails under another. Otherwise it has the verdict of most readings.
            It is <i>inconclusive</i> if most cannot tell, or if one that cannot tell leans the other way. "Not reproduced" speaks
            of the readings that we tried, and of no others. Each has a mark: ✓ holds, ✗ fails, ? cannot tell.</p>
            <p><b>{claims.Length}</b> checked: {string.Join(", ", tally)}.
            Also as <a href="tables/claims.tex">LaTeX</a> and <a href="tables/claims.csv">CSV</a>{readings}.</p>
            <div class="rows"><table class="ledger claims">
            <thead><tr><th>Claim and rule</th><th>Section</th><th>Paper</th><th>Ours</th><th>Verdict</th></tr></thead>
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
        <tr><td><a href="{link}">{Html.Text(claim.Claim)}</a><br><small>{Html.Text(claim.Rule)}</small></td>
        <td>{Html.Text(claim.Section)}</td><td>{Html.Text(claim.Paper)}</td>
        <td>{Html.Figures(claim.Ours)}</td>
        <td>{Badge.Of(claim.Verdict)}{Marks(claim)}</td></tr>
        """;

    /// <summary>The grid in miniature: a mark for each reading, in a shape as well as a colour.</summary>
    private static string Marks(LedgerEntry claim)
    {
        static string Shape(string verdict) =>
            Badge.Kinds.Zip(["✓", "✗", "~", "?"]).First(kind => kind.First == Badge.KindOf(verdict)).Second;
        var marks =
            from reading in claim.Readings
            let tip = Html.Text($"{reading.Describe()}: {reading.Figure}")
            select $"<span style=\"color:{Badge.ColourOf(reading.Verdict)}\" title=\"{tip}\">{Shape(reading.Verdict)}</span>";
        return claim.Readings is [] ? "" : $"<div class=\"marks\" role=\"img\" aria-label=\"{claim.Tally}\">{string.Concat(marks)}</div>";
    }
}
