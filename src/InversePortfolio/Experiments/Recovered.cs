namespace InversePortfolio;

/// <summary>One trial of recovery: the truth beside what was found. It keeps no history, so thousands fit in memory.</summary>
public sealed class Recovered
{
    /// <summary>How closely a search lands on an exact answer.</summary>
    private const double Precision = 1e-6;

    private readonly IReadOnlyList<ParameterEstimate>? intervals;

    /// <summary>A trial that keeps only the point at which the estimator stopped. Each of its intervals is that point.</summary>
    public Recovered(Preferences truth, Fit fit)
        : this(truth, fit.Minimiser, null)
    {
    }

    /// <summary>A trial that keeps intervals too, such as a bootstrap's <c>Intervals</c> or <c>PercentileIntervals</c>.</summary>
    public Recovered(Preferences truth, Fit fit, IReadOnlyList<ParameterEstimate> intervals)
        : this(truth, fit.Minimiser, intervals)
    {
    }

    private Recovered(Preferences truth, Preferences found, IReadOnlyList<ParameterEstimate>? intervals)
    {
        Truth = truth;
        Found = found;
        this.intervals = intervals;
    }

    /// <summary>The investor who was simulated.</summary>
    public Preferences Truth { get; }

    /// <summary>Where the estimator stopped, whether or not the data pin that point down.</summary>
    public Preferences Found { get; }

    /// <summary>One parameter's interval, with its status.</summary>
    public ParameterEstimate this[string name] => intervals?.FirstOrDefault(interval => interval.Name == name)
        ?? throw new InputException(
            $"This trial has no interval for '{name}'. Give the intervals to `new Recovered(truth, fit, intervals)`.");

    /// <summary>What was found, less the truth.</summary>
    public double Error(string name) => Found[name] - Truth[name];

    /// <summary>The error as a share of the truth.</summary>
    public double RelativeError(string name) => Error(name) / Truth[name];

    /// <summary>Whether the interval holds the truth. One of no length does so if the search stopped on the truth.</summary>
    public bool Covers(string name) => Length(name) < Precision ? Math.Abs(Error(name)) < Precision : this[name].Contains(Truth[name]);

    /// <summary>The interval's length.</summary>
    public double Length(string name) => intervals is null ? 0 : this[name].Length;

    /// <summary>The same trial with each interval shrunk to the point at which the estimator stopped.</summary>
    public Recovered AsPoint() => new(Truth, Found, null);
}
