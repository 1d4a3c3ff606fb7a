namespace InversePortfolio;

/// <summary>The slopes and curvatures of the loss near a path, for each cluster's own value and for the shared parameters.</summary>
/// <param name="clusters">The number of clusters.</param>
/// <param name="place">The moving parameter's term.</param>
/// <param name="shared">The terms of the shared parameters.</param>
internal sealed class PathExpansion(int clusters, int place, int[] shared)
{
    public double Loss { get; private set; }

    /// <summary>By cluster.</summary>
    public double[] Slope { get; } = new double[clusters];

    /// <summary>By cluster.</summary>
    public double[] Curvature { get; } = new double[clusters];

    /// <summary>By shared parameter, and then by cluster.</summary>
    public double[][] SharedSlopes { get; } = Array.ConvertAll(shared, _ => new double[clusters]);

    /// <summary>The curvature between each shared parameter and each cluster's value.</summary>
    public double[][] Coupling { get; } = Array.ConvertAll(shared, _ => new double[clusters]);

    /// <summary>Among the shared parameters, row-major.</summary>
    public double[] SharedCurvature { get; } = new double[shared.Length * shared.Length];

    public void Add(int cluster, double count, LocalQuadratic local)
    {
        Loss += count * local.Value;
        Slope[cluster] += count * local.Slope[place];
        Curvature[cluster] += count * local.CurvatureRow(place)[place];
        for (int i = 0; i < shared.Length; i++)
        {
            SharedSlopes[i][cluster] += count * local.Slope[shared[i]];
            Coupling[i][cluster] += count * local.CurvatureRow(place)[shared[i]];
            for (int j = 0; j < shared.Length; j++)
            {
                SharedCurvature[i * shared.Length + j] += count * local.CurvatureRow(shared[i])[shared[j]];
            }
        }
    }

    /// <summary>The lean along a change of the moving parameter in the first clusters alone.</summary>
    public Lean Before(int end) => new(
        [.. Slope.Select((slope, cluster) => cluster < end ? slope : 0)],
        Curvature.Take(end).Sum(),
        [.. Coupling.Prepend(Curvature).Select(byCluster => byCluster.Take(end).Sum())]);

    /// <summary>The leans along its level, and along each shared parameter.</summary>
    public Lean[] Constants() => [.. SharedCurvature.Chunk(Math.Max(1, shared.Length))
        .Select((row, i) => new Lean(SharedSlopes[i], row[i], [Coupling[i].Sum(), .. row]))
        .Prepend(Before(clusters))];

    /// <summary>
    /// The problem that is left in the shared parameters once the path has made a step, and how the path answers each of them.
    /// </summary>
    public (BoxedQuadratic Reduced, double[][] Responses) Eliminate(Smoother smoother, double[] pathStep)
    {
        var reduced = new BoxedQuadratic(shared.Length);
        double[][] responses = Array.ConvertAll(Coupling, smoother.Solve);
        for (int i = 0; i < shared.Length; i++)
        {
            reduced.Slope[i] = SharedSlopes[i].Sum() + Simd.Dot(Coupling[i], pathStep);
            for (int j = 0; j < shared.Length; j++)
            {
                reduced.Curvature[i * shared.Length + j] = SharedCurvature[i * shared.Length + j] - Simd.Dot(Coupling[i], responses[j]);
            }
        }

        return (reduced, responses);
    }
}
