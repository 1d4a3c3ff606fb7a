using System.Globalization;
using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>
/// Looks for a limit that the user did not state: turnover, leverage, an exposure or a group's weight that piles up at its highest or
/// lowest value, although the investor could have gone further.
/// </summary>
internal sealed class Ceilings(InverseProblem problem, double[][] fitted)
{
    // A ceiling shows so clearly that weaker evidence is more likely the shape of a distribution.
    private const double Clear = 1e-3;

    // The highest values must lie this many times closer together than those just below, and in as small a share of their range.
    private const double Crowding = 5;

    private static readonly double[] PileShares = [0, 0.05, 0.1, 0.2, 0.35, 0.5, 0.7, 0.9];

    private readonly History history = problem.History;
    private readonly int[] open = [.. Enumerable.Range(0, problem.Periods.Length).Where(t => !problem.Periods[t].IsClosed)];

    /// <summary>The clearest one, or null. One limit makes other amounts pile up too, and leverage and turnover most often do.</summary>
    public Misfit? Find()
    {
        Limit[] watched =
        [
            Limit.Turnover(0),
            .. problem.Observed.Any(weights => weights.Min() < 0) ? [Limit.Leverage(0)] : Array.Empty<Limit>(),
            .. problem.Periods.All(period => period.Market.Scores is not null) ? [Limit.Exposure(Limit.ScoreName)] : Array.Empty<Limit>(),
            .. history.Characteristics.Select(name => Limit.Exposure(name)),
            .. problem.Objective.Limits,
        ];
        return (
            from limit in watched.DistinctBy(limit => limit.Name)
            let spreads = problem.Periods.Select((period, t) => period.IsClosed ? 0 : Spread(limit.Term, t)).ToArray()
            from side in limit.Term is LinearTerm ? (int[])[1, -1] : [1]
            let found = Test(limit, side, spreads)
            where found is not null
            orderby limit.Term is LinearTerm, found.PValue
            select found).FirstOrDefault();
    }

    /// <summary>The number with the fewest digits that is within a distance of a value.</summary>
    private static double Round(double value, double distance) => Enumerable.Range(0, 12)
        .Select(digits => Math.Round(value, digits)).Append(value).First(round => Math.Abs(round - value) <= distance);

    /// <summary>
    /// Were the density level near its top, the share of the top m values' range that the top k take would follow a beta law. Returns
    /// the k that is least likely so, of values in falling order.
    /// </summary>
    private static (int Count, double PValue) Pile(double[] values, double precision)
    {
        int ties = values.Count(value => value >= values[0] - precision);
        int[] counts = [.. PileShares.Select(share => Math.Max(3, (int)(share * values.Length))).Append(ties).Distinct()];
        (int Count, double PValue) best = (0, 1);
        foreach (int count in counts.Where(count => count >= 3 && count >= ties && count <= values.Length))
        {
            // The far tail is thin in any distribution. If all are tied, the precision is set against the size of the amount itself.
            int end = Math.Min(3 * count, values.Length - (values.Length - count) / 4);
            double[] below = ties == values.Length ? [values[0] - Math.Abs(values[0]) / 4] : values[count..end];
            double share = below.Length == 0 ? 1 : (values[0] - values[count - 1] + precision) / (values[0] - below[^1] + precision);
            bool isCrowded = share < 1 / Crowding && Crowding * share / (count - 1) < (1 - share) / below.Length;
            bool isLattice = below.Zip(below.Skip(1)).Count(pair => pair.First - pair.Second < Tolerance.Solved) > below.Length / 3.0
                && precision < Tolerance.Input;
            double pValue = isCrowded && !isLattice ? counts.Length * SpecialFunctions.BetaRegularized(count - 1, below.Length, share) : 1;
            best = pValue < best.PValue ? (count, pValue) : best;
        }

        return best;
    }

    private Misfit? Test(Limit limit, int side, double[] spreads)
    {
        double Amount(int t) => side * limit.Term.Value(problem.Periods[t], problem.Observed[t]);
        (double Amount, double Spread)[] free =
            [.. open.Select(t => (Amount(t), Spread: spreads[t])).Where(at => at.Spread > 0)];
        if (free.Length < 3)
        {
            return null;
        }

        double[] values = [.. free.Select(at => at.Amount).OrderDescending()];
        double unit = free.Max(at => at.Spread);
        double precision = unit * (1e-8 + history.Resolution * Math.Sqrt(problem.Periods[open[0]].Size) / 2);
        (int count, double pValue) = Pile(values, precision);
        double width = count == 0 ? 0 : values[0] - values[count - 1] + precision;
        if (pValue > Clear || open.Max(Amount) > values[0] + width)
        {
            return null;
        }

        // Where the model stops as well, a corner or a cost explains the pile. But it can mimic a cap on trades by never trading.
        int passing = open.Count(t => side * limit.Term.Value(problem.Periods[t], fitted[t]) > values[0] + width);
        if (limit.Term is LinearTerm && passing < 2)
        {
            return null;
        }

        // A limit that is declared explains its own pile, and that of the group which makes up the rest.
        int[] piled = Array.FindAll(open, t => Amount(t) >= values[0] - width);
        if (piled.Where(t => spreads[t] > 0).Average(t => IsHeld(limit.Term, t, width / unit) ? 1 : 0) > 0.8)
        {
            return null;
        }

        double bound = side * Round(values[count / 4], width / 2 + precision);
        string shown = bound.ToString("R", CultureInfo.InvariantCulture);
        return new(Symptoms.LimitOn(limit, shown, piled.Length, open.Length), pValue, Remedies.Limiting(limit.Name, shown, isCap: side > 0))
        {
            Name = $"limit-on-{limit.Name}",
        };
    }

    /// <summary>Whether a decision is on a declared limit whose slopes are an amount's, but for their scale and the budget.</summary>
    private bool IsHeld(Term term, int t, double distance) => problem.Objective.LimitsIn(problem.Periods[t]).Any(row =>
        row.Excess(problem.Observed[t]) >= -2 * distance
        && Math.Abs(Correlation.Pearson(FreeSlopes(term, t), FreeSlopes(row.Limit.Term, t))) > 1 - Tolerance.Input);

    /// <summary>
    /// How much the amount would change per unit moved between free assets. It is 0 where bounds, standing still or repeating a
    /// portfolio would explain any pile.
    /// </summary>
    private double Spread(Term term, int t)
    {
        double[] slopes = FreeSlopes(term, t);
        bool repeats = Math.Sqrt(Simd.SquaredDistance(problem.Observed[t], history.Decisions[t].LastWeights)) <= problem.TradeTolerance;
        return slopes.Length < 2 || repeats ? 0 : slopes.Max() - slopes.Min();
    }

    /// <summary>
    /// An amount's slopes along the assets that were traded, and are further from their bounds and 0 than noise would take them.
    /// </summary>
    private double[] FreeSlopes(Term term, int t)
    {
        Period period = problem.Periods[t];
        double[] x = problem.Observed[t];
        double margin = Math.Min(0.03, 0.3 / x.Length);
        var slopes = new double[x.Length];
        term.AddMarginals(1, period, x, 0, new double[x.Length], slopes);
        return [.. slopes.Where((_, asset) => Math.Abs(x[asset] - period.Previous[asset]) > problem.TradeTolerance
            && Math.Abs(x[asset]) > margin && period.CanBuy(asset, x[asset], margin) && period.CanSell(asset, x[asset], margin))];
    }
}
