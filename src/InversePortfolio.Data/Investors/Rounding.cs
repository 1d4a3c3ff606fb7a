namespace InversePortfolio.Data;

/// <summary>The step to which holdings were rounded, as a fraction of wealth (0 if they were not), and what it can hide.</summary>
internal static class Rounding
{
    /// <summary>At most a whole percent unless many values agree on more: equal weights of 0.1 are not rounded to tenths.</summary>
    public static double OfWeights(double[][] weights) => Step(weights, coarsest: 2, finest: 10);

    /// <summary>Money is rounded to cents or to whole units, which matter most in the smallest portfolio.</summary>
    public static double OfValues(double[][] values, double smallestTotal) =>
        Math.Min(0.01, Step(values, coarsest: 0, finest: 4) / smallestTotal);

    /// <summary>
    /// Whether two rows as written could be one portfolio left alone. <paramref name="drifted"/> is the first after prices moved.
    /// </summary>
    public static bool Explains(double step, double[] before, double[] drifted, double[] after)
    {
        // The portfolio's own return is known only through rounded weights, which blurs every drifted weight a little more.
        const double Margin = 1.05;
        double total = before.Sum();
        return step > 0 && Enumerable.Range(0, before.Length).All(asset =>
        {
            double expected = total * drifted[asset], growth = before[asset] == 0 ? 1 : expected / before[asset];
            return Math.Abs(after[asset] - expected) <= Margin * (1 + growth) * step / 2;
        });
    }

    private static double Step(double[][] rows, int coarsest, int finest)
    {
        double[] distinct = [.. rows.SelectMany(row => row).Distinct()];
        for (int digits = coarsest; digits <= finest; digits++)
        {
            double step = 1 / Math.Pow(10, digits);
            if (AllMultiplesOf(step))
            {
                // Eight values are all multiples of five by chance once in 400,000 files.
                return distinct.Length >= 8 && AllMultiplesOf(5 * step) ? 5 / Math.Pow(10, digits) : step;
            }
        }

        return 0;

        bool AllMultiplesOf(double step) =>
            Array.TrueForAll(distinct, value => Math.Abs(value / step - Math.Round(value / step)) <= 1e-14 * Math.Abs(value / step));
    }
}
