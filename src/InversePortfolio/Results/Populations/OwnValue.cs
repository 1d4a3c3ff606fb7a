namespace InversePortfolio;

/// <summary>One investor's own estimate of a quantity, and how it errs.</summary>
/// <param name="Value">The estimate. It may lie outside the quantity's range, since estimates that stop at 0 would bias their mean.</param>
/// <param name="Loadings">Its error's weights on independent shocks, which the investor's other estimates share.</param>
/// <param name="Effects">Each decision's part of that error.</param>
internal sealed record OwnValue(double Value, double[] Loadings, double[] Effects)
{
    private const double Step = 1e-6;

    // The share of each coordinate's error that counts as independent, since few decisions give a singular correlation.
    private const double Ridge = 0.01;

    /// <summary>Not even exact data give more digits than a solver does.</summary>
    public double Variance => Simd.Dot(Loadings, Loadings) + Math.Pow(Step * Value, 2);

    /// <summary>Each quantity that all assets share and that the fit identifies, by name.</summary>
    public static Dictionary<string, OwnValue> Of(Fit fit)
    {
        Quantity[] identified = [.. fit.Problem.Quantities.Where((quantity, index) =>
            quantity.Parameter.Asset is null && fit.Identification[index].Status == ParameterStatus.Identified)];
        if (identified is [])
        {
            return [];
        }

        SamplingLaw law = fit.Estimate.Law ?? fit.Identification.Linearisation.Law;
        return identified.Select(quantity => KeyValuePair.Create(quantity.Name, Of(fit, law, quantity)))
            .Where(own => double.IsFinite(own.Value.Variance))
            .ToDictionary();
    }

    /// <summary>The same in logarithms, to first order.</summary>
    public OwnValue Log() =>
        new(Math.Log(Value), Array.ConvertAll(Loadings, part => part / Value), Array.ConvertAll(Effects, part => part / Value));

    private static OwnValue Of(Fit fit, SamplingLaw law, Quantity quantity)
    {
        double[] at = fit.Result.TermWeights;
        double AtZero(int term, double step) => quantity.Of(quantity.Objective.AtZero(
            quantity.Objective.Values([.. at.Select((weight, place) => place == term ? weight + step : weight)])));
        double value = quantity.IsShifted ? AtZero(0, 0) : quantity.Value(at);
        double[] gradient = quantity.IsShifted
            ? [.. at.Select(weight => Step * (Math.Abs(weight) + 0.01)).Select((step, term) => (AtZero(term, step) - value) / step)]
            : quantity.Gradient(at);

        // At a bound of least squares, the effects add up to the Gauss-Newton step that would leave the range.
        double[] effects = fit.Identification.Linearisation.Effects(gradient);
        double step = fit.Result.IsLeastLoss && !fit.IsExact ? effects.Sum() : 0;
        return new(quantity.IsRho ? value * Math.Exp(step / value) : value + step, LoadingsOf(law, gradient), effects);
    }

    private static double[] LoadingsOf(SamplingLaw law, double[] byTerm)
    {
        var gradient = new double[law.Space.Size];
        law.Space.Project(byTerm, gradient);
        var loadings = new double[law.Sample.Length + gradient.Length];
        foreach ((int i, double slope) in gradient.Index().Where(one => one.Item != 0))
        {
            double[] errors = Array.ConvertAll(law.Sample, error => error[i]);
            double size = Math.Sqrt(Simd.Dot(errors, errors));
            Simd.AddScaled(size > 0 ? slope * law.Errors[i] / size : 0, errors, loadings);
            loadings[errors.Length + i] = slope * law.Errors[i] * (size > 0 ? Ridge : 1);
        }

        return loadings;
    }
}
