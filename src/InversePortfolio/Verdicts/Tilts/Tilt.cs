namespace InversePortfolio;

/// <summary>
/// Whether an investor leans on the score, or another characteristic, against their benchmark. A tilt is in the level of the weights,
/// so it can be there whether or not a model predicts the trades.
/// </summary>
public sealed class Tilt
{
    // Active weights change slowly, so a few decisions show how much of them a tilt explains.
    private const int DecisionsHeldOut = 12;

    private Tilt(History history, string name, Func<Market, double[]?> characteristic, string[]? strata)
    {
        Name = name;
        var placebo = new Placebo(history, characteristic);
        Exposure = placebo.Exposure;
        (PValue, double least) = placebo.Test(_ => "");
        PValueWithinGroups = strata is null ? null : placebo.Test(asset => strata[asset]).PValue;
        ErrorRatio = HeldOutByAsset(history, characteristic);
        Level = (PValue < Assessment.Significance, PValueWithinGroups) switch
        {
            (true, null or < Assessment.Significance) => TiltLevel.Tilts,
            (true, _) => TiltLevel.BetweenGroups,
            (false, < Assessment.Significance) => TiltLevel.WithinGroups,
            _ => least < Assessment.Significance ? TiltLevel.None : TiltLevel.Untested,
        };
    }

    /// <summary><c>score</c>, or the characteristic's name.</summary>
    public string Name { get; }

    /// <summary>What the placebos show, at 5%.</summary>
    public TiltLevel Level { get; }

    /// <summary>The portfolio's mean of it less the benchmark's, averaged over the decisions.</summary>
    public double Exposure { get; }

    /// <summary>The share of shuffles among the assets that give an exposure as extreme, on either side.</summary>
    public double PValue { get; }

    /// <summary>The same when assets swap only within their groups. Null unless groups divide the assets.</summary>
    public double? PValueWithinGroups { get; }

    /// <summary>
    /// The error of predicting each asset's active weight from a tilt fitted to the other assets, over that of predicting the benchmark.
    /// Near 1, the tilt explains little of what the investor holds.
    /// </summary>
    public double ErrorRatio { get; }

    /// <summary>The level and the evidence, in words.</summary>
    public string Verdict => VerdictText.Of(this);

    /// <summary>The tilt on the score, if there is one, and on each characteristic. A panel's is that of its mean investor.</summary>
    /// <param name="history">Decisions with a benchmark that is not the investor's own past.</param>
    /// <param name="groups">The assets of each group, such as a sector. An asset swaps with those that are in just the same groups.</param>
    public static IReadOnlyList<Tilt> Of(History history, IEnumerable<IEnumerable<string>>? groups = null)
    {
        if (!IsDefinedFor(history))
        {
            throw new InputException("A tilt is measured against a benchmark other than the investor's own past weights. Give one.");
        }

        HashSet<string>[]? sets = groups?.Select(members => members.ToHashSet()).ToArray();
        string[]? strata =
            sets is null ? null : [.. history.Assets.Select(asset => string.Join(',', sets.Select(set => set.Contains(asset))))];
        strata = strata?.Distinct().Count() > 1 ? strata : null;
        IEnumerable<Tilt> others = history.Characteristics
            .Select(name => new Tilt(history, name, market => market.CharacteristicValues.GetValueOrDefault(name), strata));
        return history.Decisions.Any(decision => decision.Market.ScoreValues is not null)
            ? [new Tilt(history, Limit.ScoreName, market => market.ScoreValues, strata), .. others]
            : [.. others];
    }

    /// <inheritdoc/>
    public override string ToString() => Verdict;

    internal static bool IsDefinedFor(History history) => history.HasBenchmark && history.BenchmarkRule is not { FollowsHoldings: true };

    /// <summary>A start from which every asset has to trade, since to a solver a weight that rests cannot respond.</summary>
    private static double[] OffBenchmark(Decision decision)
    {
        double[] amounts =
            [.. (decision.BenchmarkValues ?? decision.WeightValues).Select((weight, asset) => weight * (1 + Math.Sin(asset) / 100))];
        double total = amounts.Sum();
        return Array.ConvertAll(amounts, amount => amount / total);
    }

    /// <summary>A penalty moves a tracker off the benchmark in one direction, so its size is the slope of a regression.</summary>
    private static double HeldOutByAsset(History history, Func<Market, double[]?> characteristic)
    {
        var objective = Objective.Of(null, history.Assets.Count);
        var tracker = new double[objective.Terms.Length];
        tracker[Objective.RiskTerm] = 1;
        var sums = new (double Cross, double Direction, double Active)[history.Assets.Count];
        int count = Math.Min(DecisionsHeldOut, history.Decisions.Count);
        foreach (int t in Enumerable.Range(0, count).Select(index => index * history.Decisions.Count / count))
        {
            Decision decision = history.Decisions[t];
            Period period = Period.Of(decision, history.Bounds) with
            {
                Previous = OffBenchmark(decision),
                Bounds = history.Bounds.Within(decision.Members),
            };
            PeriodSolver solver = objective.CreateSolver(period);
            solver.Solve(tracker);
            var direction = new double[period.Size];
            solver.Respond(characteristic(decision.Market) ?? new double[period.Size], direction);
            foreach ((int asset, double move, double active) in decision.Universe.Zip(direction, period.Active(decision.WeightValues)))
            {
                sums[asset].Cross += move * active;
                sums[asset].Direction += move * move;
                sums[asset].Active += active * active;
            }
        }

        double cross = sums.Sum(sum => sum.Cross);
        double size = sums.Sum(sum => sum.Direction);
        double error = sums.Sum(own =>
        {
            double slope = size - own.Direction > Tolerance.ZeroLoss ? (cross - own.Cross) / (size - own.Direction) : 0;
            return own.Active - 2 * slope * own.Cross + slope * slope * own.Direction;
        });
        return sums.Sum(sum => sum.Active) is > 0 and double total ? Math.Sqrt(Math.Max(0, error) / total) : 1;
    }
}
