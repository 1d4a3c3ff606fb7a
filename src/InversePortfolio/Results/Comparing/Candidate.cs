namespace InversePortfolio;

/// <summary>One specification in a comparison, and how it fared.</summary>
public sealed class Candidate
{
    private readonly Lazy<Fit> fit;
    private readonly Lazy<BootstrapResult?> bootstrap;
    private readonly Lazy<Uncertainty> bounds;

    internal Candidate(Specification specification, SearchResult rough, double rmse, double pValue, int resamples, long seed)
    {
        Specification = specification;
        fit = new(() => new Fit(specification.History, specification.Options), LazyThreadSafetyMode.PublicationOnly);
        Rmse = rmse;
        PValue = pValue;
        bootstrap = new(() => Survives && resamples > 0 ? Fit.Bootstrap(resamples, seed) : null, LazyThreadSafetyMode.PublicationOnly);
        bounds = new(() => new(rough, new(rough, isRough: true), [], Sandwich.UsualConfidence), LazyThreadSafetyMode.PublicationOnly);
    }

    /// <summary>What was fitted.</summary>
    public Specification Specification { get; }

    /// <summary>The specification's name.</summary>
    public string Name => Specification.Name;

    /// <summary>Its fit to all of its decisions. A rejected one's is computed only when asked for.</summary>
    public Fit Fit => fit.Value;

    /// <summary>The root mean squared error of a weight that it predicts, on the held-out decisions that all candidates share.</summary>
    public double Rmse { get; }

    /// <summary>Its p-value in the model confidence set.</summary>
    public double PValue { get; }

    /// <summary>Whether it is the chosen one.</summary>
    public bool IsChosen { get; internal init; }

    /// <summary>Whether the data cannot reject it at 5%. The chosen one always survives.</summary>
    public bool Survives => PValue >= Assessment.Significance || IsChosen;

    /// <summary>
    /// Its parameters: with the default intervals if it survives, and otherwise with rough bounds from the slopes at its fit.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Parameters => Bootstrap?.Intervals ?? (Survives ? Fit.Parameters : bounds.Value.Parameters);

    /// <summary>Its ratios, likewise.</summary>
    public IReadOnlyList<ParameterEstimate> Ratios => Bootstrap?.Ratios ?? (Survives ? Fit.Ratios : bounds.Value.Ratios);

    internal BootstrapResult? Bootstrap => bootstrap.Value;

    /// <summary>One parameter or ratio, or null if this model has none of that name.</summary>
    public ParameterEstimate? Find(string name) =>
        Parameters.FirstOrDefault(parameter => parameter.Name == name) ?? Ratios.FirstOrDefault(ratio => ratio.Name == name);

    /// <inheritdoc/>
    public override string ToString() => $"{Name}: error {Guard.Show(Rmse)}, {Guard.ShowPValue(PValue)}{(Survives ? "" : ", rejected")}";
}
