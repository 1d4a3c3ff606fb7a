namespace InversePortfolio.Interactive;

/// <summary>Prose, tables and charts that answer one question. Return it from a cell, or <see cref="Notebook.Show(object?)"/> it.</summary>
public sealed class Section
{
    internal Section(IEnumerable<object> parts) => Parts = [.. parts];

    internal IReadOnlyList<object> Parts { get; }
}
