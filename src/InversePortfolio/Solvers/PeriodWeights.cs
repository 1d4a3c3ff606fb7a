namespace InversePortfolio;

/// <summary>
/// One period's own term weights, once covariates have moved them by their factors. They are in the unit of the shared weights, so
/// that of risk need not be 1.
/// </summary>
internal sealed class PeriodWeights
{
    // A covariate such as the year, measured from 0, gives large exponents. Beyond this one their squares would overflow.
    private const double LargestExponent = 300;

    private readonly Objective objective;
    private readonly double[] factors;
    private readonly double[] moved;
    private readonly List<(int Place, FactorSlope Term, double Slope, double Rate)> slopes = [];

    public PeriodWeights(Objective objective, Period period, ReadOnlySpan<double> termWeights)
    {
        this.objective = objective;
        moved = objective.OwnWeights(termWeights);
        factors = Array.ConvertAll(moved, _ => 1.0);
        double rho = Math.Max(moved[Objective.RiskTerm], Tolerance.Rounding * termWeights[Objective.RiskTerm]);
        foreach (int place in objective.FactorSlopes)
        {
            var term = (FactorSlope)objective.Terms[place];
            double z = term.Covariate.At(period);
            double slope = termWeights[place] / rho;
            double factor = Factor(slope * z);
            slopes.Add((place, term, slope, Math.Abs(slope * z) < LargestExponent ? z / rho : 0));
            foreach (Parameter parameter in objective.Parameters)
            {
                factors[parameter.Place] *= parameter.Place == place ? 0 : term.Moves(parameter) ? factor : 1;
            }
        }

        for (int term = 0; term < moved.Length; term++)
        {
            moved[term] *= factors[term];
        }

        Values = [.. moved];
        Values[Objective.RiskTerm] = objective.RiskWeight(moved);
    }

    public double[] Values { get; }

    public static double Factor(double exponent) => Math.Exp(Math.Clamp(exponent, -LargestExponent, LargestExponent));

    /// <summary>The derivative of <see cref="Values"/> with respect to one shared weight.</summary>
    public double[] Derivative(int shared)
    {
        var step = new double[moved.Length];
        step[shared] = 1;
        double[] own = objective.OwnWeights(step);
        double[] change = [.. own.Zip(factors, (entry, factor) => entry * factor)];
        foreach ((int place, FactorSlope term, double slope, double rate) in slopes)
        {
            double ofExponent = rate * (own[place] - slope * own[Objective.RiskTerm]);
            foreach (Parameter parameter in objective.Parameters)
            {
                change[parameter.Place] += ofExponent != 0 && term.Moves(parameter) ? ofExponent * moved[parameter.Place] : 0;
            }
        }

        change[Objective.RiskTerm] = objective.RiskWeight(change);
        return change;
    }
}
