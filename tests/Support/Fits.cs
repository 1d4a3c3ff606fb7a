namespace InversePortfolio.TestSupport;

/// <summary>For tests of least squares, and of what does not depend on the estimator: the default takes a hundred times as long.</summary>
internal static class Fits
{
    /// <summary>Options that name an estimator keep it.</summary>
    public static Fit LeastSquares(History history, FitOptions options = null)
    {
        options ??= new();
        return Recovery.Fit(history, options.Estimator == Estimator.Automatic ? options with { Estimator = Estimator.LeastSquares } : options);
    }
}
