namespace InversePortfolio;

/// <summary>One repetition of an experiment. Its seed depends on the experiment's seed and its index alone.</summary>
public readonly record struct Trial(int Index, long Seed)
{
    /// <summary>The item whose turn it is, so that successive trials go round them all.</summary>
    public T InTurn<T>(IReadOnlyList<T> items) => items[Index % Guard.AtLeast(items.Count, 1, "The number of items")];

    internal static Trial Of(long experimentSeed, int index) => new(index, RandomStream.Derive(experimentSeed, index));
}
