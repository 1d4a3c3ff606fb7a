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
}
