namespace InversePortfolio.Data;

/// <summary>Finds the step to which holdings were rounded, as a fraction of wealth, or 0 if they were not.</summary>
internal static class Rounding
{
    /// <summary>At most a whole percent unless many values agree on more: equal weights of 0.1 are not rounded to tenths.</summary>
    public static double OfWeights(double[][] weights) => Step(weights, coarsest: 2, finest: 10);

    /// <summary>Money is rounded to cents or to whole units, which matter most in the smallest portfolio.</summary>
    public static double OfValues(double[][] values, double smallestTotal) => Math.Min(0.01, Step(values, coarsest: 0, finest: 4) / smallestTotal);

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
