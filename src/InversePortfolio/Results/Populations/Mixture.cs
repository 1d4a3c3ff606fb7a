using MathNet.Numerics.Distributions;

namespace InversePortfolio;

/// <summary>
/// One step of EM for a mixture of normal types, each investor's sampling covariance being added to their type's (Bovy, Hogg and Roweis,
/// 2011). Given the covariances, the types' means and the slopes on traits are found together by generalised least squares.
/// </summary>
internal sealed class Mixture
{
    private readonly Observations data;
    private readonly double[][] spreads;
    private readonly int size;

    // By type and then investor: the inverse of the two covariances' sum, and that times the investor's distance from the type.
    private readonly double[][] precisions;
    private readonly double[][] pulls;

    // The types' means and then the slopes, and their covariance.
    private readonly double[] coefficients;
    private readonly double[] covariance;

    /// <param name="data">The investors' own estimates.</param>
    /// <param name="chances">For each type, each investor's chance of it so far.</param>
    /// <param name="spreads">Each type's covariance, by rows.</param>
    public Mixture(Observations data, double[][] chances, double[][] spreads)
    {
        (this.data, this.spreads, size) = (data, spreads, data.Size);
        precisions = Table(size * size);
        pulls = Table(size);
        Chances = Table(1);
        Distances = new double[data.Count];
        for (int k = 0; k < Types; k++)
        {
            double logShare = Math.Log(chances[k].Average() + Tolerance.Underflow);
            for (int i = 0; i < data.Count; i++)
            {
                data.Errors[i].CopyTo(Precision(k, i));
                Simd.AddScaled(1, spreads[k], Precision(k, i));
                Chances[k][i] = logShare - SmallMatrix.Invert(Precision(k, i), size) / 2;
            }
        }

        coefficients = new double[Types * size + data.Slopes.Length];
        covariance = new double[coefficients.Length * coefficients.Length];
        Regress(chances);
        var gap = new double[size];
        for (int i = 0; i < data.Count; i++)
        {
            double greatest = double.NegativeInfinity, total = 0;
            for (int k = 0; k < Types; k++)
            {
                SmallMatrix.Multiply(Precision(k, i), Gap(k, i, gap), Pull(k, i));
                double distance = Simd.Dot(gap, Pull(k, i));
                Distances[i] += chances[k][i] * distance;
                greatest = Math.Max(greatest, Chances[k][i] -= distance / 2);
            }

            foreach (double[] type in Chances)
            {
                total += type[i] = Math.Exp(type[i] - greatest);
            }

            foreach (double[] type in Chances)
            {
                type[i] /= total;
            }

            LogLikelihood += greatest + Math.Log(total);
        }
    }

    public int Types => spreads.Length;

    /// <summary>For each type, each investor's chance of it.</summary>
    public double[][] Chances { get; }

    /// <summary>Up to a constant.</summary>
    public double LogLikelihood { get; }

    /// <summary>Each investor's squared standardised distance from their type. The sum is Cochran's Q.</summary>
    public double[] Distances { get; }

    /// <summary>Whether all types have one covariance.</summary>
    public bool IsShared { get; private init; } = true;

    /// <summary>
    /// BIC plus twice the entropy of the chances (Biernacki, Celeux and Govaert, 2000). BIC alone would take any skew in a large panel
    /// for a further type.
    /// </summary>
    public double Icl => -2 * LogLikelihood
        + (coefficients.Length + Types - 1 + (IsShared ? 1 : Types) * size * (size + 1) / 2) * Math.Log(data.Informative)
        - 2 * Chances.Sum(type => type.Sum(chance => chance * Math.Log(chance + Tolerance.Underflow)));

    /// <summary>The number of investors in the smallest type.</summary>
    public double Fewest => Math.Round(Chances.Min(type => type.Sum()));

    /// <summary>One type, whose covariance is a multiple of the columns' scales.</summary>
    public static Mixture Single(Observations data, double scale) => new(
        data,
        [[.. data.Values.Select(_ => 1.0)]],
        [[.. data.Columns.SelectMany(_ => data.Columns, (row, column) => row == column ? scale * row.Scale : 0)]]);

    /// <summary>The next step. A few investors always lie near some plane, so a small type's own correlations are shrunk.</summary>
    public Mixture Next()
    {
        double[][] sums = [.. spreads.Select((_, k) => Scatter(k))];
        var shared = new double[size * size];
        Array.ForEach(sums, sum => Simd.AddScaled(1.0 / data.Count, sum, shared));
        double[] Own(int k, double members) =>
            [.. sums[k].Select((sum, at) => sum / (members + (at % (size + 1) == 0 ? Tolerance.Solved : size)))];
        return new(data, Chances, [.. Chances.Select((type, k) => IsShared ? shared : Own(k, type.Sum()))]) { IsShared = IsShared };
    }

    /// <summary>A start with one more type: those of one type who lie above its mean in one column.</summary>
    public Mixture Split(int type, int column, bool isShared)
    {
        double[] above = [.. Chances[type].Select((chance, i) => Gap(type, i, new double[size])[column] > 0 ? chance : 0)];
        double[][] chances = [.. Chances.Select((own, k) => k == type ? Simd.Difference(own, above) : own), above];

        // Half of a normal has about a third of its variance.
        double[] narrower = Array.ConvertAll(spreads[type], entry => entry / 3);
        return new(data, chances, [.. spreads.Select((own, k) => k == type ? narrower : own), narrower]) { IsShared = isShared };
    }

