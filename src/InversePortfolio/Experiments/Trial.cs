namespace InversePortfolio;

/// <summary>One repetition of an experiment. Its seed depends on the experiment's seed and its index alone.</summary>
public readonly record struct Trial(int Index, long Seed)
{
    internal static Trial Of(long experimentSeed, int index) => new(index, RandomStream.Derive(experimentSeed, index));
}
