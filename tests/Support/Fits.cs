namespace InversePortfolio.TestSupport;

/// <summary>For tests of least squares itself, and of what does not depend on the estimator: the default takes a hundred times as long.</summary>
internal static class Fits
{
    public static Fit LeastSquares(History history, FitOptions options = null) =>
        Recovery.Fit(history, options?.Estimator.IsAutomatic ?? true ? (options ?? new()) with { Estimator = Estimator.LeastSquares } : options);
}
