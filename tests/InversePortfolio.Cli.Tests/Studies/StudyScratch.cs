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

    private readonly string root = Directory.CreateTempSubdirectory("invport-study-").FullName;

    protected string Out => At("out");

    public void Dispose()
    {
        Directory.Delete(root, recursive: true);
        GC.SuppressFinalize(this);
    }

    protected static async Task<(int Code, string Output, string Error)> Invport(params string[] args)
    {
        using StringWriter output = new(), error = new();
        return (await Program.RunAsync(args, output, error), output.ToString(), error.ToString());
    }

    protected static void AssertSays(string message, params string[] phrases) =>
        Assert.All(phrases, phrase => Assert.Contains(phrase, message, StringComparison.Ordinal));

    protected string At(string name) => Path.Combine(root, name);

    protected string Save(string study)
    {
        File.WriteAllText(At("study.json"), study);
        return At("study.json");
    }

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
