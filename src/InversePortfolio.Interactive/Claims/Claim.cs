namespace InversePortfolio.Interactive;

/// <summary>The paper's claims, judged where the evidence is made.</summary>
public static class Claim
{
    /// <summary>Displays a verdict, which <c>invport run</c> also enters in the ledger. All text is plain text.</summary>
    /// <param name="claim">What the paper says, in a sentence.</param>
    /// <param name="section">Where it says so, such as "5.4, Figure 8".</param>
    /// <param name="paper">The published value.</param>
    /// <param name="ours">This run's value, with its uncertainty.</param>
    /// <param name="verdict">The outcome of <paramref name="rule"/>, computed from the run.</param>
    /// <param name="rule">What must hold for the claim to count as reproduced.</param>
    public static void Check(string claim, string section, string paper, string ours, Verdict verdict, string rule) =>
        Host.Display(new LedgerEntry(claim, section, paper, ours, verdict.ToString(), rule).ToOutput());

    /// <summary>
    /// Displays the figure and the verdict of the evidence's first reading, which is the usual one, with how many of the others
    /// agree and which reverse it. <c>invport run</c> also enters it in the ledger.
    /// </summary>
    /// <param name="claim">What the paper says, in a sentence.</param>
    /// <param name="section">Where it says so.</param>
    /// <param name="paper">The published value, or the paper's own words between “ and ”.</param>
    /// <param name="rule">What must hold for the claim to count as reproduced.</param>
    /// <param name="evidence">The run's figures, set against that rule.</param>
    public static void Check(string claim, string section, string paper, string rule, Evidence evidence) =>
        Check(claim, section, paper, rule, table: "", evidence);

    /// <summary>The same, with a link to the <paramref name="table"/> that holds its figure, by the name that it was saved under.</summary>
    public static void Check(string claim, string section, string paper, string rule, string table, Evidence evidence)
    {
        var grid = new ReadingGrid(evidence.Exhibits);
        var entry = new LedgerEntry(claim, section, paper, grid.Usual.Figure, grid.Usual.Verdict, rule)
        {
            Table = table,
            Readings = grid.Readings.Count > 1 ? grid.Readings : [],
        };
        Host.Display(entry.ToOutput());
        if (entry.Readings is not [])
        {
            Host.Display(grid.ToTable().Folded().ToOutput(name: null));
        }
    }
}
