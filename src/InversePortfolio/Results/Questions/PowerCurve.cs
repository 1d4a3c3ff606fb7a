namespace InversePortfolio;

/// <summary>
/// The chance of detecting a parameter of a given size, against the length of the history. Each trial simulates the fitted investor with
/// that size, on the fit's own markets, and detects it if the default 95% interval leaves out the value that is tested.
/// </summary>
public sealed class PowerCurve
{
    internal PowerCurve(Fit fit, string name, double size, IReadOnlyList<int> lengths, PowerOptions options)
    {
        Parameter = name;
        Size = size;
        Against = Guard.Finite(options.Against);
        SampleLength = fit.History.Clusters.Count;
        Lengths = [.. lengths.Select(length => Guard.AtLeast(length, 2, "Each length")).Distinct().Order()];
        Guard.AtLeast(Lengths.Count, 1, "The number of lengths");
        Guard.AtLeast(options.Trials, 2, "The number of trials");

        Quantity quantity = fit.Problem.Quantities[fit.Problem.IndexOf(name)];
        if (quantity.Parameter.Name == InversePortfolio.Parameter.Eta && !fit.Problem.HasScores)
        {
            throw new InputException("An ESG penalty cannot be detected without scores. Give the history some.");
        }

        // The size is that of the parameter as users see it, where the covariates are 0.
        SearchResult fitted = fit.Uncentred(fit.Result);
        Objective objective = fitted.Problem.Objective;
        quantity = fitted.Problem.Quantities[fit.Problem.IndexOf(name)];
        double[] truth = WithValue(quantity, fitted.TermWeights, quantity.Checked(size));
        Noise = options.Noise ?? NoiseOf(fit);
        FitOptions freed = fit.Asked with { Fixed = fit.Asked.Fixed.Where(pair => pair.Key != quantity.Parameter.Name).ToDictionary() };
        ILookup<int, bool> detected = MonteCarlo.Run(Lengths, options.Trials, options.Seed, (length, trial) =>
        {
            History markets = Stretch(fit.History, length, new RandomStream(trial.Seed, Streams.Markets));
            History simulated = Simulator.Run(markets, NoisyConduct.Of(objective, truth, Noise, trial.Seed), objective.Limits);
            return !Recovery.Fit(simulated, freed).Bootstrap(options.Resamples, trial.Seed)[name].Contains(Against);
        });
        Chances = [.. Lengths.Select(length => Measured.Share(detected[length]))];
    }

    /// <summary>The parameter or ratio.</summary>
    public string Parameter { get; }

    /// <summary>Its true value in the trials.</summary>
    public double Size { get; }

    /// <summary>The value that it is told from.</summary>
    public double Against { get; }

    /// <summary>The noise in the trials.</summary>
    public Noise Noise { get; }

    /// <summary>Numbers of decisions, or of a panel's dates, in rising order.</summary>
    public IReadOnlyList<int> Lengths { get; }

    /// <summary>The share of trials that detect it at each length, with its standard error.</summary>
    public IReadOnlyList<Measured> Chances { get; }

    internal int SampleLength { get; }

    /// <summary>The chance at one of the <see cref="Lengths"/>.</summary>
    public Measured this[int length] => Lengths.Contains(length)
        ? Chances[Lengths.TakeWhile(shorter => shorter != length).Count()]
        : throw new InputException($"No history of {length} decisions was simulated. The lengths are {string.Join(", ", Lengths)}.");

    /// <summary>The shortest of the <see cref="Lengths"/> from which on the chance is at least this; null if none is long enough.</summary>
    public int? LengthFor(double chance = 0.8) =>
        Lengths.Zip(Chances).Reverse().TakeWhile(pair => pair.Second.Value >= chance).Select(pair => (int?)pair.First).LastOrDefault();

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(Environment.NewLine, Lengths.Zip(Chances, (length, chance) => $"{length}: {chance:P0}"));

    /// <summary>A parameter changes alone, and a ratio changes by its numerator.</summary>
    private static double[] WithValue(Quantity quantity, double[] termWeights, double value)
    {
        double[] values = quantity.Objective.Values(termWeights);
        values[quantity.Numerator] = value;
        return quantity.IsRho ? quantity.Objective.TermWeights(values) : quantity.Moved(termWeights, value);
    }

    /// <summary>The noise that indirect inference fitted or, without that, Dirichlet noise of the residuals' size.</summary>
    private static Noise NoiseOf(Fit fit) =>
        (Noise?)fit.ByDefault.Accepted?.Noise
        ?? DirichletNoise.Matching(fit.Result.Predicted, t => fit.Problem.Periods[t].Bounds, fit.IsExact ? 0 : fit.Loss)
        ?? throw new InputException("These decisions have no noise to imitate. Name one, as in new() { Noise = Noise.Beliefs(0.02) }.");

    /// <summary>
    /// A run of consecutive dates from a random start. One that is longer than the history turns back at each end: starting over would
    /// put a jump in the markets, and a trade far more telling than any real one.
    /// </summary>
    private static History Stretch(History history, int length, RandomStream random)
    {
        int dates = history.Clusters.Count;
        int start = random.Below(length <= dates ? dates - length + 1 : dates);
        int lap = Math.Max(1, 2 * (dates - 1));
        return history.With([..
            from step in Enumerable.Range(start, length)
            from t in history.Clusters.Decisions(Math.Min(step % lap, lap - step % lap))
            select new Decision(history.Decisions[t]) { Assets = null, OriginalIndex = history.Decisions[t].Index }]);
    }
}
