namespace InversePortfolio;

/// <summary>A way to turn observed decisions into preferences.</summary>
public sealed class Estimator
{
    private readonly Func<InverseProblem, Fitter> prepare;

    private Estimator(string name, Func<InverseProblem, Fitter> prepare) => (Name, this.prepare) = (name, prepare);

    /// <summary>
    /// Minimises the paper's loss, <c>sum_t |x_t - x*_t|^2</c>, over continuous values, by Gauss-Newton steps with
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
    /// The default. <see cref="IndirectInference"/> wherever the investor can be simulated and the data accept the model of noise.
    /// Otherwise least squares, or instruments for a tracker whose errors persist or reverse. The fit's options name the one chosen.
    /// </summary>
    public static Estimator Automatic { get; } = Choosing("automatic");

    /// <summary>
    /// Fits preferences and noise together, so that simulated histories match the observed one. By name, it is <see cref="Automatic"/>
    /// with no limit on the size of the problem.
    /// </summary>
    public static Estimator IndirectInference { get; } = Choosing("indirect-inference");

    /// <summary>The paper's estimator: the point of its 96-point grid with the least loss.</summary>
    public static Estimator Grid { get; } = GridOver(PreferenceSpace.Paper);

    /// <summary>The name in tables and on the command line.</summary>
    public string Name { get; }

    internal static Estimator Instruments { get; } = Choosing("instruments");

    internal static Estimator BetweenInvestors { get; } = Choosing("between-investors");

    internal Effort Effort { get; private init; }

    internal bool IsLeastSquares => Name == LeastSquares.Name;

    /// <summary>Whether it starts from least squares, and then chooses a method. Its refits are those of least squares.</summary>
    internal bool IsAutomatic { get; private init; }

    /// <summary>The estimator that does the search.</summary>
    internal Estimator Searcher => !IsAutomatic ? this : LeastSquares.With(Effort);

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
        new[] { LeastSquares, Kkt, Grid, Likelihood, Automatic, IndirectInference, Instruments, BetweenInvestors }
            .Any(known => known.Name == name)
            ? throw new InputException($"'{name}' is the name of a built-in estimator. Choose another.")
            : new(name, problem => new CustomFitter(problem, name, estimate));

    /// <summary>This estimator with a chosen effort, whatever the size of the problem.</summary>
    public Estimator With(Effort effort) => effort == Effort ? this : new(Name, prepare) { Effort = effort, IsAutomatic = IsAutomatic };

    /// <inheritdoc/>
    public override string ToString() => Name;

    internal Fitter Prepare(InverseProblem problem) => IsLeastSquares || IsAutomatic || !problem.IsPenalised
        ? prepare(problem)
        : throw new InputException($"L1 penalties apply to least squares only. Remove them, or do not use the {Name} estimator.");

    private static Estimator Choosing(string name) => new(name, problem => new LeastSquaresFitter(problem)) { IsAutomatic = true };
}
