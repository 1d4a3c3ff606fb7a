namespace InversePortfolio;

/// <summary>One of the three kinds of investor in section 4.2: a box of preferences.</summary>
/// <param name="Name">The name in tables.</param>
/// <param name="Low">The least value of each parameter.</param>
/// <param name="High">The greatest value of each parameter.</param>
public sealed record Archetype(string Name, Preferences Low, Preferences High)
{
    /// <summary>Very risk averse, and trades freely.</summary>
    public static Archetype Conservative { get; } = new("conservative", new(5), new(10));

    /// <summary>Moderately risk averse, and pays to trade.</summary>
    public static Archetype Neutral { get; } = new("neutral", new(1, 0.1), new(3, 0.5));

    /// <summary>Pays to trade, and gives up return for better scores.</summary>
    public static Archetype EsgOriented { get; } = new("ESG-oriented", new(2, 0.1, 0.5), new(4, 0.5, 2));

    /// <summary>All three.</summary>
    public static IReadOnlyList<Archetype> All { get; } = [Conservative, Neutral, EsgOriented];

    /// <summary>The middle of the box.</summary>
    public Preferences Typical => At(() => 0.5);

    /// <summary>A uniform draw from the box.</summary>
    public Preferences Draw(long seed) => At(new RandomStream(seed, Streams.Investor).Uniform);

    /// <inheritdoc/>
    public override string ToString() => Name;

    private Preferences At(Func<double> fraction) => new(
        double.Lerp(Low.RiskAversion, High.RiskAversion, fraction()),
        double.Lerp(Low.TradingCost, High.TradingCost, fraction()),
        double.Lerp(Low.EsgPenalty, High.EsgPenalty, fraction()));
}
