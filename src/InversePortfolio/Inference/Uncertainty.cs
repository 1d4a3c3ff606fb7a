namespace InversePortfolio;

/// <summary>A number with its interval, and the draws that it was read from. There are none for bounds or exact data.</summary>
internal sealed record Uncertain(ParameterEstimate Interval, Spread? Spread = null)
{
    /// <summary>The interval and standard error that some draws give an estimate.</summary>
    public static Uncertain Of(ParameterEstimate estimate, Spread spread, double level, double least, double greatest)
    {
        (double lower, double upper) = spread.Interval(level);
        (lower, upper) = (Math.Clamp(lower, least, greatest), Math.Clamp(upper, least, greatest));
        double? error = double.IsFinite(upper - lower) ? spread.StandardDeviation : null;
        return new(estimate with { Lower = lower, Upper = upper, StandardError = error }, spread);
    }

    /// <summary>With only a range there is no statistic, and the p-value is an upper bound.</summary>
    public TestResult Test(double value, double level, bool isExact) =>
        Interval.Length > 0 && Spread is not null && value != Interval.Estimate ? Spread.Test(Guard.Finite(value))
        : Interval.Contains(Guard.Finite(value)) ? new(Spread is null ? double.NaN : 0, 1)
        : new(double.NaN, isExact || Interval.Length == 0 ? 0 : Math.BitDecrement(Math.Round(1 - level, 12)));
}

/// <summary>
/// One estimate and one set of draws around it, from which every quantity gets its interval. A quantity that the data only bound keeps
/// those bounds, as all do without draws.
/// </summary>
internal sealed class Uncertainty
{
    private readonly Identification statuses;
    private readonly Lazy<Identification> bounds;
    private readonly Refits? refits;
    private readonly Uncertain?[] centred;
    private readonly Uncertain?[] reported;

    /// <param name="result">The estimate.</param>
    /// <param name="statuses">What the data identify.</param>
    /// <param name="draws">Term weights.</param>
    /// <param name="level">The intervals' nominal coverage.</param>
    /// <param name="refits">Those that the draws came from, if they did.</param>
    public Uncertainty(SearchResult result, Identification statuses, double[][] draws, double level, Refits? refits = null)
    {
        Result = result;
        Level = level;
        Draws = draws;
        this.statuses = statuses;
        this.refits = refits;
        bounds = new(() => statuses.At(level), LazyThreadSafetyMode.PublicationOnly);
        centred = new Uncertain[Problem.Quantities.Length];
        reported = new Uncertain[centred.Length];
    }

    public SearchResult Result { get; }

    public double Level { get; }

    public double[][] Draws { get; }

    public bool IsExact => statuses.IsExact;

    public IReadOnlyList<ParameterEstimate> Parameters =>
        field ??= [.. Problem.Parameters.Select(quantity => this[quantity.Name].Interval)];

    /// <summary>The ratios, followed by the half-life if there is a speed.</summary>
    public IReadOnlyList<ParameterEstimate> Ratios => field ??= [.. Problem.Ratios.Select(quantity => quantity.Name)
        .Concat(Problem.Objective.HasSpeed ? [Quantity.HalfLife] : [])
        .Select(name => this[name].Interval)];

    public FunctionIntervals Functions => field ??= new(this);

    private InverseProblem Problem => Result.Problem;

    /// <summary>A quantity as users see it.</summary>
    public Uncertain this[string name]
    {
        get
        {
            if (name == Quantity.HalfLife && Problem.Objective.HasSpeed)
            {
                Uncertain speed = this[Quantity.Speed];
                ParameterEstimate halfLife = HalfLives.Of(speed.Interval);
                return speed.Spread is null || halfLife.Estimate is null
                    ? new(halfLife)
                    : Uncertain.Of(halfLife, new(Values(name)), Level, 0, double.PositiveInfinity);
            }

            int index = Problem.IndexOf(name);
            return reported[index] ??= Problem.Quantities[index].IsShifted ? AtZero(index) : Centred(index);
        }
    }

    /// <summary>A quantity at the covariates' centres, where the fit measures it.</summary>
    public Uncertain Centred(int index) => centred[index] ??= Describe(index);

