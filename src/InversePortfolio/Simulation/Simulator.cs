namespace InversePortfolio;

/// <summary>
/// Decides a history's occasions again, one after another. An investor starts from their real portfolio, at their first decision and
/// after any that a selection left out. From then on they hold what they chose, as prices moved it, and a benchmark that is made of
/// their holdings follows those.
/// </summary>
/// <param name="setting">The markets, bounds, benchmarks and trading calendar.</param>
/// <param name="conduct">How the investor chooses and errs.</param>
/// <param name="limits">Those that noise cannot break.</param>
internal sealed class Simulator(History setting, Conduct conduct, Limit[] limits)
{
    // A weight that changed by more than this factor between two decisions was not moved by prices.
    private const double MostGrowth = 5;

    private readonly Step[] steps = new Step[setting.Decisions.Count];
    private readonly Benchmark? following = setting.BenchmarkRule is { FollowsHoldings: true } rule ? rule : null;

    /// <summary>The history that the investor would report.</summary>
    public static History Run(History setting, Conduct conduct, Limit[] limits)
    {
        var simulator = new Simulator(setting, conduct, limits);
        return setting.With([.. Enumerable.Range(0, setting.Decisions.Count).Select(t =>
        {
            Work.ThrowIfCancelled();
            return simulator.Decide(t);
        })]);
    }

    /// <summary>Makes decision t, after all those before it, and returns it as it is reported.</summary>
    public Decision Decide(int t)
    {
        Decision occasion = setting.Decisions[t];
        Step? before = setting.Clusters.Predecessor(t) is int earlier ? steps[earlier] : null;
        Step? last = before is { } known && occasion.Follows(known.Held) ? before : null;
        Decision arrived = Arrive(occasion, last?.Held, weights: null);
        var period = Period.Of(arrived, setting.Bounds);
        double[]? errors = conduct.Misjudge(t, period, before is { Errors: { } old } lasting ? arrived.Carry(lasting.Held, old) : null);
        double[] intended = conduct.Choose(t, period, errors);
        double[] weights = period.IsClosed ? intended : WithinLimits(conduct.Execute(t, period, intended), intended, period);
        double[] reported = period.IsClosed ? weights : WithinLimits(conduct.Report(t, period, weights), weights, period);
        Decision held = new(arrived) { WeightValues = weights };
        bool isTruthful = reported == weights && last?.Shown == last?.Held;
        Decision shown = isTruthful ? held : Arrive(occasion, last?.Shown, reported);
        steps[t] = new(held, shown, errors);
        return shown;
    }

    /// <summary>What other weights chosen last time would have become by a real decision.</summary>
    public static double[] Drifted(Decision real, double[] last) => real.Growth is null
        ? real.LastWeights.SequenceEqual(real.PreviousValues) ? last : DriftedLike(real, last)
        : Portfolios.Drifted(last, real.Growth)
            ?? throw new ComputationException($"The simulated portfolio has lost all its value by {real.Name}. Check its short positions.");

    /// <summary>Without prices, each weight changes as the real one did: by the same factor, or else by the same amount.</summary>
    private static double[] DriftedLike(Decision real, double[] last)
    {
        double[] values = [.. last.Zip(real.LastWeights, real.PreviousValues).Select(weight =>
            weight.Third / weight.Second is > 1 / MostGrowth and < MostGrowth and double growth
                ? weight.First * growth
                : Math.Max(weight.First + weight.Third - weight.Second, Math.Min(0, Math.Min(weight.First, weight.Third))))];
        double wealth = values.Sum();
        return Array.ConvertAll(values, value => value / wealth);
    }

    /// <summary>The occasion as it finds an investor who made an earlier decision. Without one, it is the real one.</summary>
    private Decision Arrive(Decision occasion, Decision? earlier, double[]? weights)
    {
        if (earlier is null)
        {
            return weights is null ? occasion : new(occasion) { WeightValues = weights };
        }

        double[] last = occasion.Inherit(earlier);
        Decision arrived = new(occasion)
        {
            Before = earlier,
            LastValues = last,
            PreviousValues = Drifted(occasion, last),
            WeightValues = weights ?? last,
            SetAside = earlier.Members == occasion.Members ? 0 : occasion.Members?.ShareOutside(earlier.Spread(earlier.WeightValues)) ?? 0,
        };
        return following is null ? arrived : arrived.Tracking(following);
    }

    /// <summary>
    /// Noise cannot break a limit that the intended portfolio obeys. Such a draw moves to the nearest that keeps its zeros.
    /// </summary>
    private double[] WithinLimits(double[] noisy, double[] intended, Period period)
    {
        return limits.Length == 0 || noisy == intended ? noisy : Nearest(noisy, intended, period, limits);

        static double[] Nearest(double[] noisy, double[] intended, Period period, Limit[] limits)
        {
            LimitRow[] rows = Array.FindAll(LimitRow.Of(limits, period), row => row.Excess(intended) <= Tolerance.Input);
            if (Array.TrueForAll(rows, row => row.Excess(noisy) <= Tolerance.Solved))
            {
                return noisy;
            }

            double[] lower = [.. noisy.Select((_, asset) => period.Bounds.Lower(asset))];
            double[] upper =
                [.. lower.Select((least, asset) => noisy[asset] == least && intended[asset] == least ? least : period.Bounds.Upper(asset))];
            return NearestAllowed.To(noisy, period with { Bounds = new(lower, upper) }, rows) ?? intended;
        }
    }

    /// <summary>An investor after a decision: what they did, what they reported, and the errors in their beliefs.</summary>
    private readonly record struct Step(Decision Held, Decision Shown, double[]? Errors);
}
