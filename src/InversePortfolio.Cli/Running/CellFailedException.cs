namespace InversePortfolio.Cli;

/// <summary>A notebook stopped at a cell. The message names both, and the cause without its stack.</summary>
internal sealed class CellFailedException(NotebookFile notebook, Cell cell, Exception cause) : Exception(
    $"{notebook.Path} stopped at {cell}:\n  {Describe(cause).Trim().ReplaceLineEndings("\n  ")}", cause)
{
    private static string Describe(Exception cause) =>
        cause is InputException or ComputationException ? cause.Message : $"{cause.GetType().Name}: {cause.Message}";
}
