using System.Text.RegularExpressions;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>The claims as the index shows them: first those on the paper's tables and figures, and later all.</summary>
internal static partial class LedgerHtml
{
    /// <summary>The tally, and each of the paper's tables and figures with the claims that name it.</summary>
    public static string Answer(IReadOnlyList<ReportEntry> notebooks)
    {
        LedgerEntry[] claims = [.. notebooks.SelectMany(notebook => notebook.Claims)];
        var judged =
            from notebook in notebooks
            from claim in notebook.Claims
            from named in Exhibit().Matches($"{claim.Claim} {claim.Section}").DistinctBy(match => match.Value)
            select (Name: named.Value, Html: Row(notebook, claim, isBrief: true));
        var drawn =
            from notebook in notebooks
            from figure in notebook.Figures
            let named = Exhibit().Match(Picture.TitleOf(figure.Figure))
            where named is { Success: true, Index: 0 }
            select (Name: named.Value, Link: $"{notebook.PageLink}#{figure.Anchor}");
        var rowsOf = judged.ToLookup(row => row.Name, row => row.Html);
        var pictureOf = drawn.DistinctBy(figure => figure.Name).ToDictionary();
        string[] groups =
        [
            .. from name in rowsOf.Select(rows => rows.Key).Union(pictureOf.Keys)
               orderby name.StartsWith('F'), name.Length, name
               let heading = pictureOf.TryGetValue(name, out string? link) ? $"<a href=\"{link}\">{name}</a>" : name
               select Exhibited(heading, [.. rowsOf[name]]),
        ];
        return claims is [] ? "" : $"""
            <h2 id="answer">Do we reproduce the paper?</h2>
            <p class="tally">Of its <a href="#ledger"><b>{claims.Length}</b> claims</a>: {Tally(claims)}.</p>
            <p>The paper's code is not public, and its text leaves choices open, such as the kind of noise. A <i>reading</i> is one way to
            settle them. Each verdict is that of our <i>usual</i> reading, and is <i>fragile</i> if another reading reverses it, or if
            fewer than half confirm it. ± is one standard error.</p>
            {(groups is [] ? "" : Rows("exhibits", "<th>In the paper</th><th>Claim</th>", groups))}
            """;
    }

    public static string Claims(IReadOnlyList<ReportEntry> notebooks)
    {
        LedgerEntry[] claims = [.. notebooks.SelectMany(notebook => notebook.Claims)];
        string readings = claims.Any(claim => claim.Readings.Count > 0)
            ? $", with <a href=\"{Ledger.ReadingsFile}\">every reading</a>"
            : "";
        return claims is [] ? "<p>The notebooks run so far check none of the paper's claims.</p>" : $"""
            <p>Each claim links to its evidence. As shipped, the usual reading is a fresh market each period, holdings scattered around
            the optimum, and least squares. Each reading has a mark, the usual one first: ✓ holds, ✗ fails, ? cannot tell.
            Also as <a href="tables/claims.tex">LaTeX</a> and <a href="tables/claims.csv">CSV</a>{readings}.</p>
            {Rows("claims", "<th>Claim</th>", notebooks.Where(notebook => notebook.Claims.Count > 0).Select(Group))}
            """;
    }

    [GeneratedRegex(@"\b(Table|Figure) \d+")]
    private static partial Regex Exhibit();

    [GeneratedRegex(@"^(Table|Figure) \d[^:]*: (?<letter>.)")]
    private static partial Regex ExhibitsNamedFirst();

    private static string Rows(string kind, string firstHeadings, IEnumerable<string> groups) => $"""
        <table class="ledger {kind}">
        <thead><tr>{firstHeadings}<th>Paper</th><th>Ours</th><th>Verdict</th></tr></thead>
        {string.Join('\n', groups)}
        </table>
        """;

    private static string Tally(IEnumerable<LedgerEntry> claims) => string.Join(
        ", ",
        from kind in claims.CountBy(claim => (Name: Badge.KindOf(claim.Verdict), claim.Agreement.IsFragile))
        orderby Badge.Kinds.ToList().IndexOf(kind.Key.Name), kind.Key.IsFragile
        select $"<b>{kind.Value}</b>&nbsp;{Badge.Of(kind.Key.Name, kind.Key.IsFragile)}");

    private static string Exhibited(string heading, string[] rows) =>
        $"<tbody><tr><th rowspan=\"{Math.Max(1, rows.Length)}\" scope=\"rowgroup\">{heading}</th>" +
        $"{string.Join("</tr>\n<tr>", rows.DefaultIfEmpty("<td colspan=\"4\">Drawn, with no claim to check.</td>"))}</tr></tbody>";

    private static string Group(ReportEntry notebook) => $"""
        <tbody><tr><th colspan="4" scope="rowgroup">{notebook.TitleHtml}</th></tr>
        {string.Join('\n', notebook.Claims.Select(claim => $"<tr>{Row(notebook, claim, isBrief: false)}</tr>"))}
        </tbody>
        """;

    private static string Row(ReportEntry notebook, LedgerEntry claim, bool isBrief)
    {
        string words = isBrief
            ? ExhibitsNamedFirst().Replace(claim.Claim, start => start.Groups["letter"].Value.ToUpperInvariant())
            : claim.Claim;
        string rule = $" ({Html.Text(claim.Section)})<details><summary>Our rule</summary>{Html.Text(claim.Rule)}</details>";
        string support = claim.Readings is [] ? "" : $"{Marks(claim)}<small>{Html.Text(claim.Agreement.ToString())}</small>";
        return $"""
            <td><a href="{notebook.LinkTo(claim)}">{Html.Text(words)}</a>{(isBrief ? "" : rule)}</td>
            <td data-label="Paper">{Html.Text(claim.Paper)}</td>
            <td data-label="Ours">{claim.OursHtml(notebook.PageLink)}</td>
            <td>{Badge.Of(claim.Verdict, claim.Agreement.IsFragile)}{(isBrief ? "" : support)}</td>
            """;
    }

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
