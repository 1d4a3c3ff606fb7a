using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio.Benchmarks;

/// <summary>
/// One simulated investor. Their noise is drawn here, and shares no code with the model of noise that the estimator assumes.
/// </summary>
/// <param name="stage">The prices that move their holdings.</param>
/// <param name="flaws">How they err.</param>
/// <param name="random">The source of their errors.</param>
/// <param name="optimum">Their choice, given the market as they see it, what they hold, and the number of earlier decisions.</param>
internal sealed class Person(Stage stage, Flaws flaws, Random random, Func<Market, double[], int, IReadOnlyList<double>> optimum)
{
    private double[]? held;
    private double[]? errors;
    private double[]? slips;
    private double[]? views;
    private double[]? scales;
    private DateOnly? lastDate;
    private int decisions;

    /// <summary>The weights that they report. What they start from is known only at the first decision.</summary>
    public double[] Decide(Market market, IReadOnlyList<double> reportedPrevious, DateOnly? date)
    {
        double[] previous = held is null ? [.. reportedPrevious] : Drifted(held, date);
        IReadOnlyList<double> aim = optimum(Believed(market), previous, decisions++);
        double speed = random.NextDouble() < flaws.Asleep ? 0 : flaws.Speed;
        held = Executed([.. previous.Zip(aim, (from, to) => double.Lerp(from, to, speed))]);
        lastDate = date;
        double[] shown = Normalised(held.Select(weight => weight * Math.Exp(flaws.Misreports * random.Normal())));
        return flaws.Rounding == 0 ? shown : Normalised(shown.Select(weight => Math.Round(weight / flaws.Rounding)));
    }

    private static double[] Normalised(IEnumerable<double> amounts)
    {
        double[] all = [.. amounts];
        double total = all.Sum();
        return Array.ConvertAll(all, amount => amount / total);
    }

    private double[] Drifted(double[] weights, DateOnly? date) => (lastDate, date) is (DateOnly from, DateOnly to)
        ? Normalised(weights.Zip(stage.Growth(from, to), (weight, growth) => weight * growth))
        : weights;

    private Market Believed(Market market)
    {
        views ??= random.Normals(market.Size, flaws.Views);
        scales ??= [.. random.Normals(market.Size, flaws.Uneven).Select(log => Math.Exp(log - flaws.Uneven * flaws.Uneven))];
        double[] sectors = random.Normals(3, Math.Sqrt(flaws.Sectors));
        double[] shaped = flaws.Shaped > 0 ? LikeReturns(market.Covariance) : new double[market.Size];
        double Own() => flaws.HeavyTails ? StudentT.Sample(random, 0, Math.Sqrt(0.5), 4) : random.Normal();
        errors = Persisting(errors, [.. scales.Select((scale, asset) =>
            scale * (Math.Sqrt(1 - flaws.Shaped - flaws.Sectors) * Own() + Math.Sqrt(flaws.Shaped) * shaped[asset] + sectors[asset % 3]))]);
        return market.WithMean([.. market.Mean.Select((mean, asset) => mean + flaws.Beliefs * errors[asset] + views[asset])]);
    }

    private double[] LikeReturns(Covariance covariance)
    {
        Matrix<double> matrix = Matrix<double>.Build.Dense(covariance.Size, covariance.Size, (row, column) => covariance[row, column]);
        Vector<double> normals = Vector<double>.Build.Dense(random.Normals(covariance.Size, 1));
        return [.. matrix.Cholesky().Factor * normals / Math.Sqrt(matrix.Trace() / covariance.Size)];
    }

    private double[] Executed(double[] weights)
    {
        if (flaws.Dirichlet > 0)
        {
            weights = Normalised(weights.Select(weight => weight > 1e-9 ? Gamma.Sample(random, flaws.Dirichlet * weight, 1) : 0));
            weights = Normalised(weights.Select(weight => weight < 1e-6 ? 0 : weight));
        }

        slips = Persisting(slips, random.Normals(weights.Length, flaws.Slips / weights.Length));
        return Normalised(weights.Zip(slips, (weight, slip) => Math.Max(0, weight + slip)));
    }

    private double[] Persisting(double[]? last, double[] fresh) => last is null
        ? fresh
        : [.. last.Zip(fresh, (old, shock) => flaws.Persistence * old + Math.Sqrt(1 - flaws.Persistence * flaws.Persistence) * shock)];
}
