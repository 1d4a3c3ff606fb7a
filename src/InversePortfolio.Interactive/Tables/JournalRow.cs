namespace InversePortfolio.Interactive;

/// <summary>A line of a table of fits.</summary>
internal sealed record JournalRow(TableLabel Label, JournalCell[] Cells);