    /// <summary>A type's mean where every trait is 0.</summary>
    public double Mean(int type, int column) => coefficients[type * size + column];

    /// <summary>The share of the variance of belonging to a type that the estimates explain: 1 if all are placed for sure.</summary>
    public double Sharpness(int type) => Chances[type].Average() is var share && share * (1 - share) > Tolerance.Solved
        ? Math.Max(Tolerance.Solved, Chances[type].Average(chance => Math.Pow(chance - share, 2)) / (share * (1 - share)))
        : 1;

    /// <summary>
    /// Half the length of a mean's 95% interval. It allows for the choice of investors, by the larger of the model's variance and a
    /// sandwich, for doubt about who belongs, and for errors that investors share at a date.
    /// </summary>
    public double Margin(int type, int column)
    {
        int place = type * size + column;
        double[] row = covariance[(place * coefficients.Length)..][..coefficients.Length];
        double Influence(int i) => Enumerable.Range(0, Types).Sum(k => Chances[k][i] * Enumerable.Range(0, size + data.Slopes.Length)
            .Select(term => Regressor(k, i, term)).Sum(one => row[one.Place] * one.Value * Pull(k, i)[one.Column]));
        double members = Chances[type].Where((_, i) => data.Columns[column].Own[i] is not null).Sum();
        double freedom = Math.Max(1, members - 1 - data.Slopes.Count(slope => slope.Column == column));
        double sandwich = Enumerable.Range(0, data.Count).Sum(i => Math.Pow(Influence(i), 2)) * members / freedom;
        double[] weights = [.. Chances[type].Select((chance, i) => chance * Precision(type, i)[column * size + column])];
        double total = weights.Sum() + Tolerance.Underflow;
        double shared = data.SharedVariance(column, Array.ConvertAll(weights, weight => weight / total));
        return Normal.InvCDF(0, 1, (1 + Sandwich.UsualConfidence) / 2)
            * Math.Sqrt(Math.Max(row[place], sandwich) * Sandwich.Widening(freedom) / Sharpness(type) + shared);
    }

    /// <summary>The mean of an investor's true values, given their estimates and the population.</summary>
    public double[] Shrunk(int investor)
    {
        double[] shrunk = [.. data.Values[investor]];
        var error = new double[size];
        for (int k = 0; k < Types; k++)
        {
            SmallMatrix.Multiply(data.Errors[investor], Pull(k, investor), error);
            Simd.AddScaled(-Chances[k][investor], error, shrunk);
        }

        return shrunk;
    }

    private double[][] Table(int width) => Array.ConvertAll(spreads, _ => new double[data.Count * width]);

    private Span<double> Precision(int type, int investor) => precisions[type].AsSpan(investor * size * size, size * size);

    private Span<double> Pull(int type, int investor) => pulls[type].AsSpan(investor * size, size);

    /// <summary>A term of an investor's expected values, were they of one type: a mean for each column, and then the slopes.</summary>
    private (int Place, int Column, double Value) Regressor(int type, int investor, int term) => term < size
        ? (type * size + term, term, 1)
        : ((Types - 1) * size + term, data.Slopes[term - size].Column, data.Slopes[term - size].Trait[investor]);

    private double[] Gap(int type, int investor, double[] gap)
    {
        data.Values[investor].CopyTo(gap, 0);
        for (int term = 0; term < size + data.Slopes.Length; term++)
        {
            (int place, int column, double value) = Regressor(type, investor, term);
            gap[column] -= coefficients[place] * value;
        }

        return gap;
    }

    private void Regress(double[][] chances)
    {
        var right = new double[coefficients.Length];
        for (int k = 0; k < Types; k++)
        {
            for (int i = 0; i < data.Count; i++)
            {
                for (int a = 0; a < size + data.Slopes.Length; a++)
                {
                    (int place, int column, double value) = Regressor(k, i, a);
                    Span<double> row = Precision(k, i).Slice(column * size, size);
                    right[place] += chances[k][i] * value * Simd.Dot(row, data.Values[i]);
                    for (int b = 0; b < size + data.Slopes.Length; b++)
                    {
                        (int Place, int Column, double Value) other = Regressor(k, i, b);
                        covariance[place * right.Length + other.Place] += chances[k][i] * value * other.Value * row[other.Column];
                    }
                }
            }
        }

        SmallMatrix.Invert(covariance, right.Length);
        SmallMatrix.Multiply(covariance, right, coefficients);
    }

    /// <summary>The expected sum of squares of a type's true values about its mean: <c>n S + S sum(u u' - P) S</c>.</summary>
    private double[] Scatter(int type)
    {
        var excess = new double[size * size];
        for (int i = 0; i < data.Count; i++)
        {
            Simd.AddScaled(-Chances[type][i], Precision(type, i), excess);
            for (int j = 0; j < size; j++)
            {
                Simd.AddScaled(Chances[type][i] * Pull(type, i)[j], Pull(type, i), excess.AsSpan(j * size, size));
            }
        }

        double[] sum = SmallMatrix.Between(spreads[type], excess, size);
        Simd.AddScaled(Chances[type].Sum(), spreads[type], sum);
        return sum;
    }
}
