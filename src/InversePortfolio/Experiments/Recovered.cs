namespace InversePortfolio;

/// <summary>One trial of recovery: the truth beside what was found. It keeps no history, so thousands fit in memory.</summary>
public sealed class Recovered
{
    private readonly IReadOnlyList<ParameterEstimate>? intervals;

    /// <summary>A trial that keeps only the point at which the estimator stopped.</summary>
    public Recovered(Preferences truth, Fit fit)
    {
        Truth = truth;
        Found = fit.Minimiser;
    }

    /// <summary>A trial that keeps intervals too, such as a bootstrap's <c>Intervals</c> or <c>PercentileIntervals</c>.</summary>
    public Recovered(Preferences truth, Fit fit, IReadOnlyList<ParameterEstimate> intervals)
        : this(truth, fit) => this.intervals = intervals;

    /// <summary>The investor who was simulated.</summary>
    public Preferences Truth { get; }

    /// <summary>Where the estimator stopped, whether or not the data pin that point down.</summary>
    public Preferences Found { get; }

    /// <summary>One parameter's interval.</summary>
    public ParameterEstimate this[string name] => intervals?.FirstOrDefault(interval => interval.Name == name)
        ?? throw new InputException($"This trial has no interval for '{name}'. Give the intervals to `new Recovered(truth, fit, intervals)`.");

    /// <summary>What was found, less the truth.</summary>
    public double Error(string name) => Found[name] - Truth[name];

    /// <summary>The error as a share of the truth.</summary>
    public double RelativeError(string name) => Error(name) / Truth[name];

    /// <summary>Whether the interval holds the truth.</summary>
    public bool Covers(string name) => this[name].Contains(Truth[name]);
}
