using System.Globalization;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>Turns refits into intervals.</summary>
internal sealed class IntervalRule
{
    // In simulations a rough correction removed as little as a third of the bias.
    private const double RoughCorrections = 3;

    private readonly SearchResult result;
    private readonly Refits refits;
    private readonly double confidence;
    private readonly double shrinkage;
    private readonly double freedom;
    private Identification? likelihood;
    private readonly Lazy<MomentStep?> persisting;

    public IntervalRule(SearchResult result, Refits refits, int blockLength, double confidence)
    {
        this.result = result;
        this.refits = refits;
        this.confidence = confidence;
        persisting = new(() => ReportingError.Persisting(result), LazyThreadSafetyMode.PublicationOnly);

        // The bootstrap sees residuals that fitting has shrunk, and its spread is itself an estimate: the corrections of a t interval.
        Clusters clusters = result.Problem.History.Clusters;
        double used = (clusters.IsPanel ? 1 : result.Problem.Estimated.Count()) + blockLength - 1;
        shrinkage = Math.Sqrt(clusters.Count / Math.Max(1, clusters.Count - used));
        freedom = Math.Max(1, (double)clusters.Count / blockLength - 1);
    }

    /// <summary>What noise does to the estimates, if the intervals are to allow for it.</summary>
    public NoiseCorrection? Correction { get; init; }

    /// <summary>The step that allows for errors in reported weights, if the residuals show any.</summary>
    public MomentStep? Reporting { get; init; }

    /// <summary>The estimate, less the bias of the noise, plus and minus a quantile of the refits' distance from it.</summary>
    public ParameterEstimate Calibrated(ParameterEstimate profiled, int index)
    {
        Quantity quantity = result.Problem.Quantities[index];
        if (profiled.Status == ParameterStatus.Fixed || (result.Problem.IsScaleFree && quantity.IsUnscaled))
        {
            return profiled;
        }

        if (profiled.Estimate is not double estimate)
        {
            return Unpinned(profiled, index, quantity);
        }

        if (ByLikelihood(index) is { Status: ParameterStatus.Identified } unbiased)
        {
            return profiled with { Lower = Math.Min(estimate, unbiased.Lower), Upper = Math.Max(estimate, unbiased.Upper) };
        }

        double[] distances = Array.ConvertAll(refits.Draws(index, double.PositiveInfinity), value => Math.Abs(value - estimate));
        Stretch(distances, quantity);
        (double lower, double upper) = AroundCorrected(estimate, Corrected(quantity) ?? estimate, distances);
        if (Correction is { IsRough: true } && Corrected(quantity) is double corrected)
        {
            (double low, double high) = AroundCorrected(estimate, double.Lerp(estimate, corrected, RoughCorrections), distances);
            (lower, upper) = (Math.Min(lower, low), Math.Max(upper, high));
        }

        ParameterEstimate interval = profiled with { Lower = Math.Max(quantity.Least, lower), Upper = Math.Min(quantity.Greatest, upper) };

        // Refits can all pile up at an end of the range, which would rule out values that fit nearly as well. The profile keeps them in.
        // It also steadies a panel, whose few dates may show too little when resampled, and the likelihood.
        bool needsProfile = result.Problem.History.Clusters.IsPanel || profiled.KeepsBounds || result.Likelihood is not null;
        if (lower <= quantity.Least || upper >= quantity.Greatest || needsProfile)
        {
            interval = interval.Spanning(profiled.Lower, profiled.Upper);
        }

        MomentStep? instrumented = Reporting ?? (Correction is null ? null : persisting.Value);
        if (instrumented?.HalfWidth(quantity, confidence, lags: 2) is double halfWidth && double.IsFinite(halfWidth))
        {
            double centre = instrumented.Value(quantity);
            interval = interval.Spanning(Math.Max(quantity.Least, centre - halfWidth), Math.Min(quantity.Greatest, centre + halfWidth));
        }

        return CountUnidentified(Demoted(interval, quantity), index);
    }

    /// <summary>The central quantiles of the refits.</summary>
    public ParameterEstimate Percentile(ParameterEstimate profiled, int index)
    {
        Quantity quantity = result.Problem.Quantities[index];
        if (profiled.Status == ParameterStatus.Fixed || (result.Problem.IsScaleFree && quantity.IsUnscaled))
        {
            return profiled;
        }

        double lower = Tail(refits.Draws(index, quantity.Least), -1, quantity);
        double upper = Tail(refits.Draws(index, quantity.Greatest), 1, quantity);
        return CountUnidentified(profiled with { Lower = lower, Upper = upper }, index);
    }

