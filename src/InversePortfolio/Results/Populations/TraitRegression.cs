using MathNet.Numerics;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>
/// Regresses the investors' own estimates of one quantity on their traits, on the scale on which a covariate moves it. A cost or a speed
/// may be estimated outside its range, so theirs is a regression of the mean, by quasi-likelihood with a log or a logit link.
/// </summary>
internal sealed class TraitRegression
{
    private const int NewtonSteps = 25;

    private readonly Quantity moved;
    private readonly Observations data;
    private readonly int size;

    // For each investor who identifies the quantity: their place in the panel, regressors, estimate and weight.
    private readonly (int Place, double[] Row, double Value, double Weight)[] cases;

    public TraitRegression(OwnEstimates own, Quantity moved, double[][] traits)
    {
        this.moved = moved;
        data = own.Observe([moved], takesLog: quantity => quantity.IsRho, traits: []);
        size = traits.Length + 1;
        double[] centres = Array.ConvertAll(traits, trait => trait.Mean());

        // An estimate counts for less only once its error is as large as the differences between investors.
        double scale = data.Columns[0].Scale;
        cases = [..
            from one in data.Columns[0].Own.Index()
            where one.Item is not null
            let row = (double[])[1, .. traits.Zip(centres, (trait, centre) => trait[one.Index] - centre)]
            select (one.Index, row, one.Item.Value, scale / (scale + one.Item.Variance))];
    }

    private bool IsLinear => moved.IsRho || moved.Parameter.Term is LinearTerm;

    /// <summary>Each trait's slope and its standard error, or none if the estimates cannot give them all.</summary>
    public (double Value, double Error)[] Slopes()
    {
        var coefficients = new double[size];
        coefficients[0] = IsLinear || moved.IsShare ? 0 : Math.Log(data.Columns[0].Scale) / 2;
        (double[][] influences, double[] residuals, double[] change) = ([], [], []);
        for (int step = 0; step < NewtonSteps; step++)
        {
            double[] means = Array.ConvertAll(cases, one => Mean(Simd.Dot(one.Row, coefficients)));
            influences = Influences(means);
            residuals = [.. cases.Zip(means, (one, mean) => one.Value - mean)];
            change = Array.ConvertAll(influences, influence => Simd.Dot(influence, residuals));
            Simd.AddScaled(1, change, coefficients);
        }

        // A covariate moves the speed by way of lambda, which lowers it.
        int sign = moved.IsShare ? -1 : 1;
        (double Value, double Error)[] slopes =
            [.. Enumerable.Range(1, size - 1).Select(j => (sign * coefficients[j], Error(influences[j], residuals)))];
        bool hasSettled = slopes.Zip(change.Skip(1)).All(one => Math.Abs(one.Second) < Tolerance.Input * one.First.Error);
        return cases.Length > size && hasSettled ? slopes : [];
    }

    private double Mean(double index) => IsLinear ? index : moved.IsShare ? SpecialFunctions.Logistic(index) : Math.Exp(index);

    /// <summary>For each coefficient, how far each investor's estimate moves it.</summary>
    private double[][] Influences(double[] means)
    {
        double[] rates = Array.ConvertAll(means, mean => IsLinear ? 1 : moved.IsShare ? mean * (1 - mean) : mean);
        double[] inverse = [.. Enumerable.Range(0, size * size).Select(entry =>
            cases.Zip(rates, (one, rate) => one.Weight * rate * one.Row[entry / size] * one.Row[entry % size]).Sum())];
        SmallMatrix.Invert(inverse, size);
        return [.. inverse.Chunk(size).Select(line => Array.ConvertAll(cases, one => one.Weight * Simd.Dot(line, one.Row)))];
    }

    /// <summary>The larger of the classical error and White's, with what investors share at a date added.</summary>
    private double Error(double[] influence, double[] residuals)
    {
        int freedom = cases.Length - size;
        double noise = cases.Zip(residuals, (one, residual) => one.Weight * residual * residual).Sum() / freedom;
        double classical = noise * Sandwich.Widening(freedom) * cases.Zip(influence, (one, part) => part * part / one.Weight).Sum();
        double robust = Sandwich.OfClusters([.. influence.Zip(residuals, (part, residual) => part * residual)], size);
        var byPlace = new double[data.Count];
        foreach ((int place, double part) in cases.Select(one => one.Place).Zip(influence))
        {
            byPlace[place] = part;
        }

        return Math.Sqrt(Math.Max(classical, robust) + data.SharedVariance(0, byPlace));
    }
}