    /// <summary>A quantity in each draw, as users see it; NaN where a refit did not pin it down.</summary>
    public double[] Values(string name)
    {
        if (name == Quantity.HalfLife && Problem.Objective.HasSpeed)
        {
            return Array.ConvertAll(Values(Quantity.Speed), HalfLives.Of);
        }

        Quantity quantity = Problem.Quantities[Problem.IndexOf(name)];
        return quantity.IsShifted || Problem.Restrictions.Determines(quantity)
            ? Array.ConvertAll(Draws, draw => quantity.Of(Problem.Objective.AtZero(Problem.Values(draw))))
            : CentredValues(Problem.IndexOf(name));
    }

    private double[] CentredValues(int index)
    {
        Quantity quantity = Problem.Quantities[index];

        // A draw at the end of rho's search range stands for an investor who gives the forecasts no weight.
        bool IsEndless(double[] draw) => quantity.IsUnscaled && draw[Objective.ReturnTerm] == Restrictions.LeastRiskAversion;
        return [.. Draws.Select((draw, at) => refits?.IsLost(at, index) == true ? double.NaN
            : quantity.Top(draw) == 0 ? 0
            : IsEndless(draw) ? double.PositiveInfinity * quantity.Top(draw)
            : Result.Value(quantity, draw))];
    }

    private Uncertain Describe(int index)
    {
        Quantity quantity = Problem.Quantities[index];
        ParameterEstimate found = statuses[index];
        bool isSimulated = Result.Estimator.Name == Estimator.IndirectInference.Name;
        if (IsExact || found.Status == ParameterStatus.Fixed || found.Length == 0 || (Problem.IsScaleFree && quantity.IsUnscaled))
        {
            return new(found);
        }

        // Another minimum of the paper's loss, which draws around this one cannot show, is nothing to the simulations.
        if (found.Status != ParameterStatus.Identified || Draws.Length == 0 || (found.HasRival && !isSimulated))
        {
            return new(found with { Lower = bounds.Value[index].Lower, Upper = bounds.Value[index].Upper });
        }

        double[] values = CentredValues(index);
        int lost = values.Count(double.IsNaN);
        Remark reason = (isSimulated ? Reasons.Simulated : found.Why).And(lost > 0 ? Reasons.LostResamples(lost, values.Length) : null);
        double value = Objective.Tidy(quantity.Value(Result.TermWeights));
        var point = new ParameterEstimate(found.Name, found.Status, value, value, value, reason) { LostResamples = lost };
        Uncertain drawn = Uncertain.Of(point, new(values), Level, quantity.Least, quantity.Greatest);

        // Draws of a ratio whose denominator may be 0 can run off on the other side from its estimate, and then bound nothing.
        bool isTorn = double.IsInfinity(drawn.Interval.Length) && !drawn.Interval.Contains(value) && double.IsFinite(value);
        (double lower, double upper) = isTorn ? (quantity.Least, double.PositiveInfinity) : (drawn.Interval.Lower, drawn.Interval.Upper);
        bool rulesOutNothing = lower == quantity.Least && double.IsPositiveInfinity(upper);
        ParameterStatus status = rulesOutNothing ? ParameterStatus.NotIdentified : ParameterStatus.Bounded;
        return double.IsFinite(value) && !rulesOutNothing
            ? drawn
            : new(new(found.Name, status, null, lower, upper, Reasons.TooLittle(value)) { LostResamples = lost });
    }

    private Uncertain AtZero(int index)
    {
        Quantity quantity = Problem.Quantities[index];
        Uncertain middle = Centred(index);
        if (middle.Interval.Status is ParameterStatus.Fixed or ParameterStatus.NotIdentified)
        {
            return middle;
        }

        Remark reason = Reasons.AtZero(middle.Interval);
        if (quantity.ShiftedBy.Any(slope => this[slope.Name].Interval.Status == ParameterStatus.NotIdentified))
        {
            return new(new(quantity.Name, ParameterStatus.NotIdentified, null, quantity.Least, quantity.Greatest, reason));
        }

        Uncertain atZero = Functions.Of([quantity.Name], values => [quantity.Of(Problem.Objective.AtZero(values))], isSlow: false)[0];
        return atZero with { Interval = atZero.Interval with { Lower = Math.Max(quantity.Least, atZero.Interval.Lower), Why = reason } };
    }
}
