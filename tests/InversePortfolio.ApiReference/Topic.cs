namespace InversePortfolio.ApiReference;

/// <summary>A task that a reader comes with, and the starts of the paths under src/ whose types serve it.</summary>
internal sealed record Topic(string File, string Title, params string[] Paths)
{
    public static IReadOnlyList<Topic> All { get; } =
    [
        new("data.md", "Read holdings, prices and scores", "InversePortfolio.Data/", "InversePortfolio/Histories/"),
        new("models.md", "State a model and solve it", "InversePortfolio/Models/", "InversePortfolio/Solvers/"),
        new("fitting.md", "Recover preferences and use the fit", "InversePortfolio/", "InversePortfolio.Data/Summaries/"),
        new(
            "assessment.md",
            "Judge and compare fits",
            "InversePortfolio/Verdicts/",
            "InversePortfolio/Results/Comparing/",
            "InversePortfolio/Inference/Diagnostics"),
        new("simulation.md", "Simulate investors", "InversePortfolio/Simulation/"),
        new(
            "experiments.md",
            "Run experiments",
            "InversePortfolio/Experiments/",
            "InversePortfolio.Data/Studies/",
            "InversePortfolio.Data/Summaries/Return"),
        new("display.md", "Make tables, charts and prose", "InversePortfolio.Interactive/"),
        new(
            "claims.md",
            "Check a paper's claims",
            "InversePortfolio.Interactive/Claims/",
            "InversePortfolio.Data/Published/",
            "InversePortfolio/Experiments/Reading"),
        new("runtime.md", "Handle errors and threads", "InversePortfolio/Runtime/"),
    ];

    /// <summary>The topic that names this source file most exactly.</summary>
    public static Topic Of(string source) =>
        All.MaxBy(topic => topic.Paths.Max(path => source.StartsWith(path, StringComparison.Ordinal) ? path.Length : 0))!;
}
