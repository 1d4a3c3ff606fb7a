using System.Collections.Immutable;

namespace InversePortfolio.Interactive;

/// <summary>What a <see cref="Plot"/> holds.</summary>
internal sealed record Panel(string Title, Axis X, Axis Y, ImmutableList<Layer> Layers)
{
    public string? XType => Layers.Select(layer => layer.XType).FirstOrDefault(type => type is not null);

    public string? YType => Layers.Select(layer => layer.YType).FirstOrDefault(type => type is not null);

    /// <summary>Whether shifting each series a little would only keep it from hiding the others.</summary>
    public bool CanDodge => XType is "category"
        && Layers.Where(layer => layer.Name is not null).Select(layer => layer.SideBySide).Distinct().ToArray() is [not null];

    public bool HasColourBar => Layers.Any(layer => layer.HasColourBar);
}
