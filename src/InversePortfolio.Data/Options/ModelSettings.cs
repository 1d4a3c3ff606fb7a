namespace InversePortfolio.Data;

/// <summary>The settings of the presets. Each is read only if a chosen model has it.</summary>
internal sealed record ModelSettings
{
    public Func<double> Power { get; init; } = () => 2;

    public Func<CostBasis> Basis { get; init; } = () => CostBasis.Holdings;

    public bool PerAsset { get; init; }

    public Func<double> Confidence { get; init; } = () => 0.95;

    public Func<double> Reference { get; init; } = () => 0;
}
