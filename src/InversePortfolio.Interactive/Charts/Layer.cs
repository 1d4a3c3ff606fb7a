namespace InversePortfolio.Interactive;

/// <summary>One thing drawn in a panel. It is drawn late, because its colour and its axes depend on the whole chart.</summary>
internal sealed record Layer(Action<Canvas> Draw)
{
    /// <summary>Null for a layer that takes no colour from the palette.</summary>
    public string? Name { get; init; }

    public Colour? Colour { get; init; }

    public string? XType { get; init; }

    public string? YType { get; init; }

    /// <summary>The x coordinates that the axis has to cover.</summary>
    public IEnumerable<object?> Xs { get; init; } = [];

    public IEnumerable<object?> Ys { get; init; } = [];

    /// <summary>The kind of mark, if series of that kind can stand side by side in a category.</summary>
    public string? SideBySide { get; init; }

    /// <summary>Whether the panel needs room on its right for a colour bar.</summary>
    public bool HasColourBar { get; init; }
}
