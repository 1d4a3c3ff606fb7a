namespace InversePortfolio;

/// <summary>A way to turn observed decisions into preferences.</summary>
public sealed class Estimator
{
    private readonly Func<InverseProblem, Fitter> prepare;

    private Estimator(string name, Func<InverseProblem, Fitter> prepare) => (Name, this.prepare) = (name, prepare);

    /// <summary>
    /// The default. Minimises the paper's loss, <c>sum_t |x_t - x*_t|^2</c>, over continuous values, by Gauss-Newton steps with
    /// exact Jacobians from several starts.
    /// </summary>
    public static Estimator LeastSquares { get; } = new("least-squares", problem => new LeastSquaresFitter(problem));

    /// <summary>
    /// Minimises the squared residuals of the optimality conditions. It is convex and exact on exact data, but it reads
    /// noise as trading, which biases it.
    /// </summary>
    public static Estimator Kkt { get; } = new("kkt", problem => new KktFitter(problem));

    /// <summary>
    /// Maximum likelihood for an investor whose beliefs about expected returns err independently, and who is otherwise exact. It is then
    /// far more accurate than least squares. Any noise in the weights themselves misleads it.
    /// </summary>
    public static Estimator Likelihood { get; } = new("likelihood", problem => new LikelihoodFitter(problem));

    /// <summary>
    /// <see cref="Likelihood"/> if the residuals of least squares show errors in beliefs alone, and otherwise <see cref="LeastSquares"/>.
    /// The fit's options then name the one chosen.
    /// </summary>
    public static Estimator Automatic { get; } = new("automatic", problem => new LeastSquaresFitter(problem));

    /// <summary>The paper's estimator: the point of its 96-point grid with the least loss.</summary>
    public static Estimator Grid { get; } = GridOver(PreferenceSpace.Paper);

    /// <summary>The name in tables and on the command line.</summary>
    public string Name { get; }

    internal Effort Effort { get; private init; }

    internal bool IsLeastSquares => Name == LeastSquares.Name;

    internal bool IsAutomatic => Name == Automatic.Name;

    internal bool IsGrid => Name == Grid.Name;

    /// <summary>A grid search over other values. Parameters beyond rho, tau and eta must be fixed.</summary>
    public static Estimator GridOver(PreferenceSpace space) => new("grid", problem => new GridFitter(problem, space));

    /// <summary>Your own estimator. It gets intervals, a backtest and an assessment as the built-in ones do.</summary>
    /// <param name="name">Its name in tables.</param>
    /// <param name="estimate">
    /// The preferences behind a history. It is called on resamples, in which decisions repeat, and on earlier parts of the history,
    /// from several threads at once. A fixed parameter overrides what it returns.
    /// </param>
    public static Estimator Custom(string name, Func<History, Preferences> estimate) =>
        new[] { LeastSquares, Kkt, Grid, Likelihood, Automatic }.Any(known => known.Name == name)
            ? throw new InputException($"'{name}' is the name of a built-in estimator. Choose another.")
            : new(name, problem => new CustomFitter(problem, name, estimate));

    /// <summary>This estimator with a chosen effort, whatever the size of the problem.</summary>
    public Estimator With(Effort effort) => new(Name, prepare) { Effort = effort };

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal Fitter Prepare(InverseProblem problem) => IsLeastSquares || !problem.IsPenalised
        ? prepare(problem)
        : throw new InputException($"L1 penalties apply to least squares only. Remove them, or do not use the {Name} estimator.");
}