    /// <summary>An interval that rules out nothing leaves no estimate, however sharp the loss looked on this one sample.</summary>
    private static ParameterEstimate Demoted(ParameterEstimate interval, Quantity quantity) =>
        interval is { Estimate: double least, Upper: double.PositiveInfinity } && interval.Lower <= quantity.Least
            ? new(interval.Name, ParameterStatus.NotIdentified, null, interval.Lower, interval.Upper,
                $"The loss is least at {Guard.Show(least)}, but that rests on so few decisions that no value can be ruled out.")
            : interval;

    /// <summary>Under errors in beliefs alone, the likelihood's bounds need no correction.</summary>
    private ParameterEstimate? ByLikelihood(int index)
    {
        likelihood ??= Correction?.Beliefs.Accepted is { } accepted ? new Identification(accepted.Result) : null;
        int parameters = result.Problem.Parameters.Length;
        return index < parameters ? likelihood?.Parameters[index] : likelihood?.Ratios[index - parameters];
    }

    private double? Corrected(Quantity quantity) =>
        Correction is { Noise.IsUnbiased: false } && quantity.Value(Correction.TermWeights) is double value && !double.IsNaN(value)
            ? value
            : null;

    /// <summary>
    /// Undoing a bias adds error of its own, so the refits' distances grow to match the corrected estimate's standard error.
    /// </summary>
    private void Stretch(double[] distances, Quantity quantity)
    {
        double? wanted = Correction?.Errors.Max(double? (errors) => errors.HalfWidth(quantity, confidence, lags: 0));
        double factor = wanted is double halfWidth ? halfWidth / HalfWidth(distances, confidence) : 1;
        for (int resample = 0; resample < distances.Length && factor is > 1 and < double.PositiveInfinity; resample++)
        {
            distances[resample] *= factor;
        }
    }

    /// <summary>
    /// An interval always holds its estimate. Where that stretches one side far past its quantile, nearly all of the chance of
    /// missing is spent on the other.
    /// </summary>
    private (double Lower, double Upper) AroundCorrected(double estimate, double centre, double[] distances)
    {
        double halfWidth = HalfWidth(distances, confidence);
        double bias = Math.Abs(centre - estimate);
        if (double.IsInfinity(bias))
        {
            return centre > 0 ? (estimate - halfWidth, centre) : (centre, estimate + halfWidth);
        }

        if (bias <= halfWidth)
        {
            return (centre - halfWidth, centre + halfWidth);
        }

        double behind = distances.Count(distance => distance * Widening(confidence) > bias) / (2.0 * distances.Length);
        double ahead = HalfWidth(distances, Math.Clamp(1 - 2 * (1 - confidence - behind), confidence / 2, confidence));
        return centre > estimate ? (estimate, centre + ahead) : (centre - ahead, estimate);
    }

    private double HalfWidth(double[] distances, double coverage) =>
        Widening(coverage) * ArrayStatistics.OrderStatisticInplace(
            distances, (int)Math.Ceiling(coverage * (refits.Count + 1) - Tolerance.Solved));

    private double Widening(double coverage) =>
        shrinkage * StudentT.InvCDF(0, 1, freedom, (1 + coverage) / 2) / Normal.InvCDF(0, 1, (1 + coverage) / 2);

    /// <summary>A quantity with no point estimate keeps its bounds, widened to hold the refits and the bias of the noise.</summary>
    private ParameterEstimate Unpinned(ParameterEstimate profiled, int index, Quantity quantity)
    {
        ParameterEstimate interval =
            profiled.Spanning(Tail(refits.Draws(index, null), -1, quantity), Tail(refits.Draws(index, null), 1, quantity));
        double shift = Corrected(quantity) - quantity.Value(result.TermWeights) ?? 0;
        return double.IsFinite(shift)
            ? interval.Spanning(Math.Max(quantity.Least, interval.Lower + shift), Math.Min(quantity.Greatest, interval.Upper + shift))
            : interval;
    }

    /// <summary>The order statistic that cuts off one tail, below (-1) or above (1). A refit that gives 0/0 could be anywhere.</summary>
    private double Tail(double[] draws, int side, Quantity quantity)
    {
        int outside = Math.Max(1, (int)((1 - confidence) / 2 * (refits.Count + 1) + Tolerance.Solved));
        double end = side < 0 ? quantity.Least : quantity.Greatest;
        double[] known = Array.ConvertAll(draws, draw => double.IsNaN(draw) ? end : draw);
        return ArrayStatistics.OrderStatisticInplace(known, side < 0 ? outside : known.Length + 1 - outside);
    }

    private ParameterEstimate CountUnidentified(ParameterEstimate interval, int index) => refits.Unidentified(index) is > 0 and int count
        ? interval with
        {
            LostResamples = count,
            Reason = string.Create(CultureInfo.InvariantCulture,
                $"{interval.Reason} {count} of {refits.Count} resamples lost identification, and widen the interval."),
        }
        : interval;
}
