namespace InversePortfolio;

/// <summary>
/// One way to settle all that the paper leaves open. Start from <see cref="Usual"/>, and change a choice with <c>with</c>.
/// </summary>
public sealed record Reading
{
    private Reading()
    {
    }

    /// <summary>A fresh market each period, Dirichlet noise and least squares.</summary>
    public static Reading Usual { get; } = new();

    /// <summary>What varies from one period to the next. It brings its own noise.</summary>
    public SyntheticDesign Design { get; init; } = SyntheticDesign.Paper;

    /// <summary>The design's noise.</summary>
    public Noise Noise { get => Design.Noise; init => Design = Design with { Noise = value }; }

    /// <summary>What fits a whole history.</summary>
    public Estimator Estimator { get; init; } = Estimator.LeastSquares;

    /// <summary>What follows an investor from one decision to the next.</summary>
    public OnlineEstimator Learner { get; init; } = OnlineEstimator.Refit;

    /// <summary>The learner's estimate before it has seen a decision. Default: the mean of the paper's grid.</summary>
    public Preferences FirstGuess { get; init; } = PreferenceSpace.Paper.Mean;

    /// <summary>Which shocks the learner is told of.</summary>
    public ShocksSeen Seen { get; init; } = ShocksSeen.Volatility;

    /// <summary>Who the ten types are.</summary>
    public InvestorTypes Types { get; init; } = InvestorTypes.Ours;

    /// <summary>Each choice and the option taken, as the ledger words them. Having no noise is part of the literal design.</summary>
    internal IEnumerable<(string Choice, string Option)> Choices =>
    [
        ("design", Design.Name),
        .. Design.Name == SyntheticDesign.Literal.Name && Noise == Noise.None ? [] : new[] { ("noise", Noise.Name) },
        ("estimator", Estimator.Name),
        ("online estimator", Learner.Name),
        ("first guess", FirstGuess == PreferenceSpace.Paper.Mean ? "the grid's mean" : Triple(FirstGuess)),
        ("shocks seen", Spelling.Of(Seen)),
        ("investor types", Spelling.Of(Types)),
    ];

    /// <summary>
    /// This reading on the iid and rolling designs under each kind of noise, and then on the literal design, which has none.
    /// </summary>
    public IReadOnlyList<Reading> UnderEachDesignAndNoise()
    {
        Noise[] noises = [Noise, Noise.Beliefs(), Noise.ClippedGaussian()];
        var noisy =
            from design in new[] { SyntheticDesign.Paper, SyntheticDesign.Rolling }
            from noise in noises
            select On(design) with { Noise = noise };
        return [.. noisy.Append(On(SyntheticDesign.Literal)).Prepend(this).Distinct()];
    }

    /// <summary>This reading with markets that vary as another design's do, and with its noise. Sizes and settings are kept.</summary>
    public Reading On(SyntheticDesign design) => this with { Design = Design with { Name = design.Name, Noise = design.Noise } };

    /// <summary>The true preferences of a type in one trial.</summary>
    public Preferences Investor(InvestorType type, long seed) =>
        Types is InvestorTypes.Drawn ? type.Archetype.Draw(seed) : type.Preferences;

    /// <summary>Simulates an investor and fits them. Under a shock that lasts throughout, the truth is their shocked preferences.</summary>
    public Recovered Recover(Preferences investor, long seed, Shock? shock = null) =>
        new(shock?.Apply(investor) ?? investor, Fit(investor, seed, shock));

    /// <summary>Simulates an investor, and returns the fit itself.</summary>
    public Fit Fit(Preferences investor, long seed, Shock? shock = null) =>
        Recovery.Fit(Design.Simulate(investor, seed, shock), FitOptions.Paper with { Estimator = Estimator, Model = Design.Model });

    /// <summary>Simulates an investor, follows them with the learner, and measures the regret of acting on its estimates.</summary>
    public Regret Regret(Preferences investor, long seed, Shock? shock = null)
    {
        var calm = PreferencePath.Constant(investor, Design.Periods);
        History history = Design.Simulate(calm, seed, shock);
        var view = new ShockView(shock, Seen, Design.Model);
        PreferencePath estimates = Learner.Track(view.Shown(history), FirstGuess, FitOptions.Paper with { Model = Design.Model });
        return InversePortfolio.Regret.Of(history, shock?.Apply(calm) ?? calm, view.InTrueMarkets(estimates), Design.Model);
    }

    /// <summary>The choices in which it departs from <see cref="Usual"/>.</summary>
    public override string ToString() =>
        string.Join(", ", Choices.Except(Usual.Choices).Select(made => $"{made.Choice}: {made.Option}").DefaultIfEmpty("usual"));

    private static string Triple(Preferences guess) =>
        $"({Guard.Show(guess.RiskAversion)}, {Guard.Show(guess.TradingCost)}, {Guard.Show(guess.EsgPenalty)})";
}
