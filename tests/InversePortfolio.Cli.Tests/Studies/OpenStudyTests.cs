namespace InversePortfolio.Cli.Tests.Studies;

public class OpenStudyTests : StudyScratch
{
    private const string Study = """
        { "format": 1, "seed": 1, "trials": 2, "resamples": 0,
          "designs": [{ "kind": "iid", "assets": 6, "periods": 30, "noise": "none", "minWeight": -0.5,
            "model": { "kind": "partial-adjustment+loss-averse", "reference": 0.01 },
            "limits": [{ "kind": "leverage", "atMost": 1.3 }, { "kind": "group", "assets": [1, 2], "atLeast": 0.3 }],
            "covariates": [{ "kind": "break", "parameter": "rho" }] }],
          "investors": [{ "name": "mine", "rho": 3, "tau": 0.01, "eta": 0.1, "lambda": 1, "lossAversion": 1, "rho:break": -0.5 }] }
        """;

    [Fact]
    public async Task A_study_recovers_a_joined_model_under_limits_with_a_break()
    {
        var rows = await Rows(Study);

        Assert.Equal(-0.5, rows.First(row => row.Parameter == "rho:break").Truth);
        Assert.All(rows, row => Assert.Equal(row.Truth, row.Estimate.Value, 1e-6));
    }

    [Theory]
    [InlineData("[1, 2]", "[1, 7]", "designs[0].limits[1].assets[1] must be a whole number from 1 to 6")]
    [InlineData("\"parameter\": \"rho\"", "\"parameter\": \"kappa\"", "designs[0] cannot run. kappa:break names no parameter")]
    [InlineData("rho:break", "tau:break", "investors[0].tau:break is not a parameter")]
    [InlineData("+loss-averse", "+loss", "designs[0].model.kind must be one of")]
    public async Task A_mistake_is_refused_by_its_key(string right, string wrong, string message)
    {
        var (code, _, error) = await Invport("study", Save(Study.Replace(right, wrong)), "--out", Out);

        Assert.Equal(2, code);
        AssertSays(error, message);
    }
}
