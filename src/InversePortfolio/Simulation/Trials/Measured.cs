using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>A Monte Carlo figure with its standard error. It formats as <c>0.950 ± 0.007</c>.</summary>
/// <param name="Value">The figure.</param>
/// <param name="StandardError">Its standard error; NaN from a single observation.</param>
/// <param name="DegreesOfFreedom">Of the t interval around it.</param>
public readonly record struct Measured(double Value, double StandardError, int DegreesOfFreedom) : IFormattable
{
    /// <summary>The lower end of a 95% t interval.</summary>
    public double Lower => Value - MarginAt(0.05);

    /// <summary>The upper end of a 95% t interval.</summary>
    public double Upper => Value + MarginAt(0.05);

    /// <summary>The mean of independent values.</summary>
    public static Measured Mean(IEnumerable<double> values)
    {
        double[] all = [.. values];
        Guard.AtLeast(all.Length, 1, "The number of values");
        return new(all.Average(), all.StandardDeviation() / Math.Sqrt(all.Length), all.Length - 1);
    }

    /// <summary>The share of independent outcomes that are true.</summary>
    public static Measured Share(IEnumerable<bool> outcomes) => Mean(outcomes.Select(outcome => outcome ? 1.0 : 0));

    /// <summary>The paper's variance, with divisor n, so that squared bias plus variance is the mean squared error.</summary>
    public static Measured Variance(IEnumerable<double> values)
    {
        double[] all = [.. values];
        double mean = Mean(all).Value;
        return Mean(all.Select(value => (value - mean) * (value - mean)));
    }

    /// <summary>
    /// The least-squares slope of log y on log x: the power of x that y grows with. Its error comes from the scatter about the line.
    /// </summary>
    public static Measured Exponent(IEnumerable<double> x, IEnumerable<double> y)
    {
        double[] across = [.. x.Select(value => Math.Log(Guard.Positive(value, "x")))],
            up = [.. y.Select(value => Math.Log(Guard.Positive(value, "y")))];
        if (across.Length != up.Length || across.Distinct().Count() < 2)
        {
            throw new InputException(
                $"An exponent needs a y for each of at least two different x, but has {across.Length} x and {up.Length} y.");
        }

        (double intercept, double slope) = MathNet.Numerics.Fit.Line(across, up);
        double scatter = across.Zip(up, (a, b) => Math.Pow(b - intercept - slope * a, 2)).Sum() / (across.Length - 2);
        return new(slope, Math.Sqrt(scatter / (across.PopulationVariance() * across.Length)), across.Length - 2);
    }

    /// <summary>
    /// The power of x that a mean grows with, from trials that are paired across the values of x. Its error comes from those trials,
    /// by the jackknife. It is NaN if a mean is not positive.
    /// </summary>
    public static Measured Exponent(IEnumerable<double> x, Func<double, IEnumerable<double>> trialsAt)
    {
        double[] across = [.. x];
        double[][] samples = [.. across.Select(value => trialsAt(value).ToArray())];
        if (samples.DistinctBy(sample => sample.Length).Count() != 1)
        {
            throw new InputException("An exponent from paired trials needs the same number of trials at each x.");
        }

        return Jackknife(Enumerable.Range(0, samples[0].Length), used =>
        {
            double[] means = [.. samples.Select(sample => used.Average(trial => sample[trial]))];
            return means.All(mean => mean > 0) ? Exponent(across, means).Value : double.NaN;
        });
    }

    /// <summary>The mean of independent figures.</summary>
    public static Measured Average(IEnumerable<Measured> figures)
    {
        Measured[] all = [.. figures];
        Guard.AtLeast(all.Length, 1, "The number of figures");
        double error = Math.Sqrt(all.Sum(figure => figure.StandardError * figure.StandardError)) / all.Length;
        return new(all.Average(figure => figure.Value), error, all.Min(figure => figure.DegreesOfFreedom));
    }

    /// <summary>Any statistic of independent trials, with its standard error by the jackknife.</summary>
    public static Measured Jackknife<TTrial>(IEnumerable<TTrial> trials, Func<IEnumerable<TTrial>, double> statistic)
    {
        TTrial[] all = [.. trials];
        Guard.AtLeast(all.Length, 2, "The number of trials");

        // Leaving out groups rather than single trials bounds the work.
        int groups = Math.Min(all.Length, 50);
        double[] without = [.. Enumerable.Range(0, groups).Select(group => statistic(all.Where((_, index) => index % groups != group)))];
        return new(statistic(all), Math.Sqrt((groups - 1) * without.PopulationVariance()), groups - 1);
    }

    /// <inheritdoc/>
    public string ToString(string? format, IFormatProvider? formatProvider)
    {
        // By default the error has two digits, and the value stops where the error does.
        format ??= StandardError is > Tolerance.Solved and < 1e9 ? $"F{Math.Max(0, 1 - (int)Math.Floor(Math.Log10(StandardError)))}" : "G3";
        return $"{Value.ToString(format, formatProvider)} ± {StandardError.ToString(format, formatProvider)}";
    }

    /// <inheritdoc/>
    public override string ToString() => ToString(null, CultureInfo.InvariantCulture);

    /// <summary>Half the width of a t interval that misses with this chance.</summary>
    internal double MarginAt(double risk) => StandardError * StudentT.InvCDF(0, 1, Math.Max(1, DegreesOfFreedom), 1 - risk / 2);
}
