using System.Text.Json.Nodes;
using InversePortfolio.Cli.Tests.Studies;
using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests;

/// <summary>The files in 5b88e0b/ are as that commit wrote them, less the pages, the PDF and the notebook's copy of plotly.js.</summary>
public class SecondReleaseTests : StudyScratch
{
    private static readonly string Stored = Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released", "5b88e0b");

    [Fact]
    public async Task A_finished_study_loads_and_an_unfinished_one_is_finished_with_the_same_rows()
    {
        string study = Path.Combine(Stored, "study.json");
        var finished = StudyResults.Load(Path.Combine(Stored, "shards"), study).Rows;
        Directory.CreateDirectory(Out);
        File.Copy(Path.Combine(Stored, "shards", "shard-1-of-2.jsonl"), Path.Combine(Out, "shard-1-of-2.jsonl"));

        var (code, _, error) = await Invport("study", study, "--out", Out);

        Assert.True(code == 0, error);
        var resumed = StudyResults.Load(Out).Rows;
        Assert.Equal((14, 14), (finished.Count, resumed.Count));
        Assert.All(finished.Zip(resumed), pair =>
        {
            Assert.Equal((pair.First.Seed, pair.First.Parameter, pair.First.Status), (pair.Second.Seed, pair.Second.Parameter, pair.Second.Status));
            Assert.Equal(pair.First.Minimiser.Value, pair.Second.Minimiser.Value, 1e-5);
            Assert.Equal(pair.First.Upper.Value, pair.Second.Upper.Value, 0.01 * pair.First.Upper.Value);
        });
    }

    [Fact]
    public async Task The_sample_investors_json_keeps_every_field_and_every_estimate()
    {
        string[] files = [.. ((string[])["holdings", "prices", "scores"])
            .SelectMany(role => new[] { $"--{role}", Path.Combine(Needs.Repository, "data", "sample-investor", $"{role}.csv") })];
        var before = Leaves(JsonNode.Parse(File.ReadAllText(Path.Combine(Stored, "recover.json")))).ToDictionary(leaf => leaf.GetPath());

        var now = Leaves(JsonNode.Parse((await Invport(["recover", "--json", .. files])).Output)).ToDictionary(leaf => leaf.GetPath());

        Assert.Empty(before.Keys.Except(now.Keys).Where(path => !path.StartsWith("$.notes", StringComparison.Ordinal)).ToList());
        string[] estimates = [.. before.Keys.Where(path => path.EndsWith(".estimate", StringComparison.Ordinal))];
        Assert.Equal(5, estimates.Length);
        Assert.All(estimates, path => Assert.Equal(1, (double)now[path] / (double)before[path], 1e-6));
    }

    [Fact]
    [Trait("Speed", "Slow")]
    public void A_report_folder_keeps_its_verdicts_finding_and_files_and_follows_today_once_run_again()
    {
        using var sandbox = new Sandbox();
        string report = Path.Combine(Stored, "report");
        foreach (string file in Directory.GetFiles(report, "*", SearchOption.AllDirectories))
        {
            sandbox.Write(Path.Combine("out", Path.GetRelativePath(report, file)), File.ReadAllText(file));
        }

        var before = sandbox.Rows("out/tables/claims.csv");
        sandbox.Notebook("later", "1");
        sandbox.Invport("run").AssertSuccess();

        var after = sandbox.Rows("out/tables/claims.csv");
        Assert.Equal(before.Select(row => row.ToArray()), after.Select(row => row.Take(before[0].Count).ToArray()));
        Assert.Equal([("", "7"), ("7", "7")], after.Select(row => (row["agree"], row["readings"])));
        Assert.Matches("(?s)An old finding.*Under the usual one alone: reproduced.*tables/second.csv", sandbox.Read("out/index.html"));
        Assert.True(File.Exists(sandbox["out/figures/second.svg"]));

        File.Copy(sandbox["out/second.ipynb"], sandbox["notebooks/second.ipynb"]);
        sandbox.Invport("run", "second").AssertSuccess();
        var again = sandbox.Rows("out/tables/claims.csv")[0];
        Assert.Equal(("reproduced", "3", "true"), (again["verdict"], again["agree"], again["fragile"]));
    }

    private static IEnumerable<JsonNode> Leaves(JsonNode node) => node switch
    {
        JsonObject fields => fields.SelectMany(field => Leaves(field.Value)),
        JsonArray items => items.SelectMany(Leaves),
        null => [],
        _ => [node],
    };
}
