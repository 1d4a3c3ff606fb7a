namespace InversePortfolio.Data;

/// <summary>The moments of daily log returns over a stretch of days.</summary>
/// <param name="From">The day of the first return.</param>
/// <param name="To">The day of the last return.</param>
/// <param name="Days">The number of returns.</param>
/// <param name="Market">Their mean and sample covariance, times 252.</param>
public sealed record ReturnWindow(DateOnly From, DateOnly To, int Days, Market Market)
{
    /// <summary>The calendar years, such as "2007-2009".</summary>
    public string Years => From.Year == To.Year ? $"{From.Year}" : $"{From.Year}-{To.Year}";

    /// <summary>A portfolio's annual mean <c>mu'x</c>.</summary>
    public double Mean(IReadOnlyList<double> weights) => Simd.Dot(Market.MeanValues, Guard.Vector(weights, Market.Size));

    /// <summary>A portfolio's annual volatility <c>sqrt(x'Sx)</c>.</summary>
    public double Volatility(IReadOnlyList<double> weights) => Math.Sqrt(Market.Covariance.Variance(weights));
}
