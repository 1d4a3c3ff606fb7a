namespace InversePortfolio;

/// <summary>A history and fit options, checked against each other and laid out for the estimators.</summary>
internal sealed class InverseProblem
{
    // The search range of rho. A fit that reaches either end reports that side as open.
    public const double LeastRiskAversion = 1e-4;
    public const double GreatestRiskAversion = 1e4;

    public InverseProblem(History history, FitOptions options)
    {
        History = history;
        Objective = Objective.Of(options.Model, history.Assets.Count);
        Labels = [.. Objective.Parameters.Select(parameter => parameter.Label(history.Assets))];
        Periods = [.. Enumerable.Range(0, history.Decisions.Count).Select(history.Period)];
        Observed = [.. history.Decisions.Select(decision => decision.WeightValues)];
        Fixed = ByParameter(options.Fixed);
        Penalties = [.. ByParameter(options.Penalties).Select(penalty => penalty ?? 0)];
        Guard.Positive(Fixed[0] ?? 1, "A fixed rho");
        HasScores = Periods.Any(period => period.Market.ScoreValues is not null);
        Fixed[IndexOf(Parameter.Eta)] ??= HasScores ? null : 0;
        int[] costs = [.. Enumerable.Range(0, Labels.Length).Where(p => Objective.Parameters[p].Name == Parameter.HoldingCost)];
        RelativeCosts = costs.All(p => Fixed[p] is null) ? costs : [];
        RequireWithinBounds();
    }

    public History History { get; }

    public Objective Objective { get; }

    public string[] Labels { get; }

    public Period[] Periods { get; }

    public double[][] Observed { get; }

    /// <summary>By parameter; null where it is to be estimated.</summary>
    public double?[] Fixed { get; private set; }

    public double[] Penalties { get; }

    public bool HasScores { get; }

    /// <summary>The holding costs, when nothing fixes their common level.</summary>
    public int[] RelativeCosts { get; private set; }

    public IEnumerable<int> Estimated => Enumerable.Range(0, Fixed.Length).Where(p => Fixed[p] is null);

    /// <summary>A weight that moved less than this did not move. Rounding affects both the old weight and the new.</summary>
    public double TradeTolerance => 1e-9 + History.Resolution;

    public int TradingPeriods => Enumerable.Range(0, Periods.Length).Count(
        t => Observed[t].Zip(Periods[t].Previous).Any(pair => Math.Abs(pair.First - pair.Second) > TradeTolerance));

    /// <summary>A count of 1 for every period: the sample itself, as opposed to a resample.</summary>
    public double[] EveryPeriod() => [.. Periods.Select(_ => 1.0)];

    public int IndexOf(string label) => Array.IndexOf(Labels, label) is >= 0 and int index ? index : throw Unknown(label);

    /// <summary>Shifts the holding costs so that the smallest is 0, which changes no decision.</summary>
    public void Normalise(double[] values)
    {
        double least = RelativeCosts.Length == 0 ? 0 : RelativeCosts.Min(p => values[p]);
        foreach (int p in RelativeCosts)
        {
            values[p] -= least;
        }
    }

    /// <summary><see cref="Fixed"/>, and the smallest holding cost held at 0 so that the others have a meaning.</summary>
    public double?[] FixedWithReference(double[] values) =>
        RelativeCosts.Length == 0 ? Fixed : Also(Fixed, RelativeCosts.MinBy(p => values[p]), 0);

    /// <summary>The same data with more parameters fixed.</summary>
    public InverseProblem Holding(double?[] held)
    {
        var copy = (InverseProblem)MemberwiseClone();
        (copy.Fixed, copy.RelativeCosts) = (held, RelativeCosts.All(p => held[p] is null) ? RelativeCosts : []);
        return copy;
    }

    public static double?[] Also(double?[] held, int parameter, double value)
    {
        double?[] copy = [.. held];
        copy[parameter] = value;
        return copy;
    }

    /// <summary>For each parameter, the value at which its term sways decisions about as much as expected returns do.</summary>
    public double[] TypicalValues(ReadOnlySpan<double> counts)
    {
        var spreads = new double[Objective.Terms.Length];
        double[] below = new double[Objective.Assets], above = new double[Objective.Assets];
        for (int t = 0, used = 0; t < Periods.Length && used < 16; t++)
        {
            for (int term = 0; term < spreads.Length && counts[t] > 0; term++)
            {
                below.AsSpan().Clear();
                above.AsSpan().Clear();
                Objective.Terms[term].AddMarginals(1, Periods[t], Observed[t], TradeTolerance, below, above);
                spreads[term] += above.Max() - below.Min();
            }

            used += counts[t] > 0 ? 1 : 0;
        }

        double reference = spreads[Objective.ReturnTerm] > 0 ? spreads[Objective.ReturnTerm] : 1;
        double[] mix = [.. spreads.Select(spread => spread > 0 ? reference / spread : 1)], values = new double[Labels.Length];
        Objective.Unmix(mix, values);
        values[0] = Math.Clamp(values[0], 100 * LeastRiskAversion, GreatestRiskAversion / 100);
        return values;
    }

    /// <summary>An investor whose trading cost outweighs every other motive. No slope leads to them, so a search must try them.</summary>
    public double[] NeverTrading(double[] typical) =>
        [Fixed[0] ?? typical[0], 10 * (2 + typical.Select((value, p) => Fixed[p] / value ?? 0).Sum()) * typical[1],
            .. new double[typical.Length - 2]];

    private double?[] ByParameter(Dictionary<string, double> given)
    {
        var values = new double?[Labels.Length];

        // Whole names go first, so that one asset's own value overrides them.
        foreach ((string name, double value) in given.OrderBy(pair => pair.Key.Length))
        {
            int[] named = [.. Enumerable.Range(0, Labels.Length).Where(p => Labels[p] == name || Objective.Parameters[p].Name == name)];
            foreach (int p in named.Length > 0 ? named : throw Unknown(name))
            {
                values[p] = Guard.NonNegative(value, name);
            }
        }

        return values;
    }

    private InputException Unknown(string name) => new(
        $"The {Objective.Model.Name} model has no parameter '{name}'. Its parameters are {Objective.Names}" +
        (Objective.Parameters[^1].Asset is null ? "." : $"; name one asset's as in {Labels[^1]}."));

    private void RequireWithinBounds()
    {
        for (int t = 0; t < Periods.Length; t++)
        {
            for (int asset = 0; asset < Objective.Assets; asset++)
            {
                double weight = Observed[t][asset], lower = History.Bounds.Lower(asset), upper = History.Bounds.Upper(asset);

                // Noise and drift take real weights a little past a cap. Further out, the bounds themselves are wrong.
                double slack = 1e-6 + History.Resolution + (weight < 0 && lower >= 0 ? 0 : 0.1);
                if (weight < lower - slack || weight > upper + slack)
                {
                    throw new InputException(
                        $"The weight of {History.Assets[asset]} in {History.Describe(t)} is {Guard.Show(weight)}, outside the bounds " +
                        $"{Guard.Show(lower)} to {Guard.Show(upper)}. Widen the {(weight < lower ? "minimum" : "maximum")} weight.");
                }
            }
        }
    }
}
