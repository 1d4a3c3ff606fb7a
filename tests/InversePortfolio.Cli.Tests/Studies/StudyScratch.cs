using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests.Studies;

/// <summary>A base for tests of studies: a folder of their own, and a study small enough to run many times.</summary>
public abstract class StudyScratch : IDisposable
{
    protected const string Small = """
        { "format": 1, "seed": 7, "trials": 5, "resamples": 19,
          "designs": [{ "kind": "iid", "assets": 5, "periods": 12 }],
          "investors": ["grid", "T8"], "shocks": ["none", "cost"], "estimators": ["least-squares", "kkt"] }
        """;

    private readonly Sandbox sandbox = new();

    protected string Out => At("out");

    public void Dispose()
    {
        sandbox.Dispose();
        GC.SuppressFinalize(this);
    }

    protected static Task<(int Code, string Output, string Error)> Invport(params string[] args) => Shell.InvportInProcess(args);

    protected static void AssertSays(string message, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));

    protected string At(string name) => sandbox[name];

    protected string Save(string study) => sandbox.Write("study.json", study);

    /// <summary>Runs the shards given, or the whole study, and expects success.</summary>
    protected async Task Run(string study, string folder, params string[] shards)
    {
        foreach (string[] flag in shards.Select(shard => new[] { "--shard", shard }).DefaultIfEmpty([]))
        {
            var (code, _, error) = await Invport(["study", Save(study), "--out", folder, .. flag]);
            Assert.True(code == 0, error);
        }
    }

    protected async Task<IReadOnlyList<StudyRow>> Rows(string study)
    {
        string folder = At(Path.GetRandomFileName());
        await Run(study, folder);
        return StudyResults.Load(folder).Rows;
    }
}
