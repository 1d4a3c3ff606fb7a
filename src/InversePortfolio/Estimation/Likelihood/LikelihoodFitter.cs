using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// Maximises the likelihood of errors in beliefs by Newton's method. With normal errors the problem is convex, so one start is enough.
/// The tail is set free once that has been solved.
/// </summary>
internal sealed class LikelihoodFitter : Fitter
{
    /// <summary>About that of a Student t with one or two degrees of freedom.</summary>
    public const double HeaviestTail = 4;

    private const int MostSteps = 100;

    // In log-likelihood. A gain of 1/2 is a move of one standard error.
    private const double Thorough = 1e-3;
    private const double Quick = 0.5;

    private readonly BeliefLikelihood likelihood;
    private double[]? last;

    // It costs several evaluations, so it is kept for as long as steps gain about what it promises.
    private Matrix<double>? curvature;

    public LikelihoodFitter(InverseProblem problem)
        : base(problem) => likelihood = BeliefLikelihood.Obstacle(problem) is { } obstacle
            ? throw new InputException($"The likelihood estimator does not apply: {obstacle}. Use least squares.")
            : new(problem);

    /// <summary>Of the last fit. Null if the data were exact, since the likelihood then has no maximum.</summary>
    public LikelihoodMaximum? Maximum => last is null ? null : new(Problem, likelihood, last);

    public override double[] Fit(double[] counts)
    {
        last = null;
        curvature = null;
        if (Exact(counts) is { } exact)
        {
            return exact;
        }

        // Every cost starts above 0, or a weight that rests on its kink would be impossible.
        Coordinates space = likelihood.Space;
        double[] typical = [.. space.Locate(Problem.Restrictions.Impose(new TypicalInvestor(Problem, counts).TermWeights))
            .Select((value, i) => space.ParameterOf(i).IsSigned ? 0 : value)];
        double[] start = Descend([.. typical, 2 / likelihood.Spread(space.SolverWeights(typical)), 0], counts, Quick, heaviestTail: 0);
        curvature = null;
        return Finish(Descend(start, counts, Thorough, HeaviestTail));
    }

    public override double[] Refit(double[] start, double[] counts) =>
        last is null ? Fit(counts) : Finish(Descend(last, counts, Quick, HeaviestTail));

    public override bool[]? Unidentified(double[] estimate) => null;

    public override void Observe(double[][] weights) => throw new InputException(
        "Parametric resampling draws noise in the weights, which the likelihood estimator rules out. Use another resampling.");

    /// <summary>Where the loss curves down or not at all, a step still has to lead downhill and stay finite.</summary>
    private static Matrix<double> MadeConvex(Matrix<double> curvature)
    {
        Vector<double> sizes = curvature.Diagonal().Map(entry => entry == 0 ? 1 : Math.Sqrt(Math.Abs(entry)));
        Matrix<double> scales = sizes.OuterProduct(sizes);
        var spectrum = curvature.PointwiseDivide(scales).Evd(Symmetricity.Symmetric);
        Matrix<double> positive = spectrum.D.PointwiseAbs() + Matrix<double>.Build.DenseIdentity(sizes.Count) * Tolerance.Solved;
        return (spectrum.EigenVectors * positive).TransposeAndMultiply(spectrum.EigenVectors).PointwiseMultiply(scales);
    }

    /// <summary>Term weights under which every portfolio is optimal with no error at all, if there are any.</summary>
    private double[]? Exact(double[] counts)
    {
        double[] closest = new KktFitter(Problem).Fit(counts);
        return new IdentifiedSet(Problem, counts, closest).IsEmpty ? null : closest;
    }

    private double[] Finish(double[] unknowns)
    {
        last = unknowns;
        double[] termWeights = likelihood.TermWeights(unknowns);
        Problem.Normalise(termWeights);
        return termWeights;
    }

    /// <summary>Stops after a step that promised less than <paramref name="tolerance"/>, or when none gains.</summary>
    private double[] Descend(double[] point, double[] counts, double tolerance, double heaviestTail)
    {
        BeliefLikelihood.Loss loss = likelihood.Evaluate(point, counts);
        for (int step = 0; step < MostSteps && double.IsFinite(loss.Value + loss.Slope.Sum()); step++)
        {
            double[] lower = [.. likelihood.Space.Lower, point[likelihood.Precision] / 4, 0];
            double[] upper = [.. likelihood.Space.Upper, double.PositiveInfinity, heaviestTail];
            bool isFresh = curvature is null;
            curvature ??= likelihood.Curvatures(point, counts, loss, withTail: heaviestTail > 0).Aggregate((sum, part) => sum + part);
            (double[] move, double promised) = NewtonStep(point, lower, upper, loss.Slope, curvature.Clone());
            double before = loss.Value;
            for (int halvings = 0; halvings < (isFresh && promised > Thorough ? 20 : 1) && loss.Value == before; halvings++)
            {
                double[] trial = Displaced(point, Math.Pow(0.5, halvings), move, lower, upper);
                (point, loss) = likelihood.Evaluate(trial, counts) is var there && there.Value < before ? (trial, there) : (point, loss);
            }

            double gain = before - loss.Value;
            if (promised < tolerance || (isFresh && gain == 0))
            {
                return point;
            }

            curvature = Math.Abs(gain / promised - 1) < 0.3 ? curvature : null;
        }

        throw new ComputationException("The likelihood reached no maximum: the weights are far from what it assumes. Use least squares.");
    }

    private static (double[] Move, double Promised) NewtonStep(
        double[] point, double[] lower, double[] upper, Vector<double> slope, Matrix<double> curvature)
    {
        // An unknown that is pressed against the end of its range must not bend the others' step.
        foreach (int i in Enumerable.Range(0, point.Length).Where(i => slope[i] >= 0 ? point[i] <= lower[i] : point[i] >= upper[i]))
        {
            curvature.ClearRow(i);
            curvature.ClearColumn(i);
        }

        var model = new BoxedQuadratic(point.Length);
        (slope / 2).ToArray().CopyTo(model.Slope, 0);
        (MadeConvex(curvature) / 2).ToRowMajorArray().CopyTo(model.Curvature, 0);
        return (model.Step, model.Solve(point, lower, upper, value: 0));
    }

    /// <summary>The step is straight in the precision times each coordinate. A full one lands exactly on any side that it meets.</summary>
    private double[] Displaced(double[] point, double length, double[] step, double[] lower, double[] upper)
    {
        double precision = point[likelihood.Precision];
        double shrinkage = precision / (precision + length * step[likelihood.Precision]);
        return [.. point.Select((value, i) =>
            length == 1 && step[i] == lower[i] - value ? lower[i]
            : length == 1 && step[i] == upper[i] - value ? upper[i]
            : Math.Clamp(value + length * step[i] * (i < likelihood.Precision ? shrinkage : 1), lower[i], upper[i]))];
    }
}
