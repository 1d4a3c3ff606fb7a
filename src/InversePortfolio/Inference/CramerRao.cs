using MathNet.Numerics;

namespace InversePortfolio;

/// <summary>How precise any unbiased estimator could be, when weights are Dirichlet draws around the optimum.</summary>
public static class CramerRao
{
    /// <summary>
    /// The least standard error of each free parameter and ratio, by name; infinite where the history says nothing of it. A Dirichlet
    /// draw measures a small weight almost exactly, and least squares does not lean on that, so it stays well above the bound.
    /// </summary>
    /// <param name="history">The markets and previous portfolios. The weights chosen do not matter.</param>
    /// <param name="truth">The investor.</param>
    /// <param name="concentration">Of the noise, which is taken as known.</param>
    /// <param name="options">The model and fixed parameters.</param>
    public static IReadOnlyDictionary<string, double> StandardErrors(
        History history, Preferences truth, double concentration, FitOptions? options = null)
    {
        Guard.Positive(concentration);
        var problem = new InverseProblem(history, options ?? new FitOptions());
        double[] mix = problem.Objective.Mix(truth);
        var information = new LocalQuadratic(mix.Length);
        foreach (Period period in problem.Periods)
        {
            AddInformation(problem.Objective.CreateSolver(period), mix, concentration, information);
        }

        Restrictions restrictions = problem.WithReference(mix);
        Sensitivity sensitivity = new Sensitivity(MixSpace.PerUnitRisk(restrictions)).At(mix, information);
        return problem.Quantities.Where(quantity => !restrictions.Determines(quantity)).ToDictionary(
            quantity => quantity.Name,
            quantity => sensitivity.Loses(quantity) ? double.PositiveInfinity : Math.Sqrt(sensitivity.Of(quantity.Gradient(mix)).Variance));
    }

    /// <summary>Fisher's information is <c>J' diag(trigamma(shape)) J</c> in the shapes, since their sum never changes.</summary>
    private static void AddInformation(PeriodSolver solver, double[] mix, double concentration, LocalQuadratic information)
    {
        Period period = solver.Period;
        double[] optimum = solver.Solve(mix).ToArray();
        var piece = new AffinePiece(mix.Length, period.Size, solver.MostConditions);
        solver.Describe(mix, piece);
        double scale = concentration / period.Bounds.Spare(period.Size);
        for (int asset = 0; asset < period.Size; asset++)
        {
            if (scale * (optimum[asset] - period.Bounds.Lower(asset)) is double shape and > 1e-9)
            {
                double[] slopes = [.. mix.Select((_, term) => scale * piece.Slopes(term)[asset])];
                information.AddSquare(Trigamma(shape), residual: 0, slopes);
            }
        }
    }

    /// <summary>The slope of the digamma function, one step up where it is smooth.</summary>
    private static double Trigamma(double shape)
    {
        double step = 1e-4 * (shape + 1);
        return 1 / (shape * shape) + (SpecialFunctions.DiGamma(shape + 1 + step) - SpecialFunctions.DiGamma(shape + 1 - step)) / (2 * step);
    }
}
