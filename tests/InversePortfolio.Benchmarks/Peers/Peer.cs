namespace InversePortfolio.Benchmarks;

/// <summary>Another solver, run through its driver beside this file.</summary>
/// <param name="Name">The name in tables.</param>
/// <param name="Program">The interpreter.</param>
/// <param name="Driver">With no arguments it prints its versions; with two, it solves the first file into the second.</param>
/// <param name="TakesAll">Whether its driver also takes a covariance in factor form, and a mandate.</param>
/// <param name="WeightTolerance">How far any weight may be from ours.</param>
/// <param name="UtilityTolerance">How far its utility may be from ours.</param>
internal sealed record Peer(string Name, string Program, string Driver, bool TakesAll, double WeightTolerance, double UtilityTolerance)
{
    /// <summary>An interior-point method at its default tolerances: utility to about 1e-6, and weights to about its root.</summary>
    public static Peer Cvxopt(string python) => new("CVXOPT", python, "time_cvxopt.py", TakesAll: true, 5e-3, 1e-5);

    /// <summary>A first-order method, stopped at residuals of 1e-5 and then polished.</summary>
    public static Peer Osqp(string python) => new("OSQP", python, "time_osqp.py", TakesAll: true, 5e-3, 1e-4);

    /// <summary>An active-set method, exact but for rounding.</summary>
    public static Peer Quadprog(string rscript) => new("quadprog", rscript, "time_quadprog.R", TakesAll: false, 1e-7, 1e-8);

    private string Script => Path.Combine(AppContext.BaseDirectory, "Peers", Driver);

    public string Version()
    {
        try
        {
            return Child.Run(Program, [Script]).Output.Trim();
        }
        catch (ComputationException failure)
        {
            throw new InputException(
                $"{Program} cannot load {Name}. On Debian: apt install python3-cvxopt r-cran-quadprog, and pip install osqp.", failure);
        }
    }

    /// <summary>Seconds per solver call, and the weights for each problem.</summary>
    public (double Seconds, double[][] Weights) Solve(ForwardProblem[] problems, Mandate? mandate)
    {
        using var scratch = new ScratchFolder();
        PeerFiles.WriteProblems(scratch.PathOf("problems"), problems, mandate);
        Child.Run(Program, [Script, scratch.PathOf("problems"), scratch.PathOf("answers")]);
        double[] answers = PeerFiles.ReadAnswers(scratch.PathOf("answers"));
        int assets = problems[0].Market.Size;
        return answers.Length == 1 + problems.Length * assets && answers.All(double.IsFinite)
            ? (answers[0], [.. answers.Skip(1).Chunk(assets)])
            : throw new ComputationException($"{Name} did not return {assets} finite weights for each of {problems.Length} problems.");
    }
}
