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
        var problem = new InverseProblem(history, options ?? new FitOptions(), isCentred: false);
        double[] termWeights = problem.Objective.TermWeights(truth);
        var information = new LocalQuadratic(termWeights.Length);
        foreach (Period period in problem.Periods)
        {
            AddInformation(problem.Objective.CreateSolver(period), termWeights, concentration, information);
        }

        Restrictions restrictions = problem.WithReference(termWeights);
        Sensitivity sensitivity = new Sensitivity(Coordinates.PerUnitRisk(restrictions)).At(termWeights, information);
        return problem.Quantities.Where(quantity => !restrictions.Determines(quantity)).ToDictionary(
            quantity => quantity.Name,
            quantity => sensitivity.IsUnidentified(quantity)
                ? double.PositiveInfinity
                : Math.Sqrt(sensitivity.Of(quantity.Gradient(termWeights)).Variance));
    }

    /// <summary>Fisher's information is <c>J' diag(trigamma(shape)) J</c> in the shapes, since their sum never changes.</summary>
    private static void AddInformation(PeriodSolver solver, double[] termWeights, double concentration, LocalQuadratic information)
    {
        Period period = solver.Period;
        double[] optimum = solver.Solve(termWeights).ToArray();
        var region = new CriticalRegion(termWeights.Length, period.Size, solver.MostConditions);
        solver.Describe(termWeights, region);
        double scale = concentration / period.Bounds.Spare(period.Size);
        for (int asset = 0; asset < period.Size; asset++)
        {
            if (scale * (optimum[asset] - period.Bounds.Lower(asset)) is double shape and > Tolerance.Solved)
            {
                double[] slopes = [.. termWeights.Select((_, term) => scale * region.Slopes(term)[asset])];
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
