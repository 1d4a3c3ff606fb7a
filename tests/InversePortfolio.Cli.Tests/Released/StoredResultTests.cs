using System.Text.Json.Nodes;
using InversePortfolio.Cli.Tests.Studies;
using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests;

/// <summary>The files beside this one were written by the first release, and those in each folder by the commit that it names.</summary>
public class StoredResultTests : StudyScratch
{
    [Theory]
    [InlineData("", 24)]
    [InlineData("5b88e0b", 14)]
    [InlineData("2238c7c", 14)]
    public void A_finished_study_loads(string release, int rows) =>
        Assert.Equal(rows, StudyResults.Load(Stored(release, "shards"), Stored(release, "study.json")).Rows.Count);

    [Fact]
    public async Task An_unfinished_study_is_not_finished_by_another_method()
    {
        Directory.CreateDirectory(Out);
        File.Copy(Stored("5b88e0b", "shards", "shard-1-of-2.jsonl"), Path.Combine(Out, "shard-1-of-2.jsonl"));

        var (code, _, error) = await Invport("study", Stored("5b88e0b", "study.json"), "--out", Out);

        Assert.Equal(2, code);
        Assert.Contains("Cannot add to", error);
        Assert.Single(Directory.GetFiles(Out));
    }

    [Theory]
    [InlineData("")]
    [InlineData("5b88e0b")]
    [InlineData("2238c7c")]
    public void A_saved_fit_opens_with_every_estimate(string release)
    {
        var written = JsonNode.Parse(File.ReadAllText(Stored(release, "recover.json")))["parameters"].AsObject();

        var saved = SavedFit.Load(Stored(release, "recover.json"));

        Assert.Equal(3, written.Count);
        Assert.All(written, row => Assert.Equal(
            ((double?)row.Value["estimate"], (double)row.Value["lower"], (double)row.Value["upper"]),
            (saved[row.Key].Estimate, saved[row.Key].Lower, saved[row.Key].Upper)));
    }

    [Fact]
    public async Task The_sample_investors_json_keeps_every_field_and_its_estimates_stay_in_their_old_intervals()
    {
        var before = JsonNode.Parse(File.ReadAllText(Stored("2238c7c", "recover.json")));
        string[] files = [.. ((string[])["holdings", "prices", "scores"])
            .SelectMany(role => new[] { $"--{role}", Path.Combine(Needs.Repository, "data", "sample-investor", $"{role}.csv") })];

        var now = JsonNode.Parse((await Invport(["recover", "--json", .. files])).Output);

        Assert.Empty(Paths(before).Except(Paths(now)).ToList());
        Assert.All(before["parameters"].AsObject(), row =>
            Assert.InRange((double)now["parameters"][row.Key]["estimate"], (double)row.Value["lower"], (double)row.Value["upper"]));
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

    private static string Stored(params string[] path) =>
        Path.Combine([Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released", .. path]);

    private static IEnumerable<string> Paths(JsonNode node) =>
        node is JsonObject fields ? fields.SelectMany(field => Paths(field.Value).Prepend($"{fields.GetPath()}.{field.Key}")) : [];
}
