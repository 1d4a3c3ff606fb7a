using MathNet.Numerics.LinearAlgebra;

namespace InversePortfolio;

/// <summary>
/// Minimises the distance between observed and simulated statistics without derivatives. Each round fits a plane to a cloud of points,
/// steps as far as the cloud can be trusted, and reshapes the cloud to the precision of the estimate.
/// </summary>
internal sealed class CloudSearch
{
    public const int FinePaths = 256;
    public const int MostRounds = MostRough + MostFine;

    private const int RoughPaths = 64;
    private const int MostRough = 15;
    private const int MostFine = 4;
    private const double LeastDamping = 0.2;

    // The cloud aims at this many standard errors, and changes by no more than a factor of 3 or 4 in a round.
    private const double Width = 1.5;

    // Distances, per statistic: one that no fine round could bring down to noise, and one that shows the search to be lost.
    private const double Rejected = 5;
    private const double Absurd = 100;

    private readonly Unknowns unknowns;
    private readonly double[][] normals;
    private Matrix<double> cloud;

    public CloudSearch(Rehearsal rehearsal, Unknowns unknowns, IWorkProgress? progress)
    {
        this.unknowns = unknowns;
        int size = unknowns.Count;
        var random = new RandomStream(0, Streams.Search);
        normals = [.. Enumerable.Range(0, FinePaths / 2).Select(_ => random.Normals(size, 0, 1))];
        cloud = Matrix<double>.Build.DenseIdentity(size);
        Centre = new double[size];
        int rough = 0;
        int fine = 0;
        bool isFine = false;
        bool isRejected;
        List<double> distances = [];
        do
        {
            Round = new(rehearsal, unknowns, Centre, Offsets(isFine ? FinePaths : RoughPaths));
            Precision = Round.Information + Matrix<double>.Build.DenseOfDiagonalArray(unknowns.Precision);
            (double move, double shrinkage) = Step();
            HasConverged = isFine && move < size / 2.0;
            (rough, fine) = isFine ? (rough, fine + 1) : (rough + 1, fine);
            bool isSettled = !isFine && ((move < size && shrinkage < 2) || rough == MostRough);
            isFine |= isSettled;
            distances.Add(Round.Distance(Round.Gap, LastStep) / rehearsal.Statistics);
            IsHopeless = distances is [.., double earlier, _, > Absurd and double latest] && latest > earlier / 2;
            isRejected = isSettled && distances[^1] > Rejected;
            progress?.Advance();
        }
        while (!HasConverged && fine < MostFine && !IsHopeless && !isRejected);
    }

    /// <summary>The estimate, in the units of the unknowns.</summary>
    public double[] Centre { get; private set; }

    /// <summary>The last round, whose centre was one step back.</summary>
    public Round Round { get; }

    public double[] LastStep { get; private set; } = [];

    /// <summary>The inverse of the estimate's covariance, priors included.</summary>
    public Matrix<double> Precision { get; }

    /// <summary>Whether the last step was well within the sampling error.</summary>
    public bool HasConverged { get; }

    /// <summary>Whether the distance was absurd, and had stopped falling fast.</summary>
    public bool IsHopeless { get; }

    /// <summary>In mirrored pairs, and cut at the bounds.</summary>
    private double[][] Offsets(int paths)
    {
        Matrix<double> root = cloud.Cholesky().Factor;
        double Allowed(double move, int i) => Math.Clamp(move, unknowns.Lower[i] - Centre[i], unknowns.Upper[i] - Centre[i]);
        return [..
            from normal in normals.Take(paths / 2)
            let offset = root * CreateVector.Dense(normal)
            from sign in (int[])[1, -1]
            select (sign * offset).Select(Allowed).ToArray()];
    }

    /// <returns>The squared length, in standard errors, of the step that the round calls for, and how far the cloud shrank.</returns>
    private (double Move, double Shrinkage) Step()
    {
        Matrix<double> trust = cloud.Inverse();
        Vector<double> pull = Round.Score(Round.Gap) - CreateVector.Dense([.. Centre.Zip(unknowns.Precision, (at, weight) => at * weight)]);
        Vector<double> step = Damped(pull, trust, LeastDamping);
        double move = step * Precision * step;
        double damping = LeastDamping;
        while (step * trust * step > unknowns.Count && damping < 1e3)
        {
            step = Damped(pull, trust, damping *= 2);
        }

        Matrix<double> next = (Precision / (Width * Width) + trust / 9).Inverse() + cloud / 16;
        next += step.OuterProduct(step) * (damping > LeastDamping ? 0.5 : 0);
        double shrinkage = next.Solve(cloud).Trace() / unknowns.Count;
        cloud = double.IsFinite(move + shrinkage)
            ? (next + next.Transpose()) / 2
            : throw new ComputationException("The simulated statistics are not finite.");
        LastStep = [.. step];
        Centre = [.. Centre.Select((at, i) => Math.Clamp(at + step[i], unknowns.Lower[i], unknowns.Upper[i]))];
        return (move, shrinkage);
    }

    private Vector<double> Damped(Vector<double> pull, Matrix<double> trust, double damping)
    {
        var model = new BoxedQuadratic(unknowns.Count);
        (-pull).ToArray().CopyTo(model.Slope, 0);
        (Precision + damping * damping * trust).ToRowMajorArray().CopyTo(model.Curvature, 0);
        model.Solve(Centre, unknowns.Lower, unknowns.Upper, value: 0);
        return CreateVector.Dense(model.Step);
    }
}
