namespace InversePortfolio.Data;

/// <summary>Finds a jump in a price that an unused column shows to be a split.</summary>
internal sealed class SplitSigns(FileTable table, Column quote, double[] prices, string[] assets)
{
    // Under an unknown heading, a smaller change may agree with a move by chance.
    private const double SmallestUnnamed = 0.35;

    private Step[] Steps => field ??= [.. Enumerable.Range(0, prices.Length)
        .Where(row => prices[row] > 0)
        .OrderBy(table.DayOf)
        .GroupBy(row => assets[row])
        .SelectMany(rows => rows.Zip(rows.Skip(1), StepOf))];

    public void Refuse()
    {
        foreach (Column witness in table.Free.Where(column => !Words.IsNoPrice(column.Heading) || column.Mentions(Words.SplitWord)))
        {
            if (witness.Sample.Any(cell => cell.IsNumber) && Shown(witness) is [Step split, ..])
            {
                string remedy = witness.Is(Words.Return) ? "Give --returns" : "Adjust the prices by it";
                throw table.Log.Fault(
                    split.After,
                    $"{quote} jumps from {split.Before[quote].Text} to {split.After[quote].Text}, and {witness} shows that this is a " +
                    $"split or the like. {remedy} or, to use the prices as they are, give {ColumnFlag.Choices("ignore", [witness])}.");
            }
        }
    }

    /// <summary>How far a move is from a return that is written as a fraction, a percent or a logarithm.</summary>
    private static double Miss(double move, double stated) =>
        new[] { Math.Log(1 + stated), Math.Log(1 + stated / 100), stated }.Where(double.IsFinite).Min(one => Math.Abs(move - one));

    private Step StepOf(int row, int next) => new(table.Rows[row], table.Rows[next], Math.Log(prices[next] / prices[row]));

    private Step[] Shown(Column witness)
    {
        // A return over another span than the rows' disagrees at most steps, and proves nothing.
        if (witness.Is(Words.Return))
        {
            double MissOf(Step step) => step.After[witness].IsNumber ? Miss(step.Move, step.After[witness].Roughly) : double.NaN;
            return Exceptions(step => MissOf(step) > PriceChecks.SmallestSplit, rule: step => MissOf(step) < 0.005);
        }

        // A factor is cumulative, or else the split's own: the new shares, or the added ones, for each old one.
        if (witness.Mentions(Words.SplitWord))
        {
            return Array.FindAll(Steps, step => step.After[witness] != step.Before[witness]
                && Math.Abs(step.Move) > PriceChecks.SmallestSplit
                && new[] { Change(step), step.After[witness].Roughly, 1 + step.After[witness].Roughly }.Any(one => Fits(step, one, 0.5)));
        }

        // Any other factor, and a number of shares, stands still while the price moves, and then changes by the split's ratio.
        return Exceptions(
            step => Math.Abs(step.Move) > SmallestUnnamed && Fits(step, Change(step), 0.2),
            rule: step => step.Move != 0 && step.After[witness] == step.Before[witness]);

        double Change(Step step) => step.After[witness].Roughly / step.Before[witness].Roughly;

        static bool Fits(Step step, double ratio, double within) => Math.Abs(Math.Abs(Math.Log(ratio) / step.Move) - 1) < within;
    }

    /// <summary>The odd steps, if most of the others keep to a rule.</summary>
    private Step[] Exceptions(Predicate<Step> isOdd, Func<Step, bool> rule) =>
        Array.FindAll(Steps, isOdd) is [_, ..] odd && 2 * Steps.Count(rule) >= Math.Max(1, Steps.Length - odd.Length) ? odd : [];

    /// <summary>Two rows of one asset, and the logarithm of its price's growth between them.</summary>
    private readonly record struct Step(Row Before, Row After, double Move);
}
