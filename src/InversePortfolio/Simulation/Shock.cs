namespace InversePortfolio;

/// <summary>A lasting proportional rise in the trading cost or in the covariance.</summary>
public sealed record Shock
{
    private Shock(string name, double size) => (Name, Size) = (name, Guard.NonNegative(size));

    /// <summary>"cost" or "volatility".</summary>
    public string Name { get; }

    /// <summary>The rise: 0.2 for 20%.</summary>
    public double Size { get; }

    /// <summary>How many decisions of a simulation come before the shock. Default 0.</summary>
    public int Start { get; init => field = Guard.AtLeast(value, 0, nameof(Start)); }

    private bool IsCost => Name == "cost";

    /// <summary>Multiplies tau by <c>1 + size</c>.</summary>
    public static Shock Cost(double size = 0.2) => new("cost", size);

    /// <summary>Multiplies the covariance by <c>1 + size</c>.</summary>
    public static Shock Volatility(double size = 0.3) => new("volatility", size);

    /// <summary>The preferences after the shock.</summary>
    public Preferences Apply(Preferences investor) => IsCost ? investor with { TradingCost = investor.TradingCost * (1 + Size) } : investor;

    /// <summary>The path, shocked from <see cref="Start"/> on.</summary>
    public PreferencePath Apply(PreferencePath path) => new(path.Select((investor, t) => t >= Start ? Apply(investor) : investor));

    /// <summary>The market after the shock. Scenarios spread out around the expected returns.</summary>
    public Market Apply(Market market)
    {
        double[] mean = market.MeanValues;
        double[]? Spread() =>
            market.ScenarioValues?.Select((value, i) => double.Lerp(mean[i % mean.Length], value, Math.Sqrt(1 + Size))).ToArray();
        return IsCost ? market : market.WithBeliefs(market.Covariance.Scale(1 + Size), mean, Spread());
    }

    /// <inheritdoc/>
    public override string ToString() => Name;
}
