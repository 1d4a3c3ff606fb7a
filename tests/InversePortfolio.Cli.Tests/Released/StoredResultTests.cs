using System.Text.Json.Nodes;
using InversePortfolio.Cli.Tests.Studies;
using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests;

/// <summary>The files beside this one were written by the first release.</summary>
public class StoredResultTests : StudyScratch
{
    private static readonly string Stored = Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released");
    private static readonly string Study = Path.Combine(Stored, "study.json");

    [Fact]
    public async Task A_finished_study_loads_and_an_unfinished_one_goes_on_as_it_began()
    {
        var finished = StudyResults.Load(Path.Combine(Stored, "shards"), Study).Rows;
        Directory.CreateDirectory(Out);
        File.Copy(Path.Combine(Stored, "shards", "shard-1-of-2.jsonl"), Path.Combine(Out, "shard-1-of-2.jsonl"));

        var (code, _, error) = await Invport("study", Study, "--out", Out);

        Assert.True(code == 0, error);
        Assert.Equal(24, finished.Count);
        Assert.All(finished.Zip(StudyResults.Load(Out).Rows), pair =>
        {
            Assert.Equal((pair.First.Seed, pair.First.Parameter, pair.First.Status),
                (pair.Second.Seed, pair.Second.Parameter, pair.Second.Status));
            Assert.Equal(pair.First.Minimiser.Value, pair.Second.Minimiser.Value, 1e-6);
            Assert.Equal(pair.First.Upper.Value, pair.Second.Upper.Value, 0.01 * pair.First.Upper.Value);
        });
    }

    [Fact]
    public async Task The_sample_investors_json_keeps_every_field_and_every_estimate()
    {
        var before = JsonNode.Parse(File.ReadAllText(Path.Combine(Stored, "recover.json")));
        string[] files = [.. ((string[])["holdings", "prices", "scores"])
            .SelectMany(role => new[] { $"--{role}", Path.Combine(Needs.Repository, "data", "sample-investor", $"{role}.csv") })];

        var now = JsonNode.Parse((await Invport(["recover", "--json", .. files])).Output);

        AssertHolds(before, now);
    }

    [Fact]
    public async Task A_study_takes_partial_adjustment_and_a_benchmark_and_reports_the_ratios()
    {
        var rows = await Rows("""
            { "format": 1, "seed": 1, "trials": 2, "resamples": 19, "investors": [{ "name": "slow", "rho": 8, "tau": 0.02, "speed": 0.4 }],
              "designs": [{ "kind": "iid", "assets": 5, "periods": 30, "noise": "none", "model": "partial-adjustment",
                            "benchmark": { "kind": "habit", "halfLife": 2 } }] }
            """);

        Assert.Equal(["rho", "tau", "eta", "lambda", "tau/rho", "eta/rho", "speed"], rows.Select(row => row.Parameter).Distinct());
        Assert.Equal([8, 0.02, 0, 12, 0.0025, 0, 0.4], rows.Take(7).Select(row => Math.Round(row.Truth, 9)));
        Assert.All(rows, row => Assert.Equal(row.Truth, row.Estimate.Value, 1e-6));
    }

    private static void AssertHolds(JsonNode before, JsonNode now)
    {
        if (before is JsonObject fields)
        {
            foreach (var (name, value) in fields.Where(field => field.Key is not ("verdict" or "notes")))
            {
                Assert.True(now.AsObject().ContainsKey(name), name);
                AssertHolds(value, now[name]);
            }
        }
        else if (before is JsonArray items)
        {
            Assert.All(items.Index(), item => AssertHolds(item.Item, now[item.Index]));
        }
        else if (before?.GetValueKind() == System.Text.Json.JsonValueKind.Number)
        {
            double tolerance = before.GetPropertyName() is "estimate" or "rmse" or "testRmse" ? 1e-7 : 1e-3;
            Assert.Equal((double)before, (double)now, tolerance * Math.Abs((double)before) + 1e-12);
        }
        else
        {
            Assert.Equal(before?.ToJsonString(), now?.ToJsonString());
        }
    }
}
