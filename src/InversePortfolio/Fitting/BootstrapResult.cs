using System.Globalization;
using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>Estimates refitted to resampled data, and the intervals that they give.</summary>
public sealed class BootstrapResult
{
    private readonly double[][] estimates;
    private readonly bool[][] lost;
    private readonly double widening;

    internal BootstrapResult(Fit fit, int resamples, long seed, Resampling resampling, double level)
    {
        (Fit, Level) = (fit, Guard.Fraction(level));
        Resamples = Guard.AtLeast(resamples, FewestResamples(level), "The number of resamples");
        var resampler = new Resampler(fit, resampling);
        (Resampling, BlockLength) = (resampler.Resampling, resampler.Length);
        (estimates, lost) = (new double[resamples][], new bool[resamples][]);
        Refit(resampler, RandomStream.Derive(seed, Streams.Bootstrap));

        // The bootstrap sees residuals that fitting has shrunk, and its spread is itself an estimate: the corrections of a t interval.
        double periods = fit.History.Decisions.Count, used = fit.Problem.Estimated.Count() + BlockLength - 1, quantile = (1 + level) / 2;
        widening = Math.Sqrt(periods / Math.Max(1, periods - used))
            * StudentT.InvCDF(0, 1, Math.Max(1, periods / BlockLength - 1), quantile) / Normal.InvCDF(0, 1, quantile);
        Intervals = [.. fit.Parameters.Select(Calibrated)];
        PercentileIntervals = [.. fit.Parameters.Select(Percentile)];
    }

    /// <summary>The fit that was resampled.</summary>
    public Fit Fit { get; }

    /// <summary>The number of refits.</summary>
    public int Resamples { get; }

    /// <summary>The nominal coverage.</summary>
    public double Level { get; }

    /// <summary>How the data were redrawn.</summary>
    public Resampling Resampling { get; }

    /// <summary>The number of consecutive decisions drawn together.</summary>
    public int BlockLength { get; }

    /// <summary>
    /// The default intervals: the estimate, plus and minus a quantile of the refits' distance from it, with the small-sample
    /// corrections of a t interval. Exact data give the identified set. A parameter with no point estimate keeps its bounds,
    /// widened to hold the refits.
    /// </summary>
    public IReadOnlyList<ParameterEstimate> Intervals { get; }

    /// <summary>The paper's intervals: the central quantiles of the refits.</summary>
    public IReadOnlyList<ParameterEstimate> PercentileIntervals { get; }

    /// <summary>One parameter's default interval.</summary>
    public ParameterEstimate this[string name] => Intervals[Fit.Problem.IndexOf(name)];

    /// <summary>One parameter's percentile interval.</summary>
    public ParameterEstimate Percentile(string name) => PercentileIntervals[Fit.Problem.IndexOf(name)];

    /// <summary>One parameter's value in each refit; NaN where the resample did not pin it down.</summary>
    public IReadOnlyList<double> Draws(string name) => Draws(Fit.Problem.IndexOf(name), double.NaN);

    /// <inheritdoc/>
    public override string ToString() =>
        string.Join(Environment.NewLine, [Fit.Verdict, .. Intervals.Select(interval => interval.ToString())]);

    /// <summary>Fewer cannot cut off the share that lies outside an interval.</summary>
    internal static int FewestResamples(double level = 0.95) => (int)Math.Ceiling(level / (1 - level) - 1e-9);

    /// <summary>
    /// Refits warm-start from one another, which affects the last digits. So they are split into lanes by the size of the
    /// problem, never by the number of threads.
    /// </summary>
    private void Refit(Resampler resampler, long seed)
    {
        InverseProblem problem = Fit.Problem;
        bool light = problem.Periods.Length * problem.Objective.Assets <= 20_000
            && !problem.Objective.IsCurved && problem.Objective.Model.IsContinuous;
        int lane = light ? 1000 : problem.Objective.Model.IsContinuous ? 50 : 100;
        using IWorkProgress? progress = Work.Begin("Bootstrap", Resamples);
        Work.For((Resamples + lane - 1) / lane, index =>
        {
            Fitter fitter = Fit.Options.Estimator.Prepare(problem);
            Func<RandomStream, double[]> draw = resampler.For(fitter);
            for (int resample = index * lane; resample < Math.Min(Resamples, (index + 1) * lane); resample++)
            {
                Work.ThrowIfCancelled();
                estimates[resample] = fitter.Refit(Fit.Values, draw(new RandomStream(seed, resample)));
                fitter.MarkLost(estimates[resample], lost[resample] = new bool[Fit.Values.Length]);
                progress?.Advance();
            }
        });
    }

    private double[] Draws(int p, double? ifLost) =>
        [.. estimates.Select((values, resample) => lost[resample][p] ? ifLost ?? values[p] : values[p])];

    private ParameterEstimate Calibrated(ParameterEstimate parameter, int p)
    {
        if (parameter.Status == ParameterStatus.Fixed || Fit.IsExact)
        {
            return parameter;
        }

        if (parameter.Estimate is not double centre)
        {
            double[] refits = Draws(p, null);
            (double low, double high) = (Tail(refits, -1), Tail(refits, 1));
            return parameter with { Lower = Math.Min(parameter.Lower, low), Upper = Math.Max(parameter.Upper, high) };
        }

        double[] distances = [.. Draws(p, double.PositiveInfinity).Select(value => Math.Abs(value - centre)).Order()];
        double reach = widening * distances[(int)Math.Ceiling(Level * (Resamples + 1) - 1e-9) - 1];

        // Refits can all pile up at zero, which would rule out small values that fit nearly as well. The profile bound keeps them in.
        double upper = Math.Max(centre + reach, centre <= reach ? parameter.Upper : 0);
        return CountLost(parameter with { Lower = Math.Max(0, centre - reach), Upper = upper }, p);
    }

    private ParameterEstimate Percentile(ParameterEstimate parameter, int p) =>
        CountLost(parameter with { Lower = Tail(Draws(p, 0), -1), Upper = Tail(Draws(p, double.PositiveInfinity), 1) }, p);

    /// <summary>The order statistic that cuts off one tail, below (-1) or above (1).</summary>
    private double Tail(double[] values, int side)
    {
        int outside = Math.Max(1, (int)((1 - Level) / 2 * (Resamples + 1) + 1e-9));
        Array.Sort(values);
        return side < 0 ? values[outside - 1] : values[^outside];
    }

    private ParameterEstimate CountLost(ParameterEstimate parameter, int p) => lost.Count(flags => flags[p]) is > 0 and int count
        ? parameter with
        {
            LostResamples = count,
            Reason = string.Create(CultureInfo.InvariantCulture,
                $"{parameter.Reason} {count} of {Resamples} resamples lost identification, and widen the interval."),
        }
        : parameter;
}
