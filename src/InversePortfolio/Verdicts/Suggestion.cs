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

    /// <inheritdoc/>
    public override string ToString() => Words;
}
