using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Every notebook's claims as files, in the notebooks' order.</summary>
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
            evidence = notebook.LinkTo(claim),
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
}
