using System.Text;
using System.Text.Json.Nodes;
using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests.Studies;

public class StudyFileTests : StudyScratch
{
    private const string Least = """{ "format": 1, "seed": 1, "trials": 2, "investors": ["T1"] }""";

    [Theory]
    [InlineData("{'format': 2, 'novelty': 1}", "format must be 1")]
    [InlineData("{'trails': 5}", "the study has the unknown key 'trails'")]
    [InlineData("{'trials': 0}", "trials must be a whole number from 1")]
    [InlineData("{'trials': 2.5}", "trials must be a whole number")]
    [InlineData("{'trials': '5'}", "trials must be a whole number from 1 to 20000000, but is the text '5'")]
    [InlineData("{'trials': 10000000}", "trials gives more than 20,000,000 rows")]
    [InlineData("{'seed': null}", "seed must be a whole number")]
    [InlineData("{'seed': 1e40}", "seed must be a whole number")]
    [InlineData("{'resamples': 5}", "resamples must be 0, or a whole number from 19")]
    [InlineData("{'designs': []}", "designs must be a list of one or more")]
    [InlineData("{'designs': 'iid'}", "designs must be a list")]
    [InlineData("{'designs': [{'name': 'literal'}]}", "designs[0].kind is missing. Give one of iid, literal, rolling.")]
    [InlineData("{'designs': ['iid', {'kind': 'iid', 'assets': 20}]}", "designs[1] repeats the name 'iid' of designs[0]")]
    [InlineData("{'designs': [{'kind': 'iid', 'assets': 1}]}", "designs[0].assets must be a whole number from 2")]
    [InlineData("{'designs': [{'kind': 'iid', 'window': 30}]}", "designs[0] has the unknown key 'window'")]
    [InlineData("{'designs': [{'kind': 'rolling', 'assets': 5000}]}", "designs[0] needs more than 2 GB")]
    [InlineData("{'designs': [{'kind': 'iid', 'noise': 0.01}]}", "designs[0].noise must be one of dirichlet")]
    [InlineData("{'designs': [{'kind': 'iid', 'noise': {'kind': 'beliefs', 'concentration': 9}}]}", "noise has the unknown key")]
    [InlineData("{'designs': [{'kind': 'iid', 'model': 'power'}]}", "designs[0].model.power is missing")]
    [InlineData("{'designs': [{'kind': 'iid', 'model': {'kind': 'cvar', 'confidence': 95}}]}", "confidence must be a number between 0 and 1")]
    [InlineData("{'designs': [{'kind': 'iid', 'model': 'robust'}], 'estimators': ['grid']}", "estimators[0] is the grid over rho")]
    [InlineData("{'investors': ['T11']}", "investors[0] must be one of grid, types, T1")]
    [InlineData("{'investors': ['types', 'T3']}", "investors[1] repeats the name 'T3'")]
    [InlineData("{'investors': [{'rho': 2}]}", "investors[0].name is missing")]
    [InlineData("{'investors': [{'name': 'a', 'rho': 0}]}", "investors[0].rho must be a number above 0")]
    [InlineData("{'investors': [{'name': 'a', 'rho': 1e999}]}", "investors[0].rho must be a number above 0")]
    [InlineData("{'investors': [{'name': 'a', 'rho': 1, 'kappa': 1}]}", "investors[0].kappa is not a parameter of the mean-variance model")]
    [InlineData("{'shocks': [{'kind': 'cost', 'size': 20}]}", "shocks[0].size must be from 0 to 10")]
    [InlineData("{'estimators': ['ols']}", "estimators[0] must be one of automatic")]
    public async Task A_bad_value_is_refused_by_its_key(string changes, string message)
    {
        JsonNode study = JsonNode.Parse(Least)!;
        foreach ((string key, JsonNode? value) in JsonNode.Parse(changes.Replace('\'', '"'))!.AsObject())
        {
            study[key] = value?.DeepClone();
        }

        await AssertRefused(Save(study.ToJsonString()), message);
    }

    [Theory]
    [InlineData("", "is empty")]
    [InlineData("[1]", "the study must be an object")]
    [InlineData("{ \"seed\": 1 }", "format is missing")]
    [InlineData("{ \"format\": 1,\n \"seed\": 1\n \"trials\": 2 }", "line 3")]
    [InlineData("{ \"format\": 1, \"seed\": 1, \"seed\": 2 }", "seed is given twice")]
    [InlineData("{ \"format\": 1, \"\\ud800\": 1 }", "badly escaped")]
    public Task Broken_text_is_refused(string text, string message) => AssertRefused(Save(text), message);

    [Fact]
    public async Task A_file_that_is_absent_or_not_unicode_is_refused()
    {
        await AssertRefused(At("study.json"), "There is no study file");
        await File.WriteAllTextAsync(At("study.json"), Least.Replace("T1", "é"), Encoding.Latin1);
        await AssertRefused(At("study.json"), "Save it as UTF-8");
    }

    [Fact]
    public void The_fingerprint_follows_meaning_and_not_spelling()
    {
        string least = Fingerprint(Save(Least));
        const string Verbose = """
            { // The same study, with its defaults written out.
              "investors": ["t1"], "trials": 2.0, "seed": 1, "format": 1, "resamples": 2e2,
              "designs": [{ "kind": "IID", "assets": 10, "noise": { "kind": "dirichlet", "concentration": 1000 } }],
              "shocks": ["none"], "estimators": ["automatic"],
            }
            """;
        File.WriteAllText(At("verbose.json"), Verbose.ReplaceLineEndings("\r\n"), Encoding.Unicode);

        Assert.Equal(least, Fingerprint(At("verbose.json")));
        Assert.NotEqual(least, Fingerprint(Save(Verbose.Replace("1000", "1000.0000001"))));
        Assert.NotEqual(least, Fingerprint(Save(Least.Replace("T1", "T2"))));
    }

    [Fact]
    public void Group_names_stand_for_their_members()
    {
        Study study = StudyFile.Read(Save(Least.Replace("\"T1\"", "\"types\", \"archetypes\"")));

        Assert.Equal(
            InvestorType.All.Select(type => (type.Name, type.Preferences)).Concat(Archetype.All.Select(kind => (kind.Name, kind.Draw(9)))),
            study.Investors.Select(investor => (investor.Name, investor.Value(9))));
    }

    [Fact]
    public void A_bare_name_is_the_engines_design_of_that_name()
    {
        Study study = StudyFile.Read(Save(Least.Replace("}", """, "designs": ["iid", "literal", "rolling"] }""")));

        Assert.Equal([SyntheticDesign.Paper, SyntheticDesign.Literal, SyntheticDesign.Rolling], study.Designs.Select(design => design.Value));
    }

    [Fact]
    public void The_example_is_a_valid_study() =>
        Assert.NotEmpty(StudyFile.Read(Path.Combine(Needs.Repository, "studies", "example.json")).Cases);

    private static string Fingerprint(string path) => ShardHeader.Of(StudyFile.Read(path), new Shard(1, 1)).Fingerprint;

    private async Task AssertRefused(string path, string message)
    {
        var (code, output, error) = await Invport("study", path, "--out", Out);

        Assert.Equal((2, ""), (code, output));
        AssertSays(error, "study.json", message);
        Assert.False(Path.Exists(Out));
    }
}
