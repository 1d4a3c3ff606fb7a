namespace InversePortfolio.Data;

/// <summary>Writes results as the JSON of <c>recover --json</c>, which <see cref="SavedFit.Load"/> reads. It holds no holdings.</summary>
public static class FitFiles
{
    /// <summary>Saves the estimates, their intervals and the assessment.</summary>
    public static void Save(this BootstrapResult result, string path) => Write(result, path);

    /// <summary>Saves the estimates, their profile-loss bounds and the assessment.</summary>
    public static void Save(this Fit fit, string path) => Write(fit, path);

    /// <summary>Saves the chosen specification, and how every other did.</summary>
    public static void Save(this Comparison comparison, string path) => Write(comparison, path);

    /// <summary>Saves the pooled fit and each investor's own.</summary>
    public static void Save(this PanelFit panel, string path) => Write(SavedFit.Of(Findings.Of(panel)), path);

    /// <summary>Saves those, the types, and each investor's type and shrunk estimates.</summary>
    public static void Save(this Population population, string path) => Write(population, path);

    // The rule about the name keeps a slip from overwriting an input.
    private static void Write(SavedFit saved, string path) => AtomicFile.WriteAllText(
        Path.GetExtension(path).Equals(".json", StringComparison.OrdinalIgnoreCase)
            ? path
            : throw new InputException($"A fit is saved as JSON, but '{path}' is not named like that. End its name in .json."),
        saved.Json + "\n");
}
