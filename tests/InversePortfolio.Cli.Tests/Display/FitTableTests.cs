using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

public sealed class FitTableTests
{
    private const string Awkward = @"50% & $\rho$ <b>_";

    private static readonly SyntheticDesign Design = SyntheticDesign.Paper with { Assets = 4, Periods = 24 };
    private static readonly History Noisy = Design.Simulate(new Preferences(12, 0.1, 0.5), seed: 1);
    private static readonly BootstrapResult Base = Recovery.Fit(Noisy).Bootstrap(19);
    private static readonly Fit Fixed = Recovery.Fit(Noisy, new() { Fixed = { ["eta"] = 0 }, Model = new PartialAdjustmentModel() });

    [Fact]
    public void LaTeX_has_symbols_in_mathematics_aligned_decimals_and_labels_as_text_unless_marked()
    {
        string latex = Table.OfFits((Awkward, Base), (TableLabel.Math(@"Fixed $\eta$ & more"), Fixed)).Format("F2").ToFiles("t").Latex;

        Assert.Contains(@"\begin{tabular}{lcc}", latex);
        Assert.Contains(@"& 50\% \& \$\textbackslash{}rho\$ \textless{}b\textgreater{}\_ &", latex);
        Assert.Contains(@"& Fixed $\eta$ \& more \\", latex);
        Assert.Contains(FormattableString.Invariant($@"Risk aversion, $\rho$ & \phantom{{(}}{Base["rho"].Estimate:F2}\phantom{{)}} & "), latex);
        Assert.Contains(FormattableString.Invariant($@"({Base["rho"].StandardError:F2}) & "), latex);
        Assert.Contains("Verdict & explains", latex);
    }

    [Fact]
    public void CSV_is_exact_and_HTML_keeps_labels_as_text()
    {
        Table table = Table.OfFits([(Awkward, Base)], new() { Intervals = true, Rows = ["tau"] });

        Assert.Contains(FormattableString.Invariant($"\ntau,upper,{Base["tau"].Upper}\n"), table.ToFiles("t").Csv);
        Assert.Contains("\nDecisions,,24\n", table.ToFiles("t").Csv);
        Assert.Contains(@"50% &amp; $\rho$ &lt;b&gt;_", table.ToOutput(null)[Output.Html]);
        Assert.Matches(@"Trading cost, τ +0\.\d+\n +\[0\.\d+, 0\.\d+\]\n.*basis points per unit traded", table.ToOutput(null)[Output.Plain]);
    }

    [Fact]
    public void A_method_is_as_before_only_if_the_estimator_is()
    {
        Fit paper = Recovery.Fit(Noisy, FitOptions.Paper), likelihood = Recovery.Fit(Noisy, new() { Estimator = Estimator.Likelihood });
        string html = Table.OfFits(("A", likelihood), ("B", paper), ("C", paper)).ToOutput(null)[Output.Html];

        Assert.Matches("<details.*A: We estimated.*B: We estimated.*C: as before.*</details>", html);
    }

    [Fact]
    public void Any_table_takes_marked_mathematics()
    {
        SavedTable files = Table.Matrix("", [TableLabel.Math(@"\rho")], [TableLabel.Math(@"$T$ = 100")], (_, _) => 1).ToFiles("t");

        Assert.Contains(" & $T$ = 100 \\\\\n\\midrule\n$\\rho$ & 1", files.Latex);
        Assert.Equal(",T = 100\nρ,1\n", files.Csv);
    }

    [Fact]
    public void Mistakes_are_named()
    {
        Assert.Contains("labelled 'A'", Assert.Throws<InputException>(() => Table.OfFits(("A", Base), ("A", Base))).Message);
        Assert.Contains("has 'roh'", Assert.Throws<InputException>(() => Table.OfFits([("A", Base)], new() { Rows = ["roh"] })).Message);
        Assert.Contains("does not close", Assert.Throws<InputException>(() => TableLabel.Math(@"$\rho")).Message);
    }

    [SkippableFact]
    [Trait("Speed", "Slow")]
    public void It_compiles_with_every_kind_of_cell()
    {
        using var sandbox = new Sandbox();
        Fit idle = Recovery.Fit((Design with { Noise = Noise.None }).Simulate(new Preferences(3, 9), seed: 1));
        SavedFit old = SavedFit.Load(Path.Combine(Needs.Repository, "tests", "InversePortfolio.Cli.Tests", "Released", "recover.json"));

        Table.OfFits((Awkward, Base), (TableLabel.Math(@"\eta = 0"), Fixed), ("Idle", idle), ("Old", old)).Write(sandbox["fits.tex"]);

        Assert.Contains("Output written", Tools.Latex(sandbox, "booktabs", @"\input{../fits.tex}"));
    }
}
