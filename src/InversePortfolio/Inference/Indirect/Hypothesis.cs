namespace InversePortfolio;

/// <summary>
/// A way to err that the usual model of noise lacks. Each costs precision where it is absent, so it is fitted only on evidence.
/// </summary>
internal enum Departure
{
    /// <summary>Errors in execution that also fill weights of zero.</summary>
    Fill,

    /// <summary>A private view of each asset, which never changes.</summary>
    Views,

    /// <summary>Decisions that the investor sleeps through.</summary>
    Asleep,

    /// <summary>Beliefs that are smoother than the forecasts, as they are when the analyst's have errors of their own.</summary>
    Smoothing,
}

/// <summary>Preferences and noise: all that it takes to simulate an investor. Errors in beliefs are in cost per unit of risk.</summary>
internal sealed record Hypothesis(double[] TermWeights, NoiseModel Noise)
{
    /// <summary>The variance of the private views.</summary>
    public double Views { get; init; }

    /// <summary>The chance of sleeping through a decision.</summary>
    public double Asleep { get; init; }

    /// <summary>The share of the way from a date's forecasts to the mean of its neighbours'.</summary>
    public double Smoothing { get; init; }

    /// <summary>A size of a departure that would show clearly, and the greatest that it can have.</summary>
    public static (double Clear, double Greatest) SizesOf(Departure departure, Scales scales) => departure switch
    {
        Departure.Fill => (scales.WeightError, 1),
        Departure.Views => (scales.BeliefError * scales.BeliefError / 3, double.PositiveInfinity),
        Departure.Asleep => (0.25, 0.9),
        _ => (0.4, 1),
    };

    public Hypothesis With(Departure departure, double size) => departure switch
    {
        Departure.Fill => this with { Noise = Noise with { Fill = size } },
        Departure.Views => this with { Views = size },
        Departure.Asleep => this with { Asleep = size },
        _ => this with { Smoothing = size },
    };
}
