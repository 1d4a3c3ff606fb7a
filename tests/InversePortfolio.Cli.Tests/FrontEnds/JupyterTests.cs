using System.Diagnostics;
using System.Net;
using System.Net.NetworkInformation;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

/// <summary>The notebooks in Microsoft's own kernel and in Jupyter, from a working copy with its own lib/.</summary>
[Trait("Speed", "Slow")]
public sealed class JupyterTests : IDisposable
{
    // A test run in the background inherits an ignored SIGINT, and would pass that on to the kernel whose Stop is tested.
    private const string StartLab =
        "import signal, jupyterlab.labapp; signal.signal(signal.SIGINT, signal.default_int_handler); jupyterlab.labapp.main()";

    private readonly Sandbox sandbox = new();

    [SkippableFact]
    public void The_stock_kernel_gives_the_same_tables_and_charts_as_the_runner()
    {
        Tools.NeedJupyterKernel(sandbox);
        Execute("06-spy-eem").AssertSuccess();
        Assert.False(Directory.Exists(sandbox["out"]));
        sandbox.Invport("run", "06").AssertSuccess();
        Tools.AssertValidNotebooks(sandbox, "stock");
        Assert.InRange(new FileInfo(sandbox["stock/06-spy-eem.ipynb"]).Length, 0, 2_000_000);

        foreach (string mediaType in new[] { Output.Plotly, Output.SavedTable, Output.Claim })
        {
            JsonNode[] Shown(string folder) => [.. NotebookFile.Read(sandbox[$"{folder}/06-spy-eem.ipynb"]).Displayed<JsonNode>(mediaType)];
            Assert.NotEmpty(Shown("stock"));
            Assert.Equal(Shown("out"), Shown("stock"), JsonNode.DeepEquals);
        }
    }

    [SkippableFact]
    public void Without_lib_the_first_cell_names_the_build_command()
    {
        Tools.NeedJupyterKernel(sandbox);
        Directory.Delete(sandbox["lib"], recursive: true);

        // The kernel starts in any folder, with no manifest of tools above it.
        Directory.Delete(sandbox[".config"], recursive: true);
        sandbox.Notebook("bare", Sandbox.Setup);
        Execute("bare", "--allow-errors").AssertSuccess();
        Assert.Contains("Run `dotnet build`", sandbox.Read("stock/bare.ipynb"));
    }

    [SkippableFact]
    public async Task JupyterLab_shows_saved_charts_runs_all_completes_stops_and_fails_without_a_stack_trace()
    {
        Tools.NeedJupyterKernel(sandbox);
        sandbox.Invport("run", "06").AssertSuccess();
        const string Executed = "out/06-spy-eem.ipynb";
        int charts = NotebookFile.Read(sandbox[Executed]).Displayed<JsonNode>(Output.Plotly).Count();

        // Every cell is laid out, also off the screen, and nothing asks the network for news or extensions.
        sandbox.Write("jupyter/lab/user-settings/@jupyterlab/notebook-extension/tracker.jupyterlab-settings", """{ "windowingMode": "none" }""");
        using Browser browser = await Browser.Start(width: 1400);
        (int port, string token) = (FreePort(), Guid.NewGuid().ToString("N"));
        using Process server = Process.Start(Tools.Python("jupyterlab", sandbox,
            "-c", StartLab, "--no-browser", "--allow-root", "--ip=127.0.0.1", $"--port={port}", $"--IdentityProvider.token={token}",
            "--expose-app-in-browser", "--LabApp.extension_manager=readonly", "--LabApp.news_url=None",
            "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate"))!;
        try
        {
            await server.LineWith("is running at");
            _ = (server.StandardError.ReadToEndAsync(), server.StandardOutput.ReadToEndAsync());
            await Listening(port);
            await browser.Open(new Uri($"http://127.0.0.1:{port}/lab/tree/{Executed}?token={token}"));
            await browser.Evaluate<bool>(File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "FrontEnds", "jupyterlab.js")));

            // A notebook from someone else is not trusted, and shows its pictures.
            Assert.Equal(charts, await browser.Evaluate<int>($"lab.pictures({charts})"));
            Assert.True(await browser.Evaluate<bool>("lab.hasColours()"));

            Assert.Empty(await browser.Evaluate<string[]>("lab.runAll()"));
            Assert.Empty(await browser.ChartFaults(charts));

            string[] stopped = await browser.Evaluate<string[]>("lab.stop()");
            Assert.Matches(@"Monte Carlo trials: \d+%, about .* left", stopped[0]);
            Assert.Equal(["Stopped.", "no bar", "kept 42"], stopped[1..]);

            Assert.Matches(@"^[^\n]*absent\.csv[^\n]*$", await browser.Evaluate<string>("""lab.failure('PriceTable.Read("absent.csv")')"""));
            string[] completions = await browser.Evaluate<string[]>("lab.complete('Recovery.')");
            Assert.Contains("Fit", completions);
            Assert.All(completions, name => Assert.Matches(@"^\w+$", name));
        }
        finally
        {
            server.Kill(entireProcessTree: true);
            await server.WaitForExitAsync();
        }
    }

    public void Dispose() => sandbox.Dispose();

    private static int FreePort()
    {
        using var listener = new TcpListener(IPAddress.Loopback, 0);
        listener.Start();
        return ((IPEndPoint)listener.LocalEndpoint).Port;
    }

    /// <summary>The server gives its address a moment before it listens there.</summary>
    private static async Task Listening(int port)
    {
        using var patience = new CancellationTokenSource(Shell.Patience);
        while (!IPGlobalProperties.GetIPGlobalProperties().GetActiveTcpListeners().Any(listener => listener.Port == port))
        {
            await Task.Delay(100, patience.Token);
        }
    }

    private Finished Execute(string name, params string[] options) => Tools.Python("nbconvert", sandbox,
        ["-m", "nbconvert", "--to=notebook", "--execute", $"notebooks/{name}.ipynb", "--output-dir=stock", .. options]).Run();
}
