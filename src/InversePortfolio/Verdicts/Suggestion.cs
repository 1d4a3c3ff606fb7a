namespace InversePortfolio;

/// <summary>One change to the specification that might remove a <see cref="Misfit"/>.</summary>
public sealed class Suggestion
{
    /// <summary>The value of a setting that is only on or off.</summary>
    internal const string On = "true";

    internal Suggestion(string words, params (string Name, string? Value)[] settings)
    {
        Words = words;
        Settings = settings;
    }

    /// <summary>The change in plain words, which follow "Try".</summary>
    public string Words { get; }

    /// <summary>
    /// The settings that make it, such as <c>("max-weight", "0.4")</c>. A switch has the value <c>true</c>, and a null value is the
    /// user's to choose.
    /// </summary>
    public IReadOnlyList<(string Name, string? Value)> Settings { get; }

    internal static Suggestion Compare { get; } = new("a comparison of windows, benchmarks and costs", ("compare", On));

    /// <inheritdoc/>
    public override string ToString() => Words;

    /// <summary>The setting that gives a model's presets.</summary>
    internal static (string Name, string? Value) Naming(PortfolioModel model) =>
        ("model", string.Join('+', model.Joined.Presets.Select(preset => preset.Name)));

    /// <summary>Joining a preset to a model; null if it has that one already.</summary>
    internal static Suggestion? Adding(string words, PortfolioModel preset, PortfolioModel model) =>
        model.Joined.Presets.Contains(preset) ? null : new(words, Naming(model.Plus(preset)));
}
