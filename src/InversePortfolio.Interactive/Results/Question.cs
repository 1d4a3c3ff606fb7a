namespace InversePortfolio.Interactive;

/// <summary>One part of a <see cref="FitReport"/>.</summary>
/// <param name="Name">What its tables and charts are saved under.</param>
/// <param name="Heading">The question.</param>
/// <param name="Guide">How to read the answer.</param>
/// <param name="Answer">Prose, tables and charts. Some take long to compute, so each waits until it is shown.</param>
internal sealed record Question(string Name, string Heading, Prose Guide, Func<IEnumerable<object>> Answer)
{
    /// <summary>Whether a terminal prints its answer too.</summary>
    public bool IsEssential { get; init; }

    public IEnumerable<object> Parts() => [(Prose)$"## {Heading}", Guide, .. Answer()];
}
