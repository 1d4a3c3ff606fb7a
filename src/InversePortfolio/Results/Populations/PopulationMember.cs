namespace InversePortfolio;

/// <summary>One investor, in the light of the <see cref="Population"/>.</summary>
public sealed class PopulationMember
{
    // A speed of 0 would take an infinite lambda.
    private const double LeastSpeed = 1e-6;

    private readonly Fit fit;

    internal PopulationMember(Fit fit, double[] chances, OrderedDictionary<string, double> own, OrderedDictionary<string, double> shrunk)
    {
        this.fit = fit;
        TypeProbabilities = chances.AsReadOnly();
        Type = Array.IndexOf(chances, chances.Max());
        Own = own;
        Shrunk = shrunk;
    }

    /// <summary>Their likeliest type, as a position in <see cref="Population.Types"/>.</summary>
    public int Type { get; }

    /// <summary>The chance that they are of that type.</summary>
    public double TypeProbability => TypeProbabilities[Type];

    /// <summary>The chance of each type.</summary>
    public IReadOnlyList<double> TypeProbabilities { get; }

    /// <summary>Their own estimate of each of <see cref="Population.Names"/> that their decisions identify.</summary>
    public IReadOnlyDictionary<string, double> Own { get; }

    /// <summary>Each of <see cref="Population.Names"/>, moved towards their type's: the further, the less their decisions say.</summary>
    public IReadOnlyDictionary<string, double> Shrunk { get; }

    /// <summary>The shrunk values as an investor, to solve or simulate with. Any other parameter is as in their own fit.</summary>
    public Preferences Preferences
    {
        get
        {
            Objective objective = fit.Problem.Objective;
            double[] values = objective.AtZero(fit.Problem.Values(fit.Result.TermWeights));
            double rho = Shrunk.GetValueOrDefault(Parameter.Rho, values[Objective.RiskTerm]);
            foreach (Quantity quantity in fit.Problem.Quantities.Where(quantity => Shrunk.ContainsKey(quantity.Name)))
            {
                double value = Shrunk[quantity.Name];
                values[quantity.IsShare ? quantity.Denominator : quantity.Numerator] =
                    quantity.IsShare ? rho * (1 - value) / Math.Max(value, LeastSpeed)
                    : quantity.Denominator == quantity.Parameter.RelativeTo ? value
                    : rho * value;
            }

            return objective.InvestorAtZero(values) with { NeedsBenchmark = fit.History.HasBenchmark };
        }
    }

    /// <summary>What they would choose at any decision of theirs, seen or not, with those preferences.</summary>
    public Prediction Predict(Decision decision) => new(fit, decision, fit.Problem.Objective.TermWeights(Preferences));
}
