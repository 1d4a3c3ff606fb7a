using System.Globalization;
using InversePortfolio.Data;

namespace InversePortfolio.Cli.Tests.Studies;

public class StudyRowTests : StudyScratch
{
    [Fact]
    public async Task A_row_is_what_the_engine_gives_for_that_trials_seed()
    {
        long seed = MonteCarlo.Run(5, seed: 7, trial => trial.Seed)[3];
        Preferences investor = PreferenceSpace.Paper.Draw(seed);
        History history = (SyntheticDesign.Paper with { Assets = 5, Periods = 12 }).Simulate(investor, seed, Shock.Cost());
        Fit fit = Recovery.Fit(history, new FitOptions { Estimator = Estimator.Kkt });
        BootstrapResult bootstrap = fit.Bootstrap(19, seed);

        IReadOnlyList<StudyRow> all = await Rows(Small);
        StudyRow[] rows = [.. all.Where(row => row is { Trial: 3, Investor: "grid", Shock: "cost", Estimator: "kkt" })];

        Assert.Equal(5 * 2 * 2 * 2 * 3, all.Count);
        Assert.Equal(["rho", "tau", "eta"], rows.Select(row => row.Parameter));
        Assert.All(all.Where(row => row is { Investor: "T8", Parameter: "tau" }), row =>
            Assert.Equal(row.Shock == "cost" ? 0.36 : 0.3, row.Truth, 12));
        Assert.All(rows, row =>
        {
            ParameterEstimate usual = bootstrap[row.Parameter], percentile = bootstrap.Percentile(row.Parameter);
            Assert.Equal((seed, Shock.Cost().Apply(investor)[row.Parameter]), (row.Seed, row.Truth));
            Assert.Equal((fit.Minimiser[row.Parameter], usual.Estimate), (row.Minimiser, row.Estimate));
            Assert.Equal((usual.Lower, usual.Upper, usual.Contains(row.Truth)), (row.Lower, row.Upper, row.Covered));
            Assert.Equal((percentile.Lower, percentile.Upper), (row.PercentileLower, row.PercentileUpper));
            Assert.Equal(percentile.Contains(row.Truth), row.PercentileCovered);
        });
    }

    [Fact]
    public async Task Adding_trials_or_investors_leaves_the_other_rows_as_they_were()
    {
        IReadOnlyList<StudyRow> larger =
            await Rows(Small.Replace("\"trials\": 5", "\"trials\": 6").Replace("[\"grid\"", "[\"neutral\", \"grid\""));

        Assert.Equal(await Rows(Small), larger.Where(row => row.Trial < 5 && row.Investor != "neutral"));
    }

    [Fact]
    public async Task Rows_do_not_depend_on_the_number_of_threads()
    {
        int threads = Work.Threads;
        try
        {
            Work.Threads = 1;
            IReadOnlyList<StudyRow> alone = await Rows(Small);
            Work.Threads = 7;
            Assert.Equal(alone, await Rows(Small));
        }
        finally
        {
            Work.Threads = threads;
        }
    }

    [Theory]
    [InlineData("""{ "kind": "power", "power": 1.5, "basis": "trades" }""", "kappa")]
    [InlineData("""{ "kind": "mixed-norm", "basis": "trades" }""", "kappa2")]
    [InlineData("\"robust\"", "deltaMean")]
    public async Task A_models_own_parameter_is_recovered_from_exact_data(string model, string parameter)
    {
        IReadOnlyList<StudyRow> rows = await Rows($$"""
            { "format": 1, "seed": 1, "trials": 1, "resamples": 0,
              "designs": [{ "kind": "iid", "assets": 5, "periods": 15, "noise": "none", "model": {{model}} }],
              "investors": [{ "name": "a", "rho": 3, "tau": 0.02, "eta": 0.5, "{{parameter}}": 0.25 }] }
            """);

        Assert.Equal(0.25, rows.Single(row => row.Parameter == parameter).Truth);
        Assert.All(rows, row => Assert.Equal(row.Truth, row.Minimiser!.Value, 1e-4));
    }

    [Fact]
    public async Task A_computation_that_fails_is_recorded_and_the_rest_go_on()
    {
        string study = Save("""
            { "format": 1, "seed": 1, "trials": 1, "resamples": 0, "investors": [{ "name": "overflow", "rho": 1e-320, "eta": 1e300 }, "T8"] }
            """);

        var (code, output, error) = await Invport("study", study, "--out", Out);

        Assert.Equal(0, code);
        AssertSays(output, "6 rows, of which 3 failed");
        AssertSays(error, "trial 0", "'overflow'", "recorded as failed");
        Assert.All(StudyResults.Load(Out).Rows, row =>
            Assert.Equal((row.Investor == "overflow", row.Investor == "overflow"), (row.Status == "failed", row.Covered is null)));
    }

    [Fact]
    public async Task An_investor_who_never_trades_has_an_open_interval_and_no_estimate()
    {
        await Run("""
            { "format": 1, "seed": 1, "trials": 400, "resamples": 0, "designs": [{ "kind": "literal", "periods": 2 }],
              "investors": [{ "name": "=1+1, still", "rho": 2, "tau": 50 }] }
            """, Out);
        var results = StudyResults.Load(Out);
        StudyRow tau = results.Rows[1];
        string[] csv = await File.ReadAllLinesAsync(Path.Combine(Out, "results.csv"));
        var frame = results.ToFrame();

        Assert.Equal((null, double.PositiveInfinity, true, null), (tau.Estimate, tau.Upper, tau.Covered, tau.PercentileCovered));
        Assert.Equal(1 + 400 * 3, csv.Length);
        Assert.Equal(
            string.Create(
                CultureInfo.InvariantCulture,
                $"0,{tau.Seed},literal,\"'=1+1, still\",none,automatic,tau,50,{tau.Status},,{tau.Minimiser},{tau.Lower},Infinity,true,,,"),
            csv[2]);
        Assert.Equal(csv[0].Split(','), frame.ColumnKeys);
        Assert.Equal(results.Rows.Select(row => row.Seed), frame.GetColumn<long>("seed").Values);
        Assert.Equal(results.Rows.Select(row => row.Covered!.Value), frame.GetColumn<bool>("covered").Values);
        Assert.Equal((400 * 3, 0), (frame.RowCount, frame.GetColumn<double>("estimate").ValueCount));
    }
}
