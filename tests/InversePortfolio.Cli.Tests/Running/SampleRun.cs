using System.Text.RegularExpressions;

namespace InversePortfolio.Cli.Tests;

/// <summary>One run of several small notebooks, some of which fail, for the tests that only read what it wrote.</summary>
public sealed class SampleRun : IDisposable
{
    public SampleRun()
    {
        Sandbox.Write("my files/a&b_1.csv", "found");
        Sandbox.Notebook("a-names", "# Awkward names in $\\rho$", Sandbox.Setup, """
            string[] names = ["<script>alert(1)</script>", "=1+1", "A&B_%", "[*$x$*] \\ ρ é 中 \"q\""];
            Table.Of(names.Select((name, i) => new { name, value = 1.0 / i }), names[0]).Save("names");
            Table.Matrix("asset", names, names, (row, column) => row == column).Save("headings");
            Say($"Assets: {names[0]}, {names[1]}, {names[2]}, {names[3]}.");
            Claim.Check(names[0], names[1], names[2], names[3], Verdict.DependsOn(names[0]), names[0]);
            Plot.Titled(names[0], x: names[2], y: names[1]).Each(names, (plot, name) => plot.Bars(name, names, [1, 2, double.NaN, 4]))
                .Save("names");
            """, "Finding.State(names[0], $\"Some **detail**.\", figure: \"names\");");
        Sandbox.Notebook("d-no-figure", Sandbox.Setup, "Finding.State(\"Headline\", $\"Detail\", figure: \"absent\");");
        Sandbox.Notebook("b-parameters", Sandbox.Setup, Sandbox.Parameters + """
            var seed = 1;
            bool quick = false;
            var trials = quick ? 10 : 100;
            var rho = 3.0;
            string file = "";
            """, """
            Table.Of([new { seed, trials, half = rho / 8, text = System.IO.File.ReadAllText(file), file }]).Save("parameters");
            Say($"Read {file}.");
            Console.WriteLine(Environment.CurrentDirectory + "/beside.txt");
            Show(Plot.Titled(file).Line("", [1, 2], [1, 2]));
            Work.Threads = Environment.ProcessorCount + 1;
            var leftOver = 1;
            """);
        Sandbox.Notebook("c-throws", "# Title", "int x = 1;", "throw new InvalidOperationException(\"no luck\");",
            "System.IO.File.Create(\"ran\");");
        Sandbox.Write("notebooks/throws.dib", "#!csharp\nthrow new FormatException(\"imported\");\n#!csharp\nint later = 1;");
        Sandbox.Write("notebooks/typo.dib", "#!csharp\nint x = misspelt;");
        Sandbox.Notebook("c-imports-throw", "#!import throws.dib");
        Sandbox.Notebook("c-imports-typo", "#!import typo.dib");
        Sandbox.Notebook("c-imports-package", "#r \"nuget: Some.Package\"");
        Sandbox.Notebook("d-isolated", Sandbox.Setup, "leftOver");
        Sandbox.Notebook("d-repeats", Sandbox.Setup, "Table.Of([1]).Save(\"twice\"); Table.Of([2]).Save(\"twice\");");
        Sandbox.Notebook("e-kinds", Sandbox.Setup, """
            int[] t = [1, 2, 3, 4];
            Table.Of([new { extraThreads = Work.Threads - Environment.ProcessorCount, text = $"{1.5} {0.95:P0}" }]).Save("settings");
            Plot.Grid("Kinds", 3,
            [
                Plot.Titled("line", "x", "y").Band("a", t, t, [2, double.NaN, 5, 6]).Line("a", t, t).Rule(y: 2, label: "two").LogX().LogY(),
                Plot.Titled("points", "x", "y").Points("b", t, t, lower: [0, 1, 2, double.NegativeInfinity]).Arrow("c", (1, 1), (3, 2)),
                Plot.Titled("boxes", "x", "y").Boxes("d", ["u", "u", "v"], [1.0, 2, double.NaN]),
                Plot.Titled("area", "x", "y").Area("e", t.Select(i => new DateOnly(2020 + i, 1, 1)), t),
                Plot.Titled("heat", "x", "y").Heatmap(t, t, (x, y) => 1.0 / (x - y), "z", diverging: true),
            ])
            """,
            "Plot.Flow(\"Stages\", (\"One\", \"First\", Colour.Blue), (\"Two\", \"Second\", Colour.Red))",
            "Plotly.NET.CSharp.Chart.Point<int, int, string>(t, t, UseDefaults: false)",
            "Deedle.Frame.FromRecords(Enumerable.Range(0, 5000).Select(i => new { framed = i }))",
            "new Deedle.Series<string, double>([\"keyed\"], [0.125])");
        string manual = string.Concat(
            new[] { "notebooks.md", "ledger.md" }.Select(page => File.ReadAllText(Path.Combine(Needs.Repository, "docs", page))));
        var samples = Regex.Matches(manual, "```csharp\n(.*?)```", RegexOptions.Singleline).Select(sample => sample.Groups[1].Value);
        Sandbox.Notebook("f-manual", [Sandbox.Setup, .. samples]);
        Result = Shell.Invport(Sandbox.Root, "run", "--quick", "--set", "seed=7", "--set", "rho=4", "--set", "file=my files/a&b_1.csv")
            .With("LC_ALL", "de_DE.UTF-8").Run();
    }

    internal Sandbox Sandbox { get; } = new();

    internal Finished Result { get; }

    public void Dispose() => Sandbox.Dispose();
}
