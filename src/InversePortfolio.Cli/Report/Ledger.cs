using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Every notebook's claims, in the notebooks' order.</summary>
internal static class Ledger
{
    public const string ReadingsFile = $"tables/{Table.LedgerName}.readings.csv";

    /// <summary>The paths of its files in the output folder.</summary>
    public static IEnumerable<string> Files => [$"tables/{Table.LedgerName}.csv", $"tables/{Table.LedgerName}.tex", ReadingsFile];

    /// <summary>Whether the text of one of its files starts as every version has written it.</summary>
    public static bool IsWritten(string text) =>
        text.StartsWith("claim,section,", StringComparison.Ordinal) || text.StartsWith("% Replication ledger", StringComparison.Ordinal);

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
            agree = claim.Agreement.Agreeing,
            readings = claim.Agreement.Count,
            fragile = claim.Agreement.IsFragile,
            reversed_when = claim.Agreement.Reversal,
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
        string readings = claims.Any(claim => claim.Readings.Count > 0) ? $", with <a href=\"{ReadingsFile}\">every reading</a>" : "";
        return claims.Length == 0 ? "<p>The notebooks run so far check none of the paper's claims.</p>" : $"""
            <p>Each row is a table, figure or claim of the paper, and links to its evidence. The paper's code is not public, and its text
            leaves choices open, such as the kind of noise. A <i>reading</i> is one way to settle them that the text allows.
            The figure and the verdict are those of the <i>usual</i> reading: the design that the claim's page walks through. As shipped, that is
            a fresh market each period, holdings scattered around the optimum, and least squares. A verdict is <i>fragile</i> if another reading reverses it, or if
            fewer than half confirm it. Each reading has a mark, the usual one first: ✓ holds, ✗ fails, ? cannot tell.
            ± is one standard error.</p>
            <p class="tally"><b>{claims.Length}</b> checked: {Tally(claims)}.</p>
            <p>Also as <a href="tables/claims.tex">LaTeX</a> and <a href="tables/claims.csv">CSV</a>{readings}.</p>
            <div class="rows"><table class="ledger claims">
            <thead><tr><th>Claim</th><th>Section</th><th>Paper</th><th>Ours</th><th>Verdict</th></tr></thead>
            {string.Join('\n', notebooks.Where(notebook => notebook.Claims.Count > 0).Select(Group))}
            </table></div>
            """;
    }

    private static string Tally(IEnumerable<LedgerEntry> claims) => string.Join(
        ", ",
        from kind in claims.CountBy(claim => (Name: Badge.KindOf(claim.Verdict), claim.Agreement.IsFragile))
        orderby Badge.Kinds.ToList().IndexOf(kind.Key.Name), kind.Key.IsFragile
        select $"<b>{kind.Value}</b>&nbsp;{Badge.Of(kind.Key.Name, kind.Key.IsFragile)}");

    private static string Link(ReportEntry notebook, LedgerEntry claim) => $"{notebook.PageLink}#{claim.Anchor}";

    private static string Group(ReportEntry notebook) => $"""
        <tbody><tr><th colspan="5" scope="rowgroup">{notebook.TitleHtml}</th></tr>
        {string.Join('\n', notebook.Claims.Select(claim => Row(claim, Link(notebook, claim))))}
        </tbody>
        """;

    private static string Row(LedgerEntry claim, string link) => $"""
        <tr><td><a href="{link}">{Html.Text(claim.Claim)}</a>
        <details><summary>Rule</summary>{Html.Text(claim.Rule)}</details></td>
        <td>{Html.Text(claim.Section)}</td><td>{Html.Text(claim.Paper)}</td>
        <td>{Html.Figures(claim.Ours)}</td>
        <td>{Badge.Of(claim.Verdict, claim.Agreement.IsFragile)}{Support(claim)}</td></tr>
        """;

    private static string Support(LedgerEntry claim) =>
        claim.Readings is [] ? "" : $"{Marks(claim)}<small>{Html.Text(claim.Agreement.ToString())}</small>";

    /// <summary>The grid in miniature: a mark for each reading, in a shape as well as a colour.</summary>
    private static string Marks(LedgerEntry claim)
    {
        static string Shape(string verdict) =>
            Badge.Kinds.Zip(["✓", "✗", "~", "?"]).First(kind => kind.First == Badge.KindOf(verdict)).Second;
        var marks =
            from reading in claim.Readings
            let tip = Html.Text($"{reading.Describe()}: {reading.Figure}")
            select $"<span style=\"color:{Badge.ColourOf(reading.Verdict)}\" title=\"{tip}\">{Shape(reading.Verdict)}</span>";
        return $"<div class=\"marks\" role=\"img\" aria-label=\"{claim.Agreement.Tally}\">{string.Concat(marks)}</div>";
    }
}
