namespace InversePortfolio.Data.Tests;

public class SavedFitTests : Scratch
{
    private static readonly SyntheticDesign Design = SyntheticDesign.Paper with { Periods = 30, Assets = 5 };
    private static readonly Preferences Truth = new(3, 0.1, 0.5);

    private string File => Path.Combine(Folder, "fit.json");

    [Theory]
    [InlineData("speed")]
    [InlineData("no forecasts")]
    [InlineData("characteristic")]
    [InlineData("holding costs")]
    [InlineData("never trades")]
    public void Every_estimate_comes_back_as_it_was_saved(string kind)
    {
        History history = Design.Simulate(kind == "never trades" ? Truth with { TradingCost = 9 } : Truth, 1);
        Fit fit = kind switch
        {
            "speed" => Recovery.Fit(history, new() { Model = new PartialAdjustmentModel() }),
            "no forecasts" => Recovery.Fit(history.WithMarkets(decision => decision.Market.WithMean(new double[5]))),
            "characteristic" => Recovery.Fit(history.WithMarkets((one, t) => one.Market.WithCharacteristic("size", [t % 3, 1, 0, 2, t % 2]))),
            "holding costs" => Recovery.Fit(history, new() { Model = new MeanVarianceModel { HoldingCosts = true } }),
            _ => Recovery.Fit(history),
        };
        BootstrapResult bootstrap = fit.Bootstrap(19);
        static object Seen(ParameterEstimate row) => (row.Name, row.Status, row.Estimate, row.Lower, row.Upper, row.StandardError, row.Reason);

        bootstrap.Save(File);
        SavedFit saved = SavedFit.Load(File);
        fit.Save(File);

        Assert.Equal(bootstrap.Intervals.Concat(bootstrap.Ratios).Select(Seen), saved.Parameters.Concat(saved.Ratios).Select(Seen));
        Assert.Equal((fit.Verdict, fit.Assessment.Level, 30), (saved.Verdict, saved.Level.Value, saved.Decisions));
        Assert.Equal(fit.Parameters.Select(Seen), SavedFit.Load(File).Parameters.Select(Seen));
    }

    [Fact]
    public void A_panel_keeps_each_investor_and_estimates_become_preferences()
    {
        PanelFit panel = Recovery.FitPanel(
            new([new("Ann", Design.Simulate(Truth, 1)), new("Bo", Design.Simulate(new Preferences(8, 0.1, 1), 2))]));

        panel.Save(File);

        Assert.Equal(panel.Each["Bo"].Minimiser, SavedFit.Load(File).Each["Bo"].Preferences);
    }

    [Fact]
    public void Shadow_prices_and_a_panels_spreads_are_kept()
    {
        Fit limited = OpenModels.Fit("limits");
        PanelFit panel = Recovery.FitPanel(
            new(Enumerable.Range(1, 6).Select(seed => KeyValuePair.Create($"I{seed}", Design.Simulate(Truth.With("rho", seed + 1), seed)))));

        Assert.Equal(limited.ShadowPrices[1].Mean, ((SavedFit)limited).ShadowPrices["first two"]);
        Assert.Equal(panel.Spreads[0].Upper, ((SavedFit)panel.Pooled).Spreads[panel.Spreads[0].Name].Upper, 1e-6);
    }

    [Fact]
    public void A_tilts_verdict_is_kept()
    {
        History tilted = (Design with { Assets = 30, Periods = 6, Benchmark = Benchmark.Equal }).Simulate(new Preferences(300, 0, 3), 1);

        Assert.Equal(TiltLevel.Tilts, ((SavedFit)Recovery.Fit(tilted)).Tilts["score"]);
    }

    [Fact]
    public void The_json_of_both_releases_loads()
    {
        string released = Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released");

        SavedFit first = SavedFit.Load(Path.Combine(released, "recover.json"));
        SavedFit second = SavedFit.Load(Path.Combine(released, "5b88e0b", "recover.json"));

        Assert.Equal((5.977219688530297, 180, null), (first["rho"].Lower, first.Decisions, first.Level));
        Assert.Equal(("mean-variance", AssessmentLevel.Explains), (second.Model, second.Level.Value));
        Assert.Equal(0.004921663977329132, second["eta/rho"].Lower);
    }

    [Theory]
    [InlineData("\"format\": 1", "\"format\": 2", "is in format 2")]
    [InlineData("\"format\": 1,", "", "states no format")]
    [InlineData("\"identified\"", "\"sure\"", "unknown word 'sure'")]
    [InlineData("\"observations\": 30", "\"observations\": \"many\"", "at line")]
    [InlineData("\"rho\": {", "\"rho\": null, \"was\": {", "lacks an estimate")]
    [InlineData("\"upper\": ", "\"upper\": -", "ends before it begins")]
    [InlineData("\"notes\": [", "", "at line")]
    public void A_damaged_or_newer_file_is_named(string original, string damage, string message)
    {
        SavedFit saved = Recovery.Fit(Design.Simulate(Truth, 1)).Bootstrap(19);

        string path = Save(saved.Json.Replace(original, damage, StringComparison.Ordinal), "bad.json");

        AssertRefused(() => SavedFit.Load(path), "bad.json", message);
    }

    [Fact]
    public void A_file_loads_in_the_encodings_of_any_shell_and_is_refused_wherever_it_is_cut()
    {
        SavedFit saved = Recovery.Fit(Design.Simulate(Truth, 1)).Bootstrap(19);
        string windows = saved.Json.ReplaceLineEndings("\r\n");

        Assert.All([System.Text.Encoding.Unicode, System.Text.Encoding.UTF8], encoding =>
            Assert.Equal(saved["rho"], SavedFit.Load(Save([.. encoding.Preamble, .. encoding.GetBytes(windows)], "fit.json"))["rho"]));
        Assert.All(Enumerable.Range(0, 20), twentieth =>
            AssertRefused(() => SavedFit.Load(Save(windows[..(windows.Length * twentieth / 20)], "cut.json")), "cut.json is damaged"));
    }

    [Fact]
    public void A_missing_file_and_a_name_that_could_be_an_inputs_are_refused()
    {
        AssertRefused(() => SavedFit.Load(File), "no such file");
        Assert.Throws<InputException>(() => Recovery.Fit(Design.Simulate(Truth, 1)).Save(Path.Combine(Folder, "holdings.csv")));
    }
}
