using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>
/// Slopes on covariates that mostly compare investors, from a regression of the investors' own estimates. Where investors differ, the
/// portfolio that each starts from carries their own taste, and a pooled slope is biased (Pesaran and Smith, 1995).
/// </summary>
internal static class BetweenInvestors
{
    // In standard errors.
    private const double Clear = 1.96;

    /// <summary>A fit's pooled estimate with those slopes replaced.</summary>
    public static Estimate Correct(Estimate pooled, Fit fit)
    {
        InverseProblem problem = pooled.Result.Problem;
        Trait[] traits = problem.History.Clusters.IsPanel ? Array.FindAll(fit.Panel.Traits, trait => trait.ComparesInvestors) : [];
        if (pooled.Law is null || traits is [])
        {
            return pooled;
        }

        RequireInvestors(Array.FindAll(traits, trait => trait.IsConstant));

        // Noise in beliefs shrinks a slope from least squares by about a tenth, which matters only once the slope is clear.
        Slope[] slopes = Slopes(problem, traits, fit.Panel.Quick.Own);
        slopes = slopes.Any(slope => Math.Abs(slope.Value) > Clear * slope.Error) ? Slopes(problem, traits, fit.Panel.Plain.Own) : slopes;
        return slopes is [] ? pooled : With(pooled, pooled.Law, slopes);
    }

    /// <summary>
    /// Whether the variance of rho between investors, beyond what the covariates explain, is significantly more than three times a usual
    /// sampling variance. That of investors who are alike is not, even if their errors persist.
    /// </summary>
    public static bool PlainlyDiffer(PanelFit panel)
    {
        OwnEstimates own = panel.Quick.Own;
        if (Array.Find(own.Identified, quantity => quantity.IsRho) is not { } rho)
        {
            return false;
        }

        Observations data = own.Observe([rho], takesLog: _ => true, Array.FindAll(panel.Traits, trait => trait.ComparesInvestors));
        double cochran = Mixture.Single(data, 3 * data.Columns[0].UsualVariance / data.Columns[0].Scale).Distances.Sum();
        return cochran > ChiSquared.InvCDF(data.Informative, Sandwich.UsualConfidence);
    }

    /// <summary>A ratio to rho moves with rho's covariates too, so it stands for its parameter only if rho has none.</summary>
    private static Slope[] Slopes(InverseProblem problem, Trait[] traits, OwnEstimates own)
    {
        bool isRhoMoved = problem.Objective.Model.Joined.Covariates.Any(covariate => covariate.Moved == Parameter.Rho);
        return [..
            from moved in own.Basis
            let causes = Array.FindAll(traits, trait => trait.Covariate.Moved == moved.Subject)
            where causes.Length > 0 && (moved.Denominator == moved.Parameter.RelativeTo || !isRhoMoved)
            from found in new TraitRegression(own, moved, Array.ConvertAll(causes, cause => cause.Values)).Slopes().Zip(causes)
            let slope = problem.Quantities[problem.IndexOf(found.Second.Covariate.Name)]
            let measured = moved.Parameter.Term is LinearTerm ? slope with { Denominator = moved.Denominator } : slope
            select new Slope(measured, found.First.Value, found.First.Error)];
    }

    private static Estimate With(Estimate pooled, SamplingLaw law, Slope[] slopes)
    {
        (double[] termWeights, double[] errors) = (law.TermWeights, [.. law.Errors]);
        foreach ((Quantity slope, double value, double error) in slopes)
        {
            int coordinate = Enumerable.Range(0, errors.Length).Single(i => law.Space.ParameterOf(i).Place == slope.Numerator);
            errors[coordinate] = error * slope.Parameter.Unit * slope.Bottom(termWeights);
            termWeights = slope.Moved(termWeights, value);
        }

        return pooled with
        {
            Result = new(pooled.Result.LeastSquares, Estimator.BetweenInvestors, termWeights),
            Law = law with { TermWeights = termWeights, Errors = errors },
            Between = (pooled, Array.ConvertAll(slopes, slope => slope.Quantity.Name)),
        };
    }

    private static void RequireInvestors(Trait[] constant)
    {
        foreach (Trait[] causes in constant.GroupBy(trait => trait.Covariate.Moved, (_, same) => same.ToArray()))
        {
            if (causes[0].Values.Length < causes.Length + 2)
            {
                throw new InputException(
                    $"Telling {MethodText.List([.. causes.Select(trait => trait.Covariate.Name)])} from other differences between " +
                    $"investors takes at least {causes.Length + 2} of them, but there are {causes[0].Values.Length}. " +
                    "Add investors, or fit each alone and compare their intervals.");
            }
        }
    }

    private sealed record Slope(Quantity Quantity, double Value, double Error);
}
