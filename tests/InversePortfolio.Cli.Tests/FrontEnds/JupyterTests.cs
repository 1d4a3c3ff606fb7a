using System.Diagnostics;
using System.Net;
using System.Net.Sockets;
using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli.Tests;

/// <summary>The notebooks in Microsoft's own kernel and in Jupyter, from a working copy with its own lib/.</summary>
[Trait("Speed", "Slow")]
public sealed class JupyterTests : IDisposable
{
    private readonly Sandbox sandbox = new();

    [SkippableFact]
    public void The_stock_kernel_gives_the_same_tables_and_charts_as_the_runner()
    {
        Tools.NeedStockKernel(sandbox);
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
        Tools.NeedStockKernel(sandbox);
        Directory.Delete(sandbox["lib"], recursive: true);
        sandbox.Notebook("bare", Sandbox.Setup);
        Execute("bare", "--allow-errors").AssertSuccess();
        Assert.Contains("Run `dotnet build`", sandbox.Read("stock/bare.ipynb"));
    }

    [SkippableFact]
    public async Task The_Jupyter_front_end_shows_pictures_until_a_trusted_notebook_has_its_setup_run_and_its_stop_button_keeps_the_kernel()
    {
        Tools.NeedStockKernel(sandbox);
        sandbox.Invport("run", "06").AssertSuccess();
        const string Executed = "out/06-spy-eem.ipynb";
        int charts = NotebookFile.Read(sandbox[Executed]).Displayed<JsonNode>(Output.Plotly).Count();
        using Browser browser = await Browser.Start(width: 1200);
        (int port, string token) = (FreePort(), Guid.NewGuid().ToString("N"));
        using Process server = Process.Start(Tools.Python("notebook.notebookapp", sandbox,
            "-m", "notebook", "--no-browser", "--allow-root", "--ip=127.0.0.1", $"--port={port}", $"--NotebookApp.token={token}"))!;
        try
        {
            await server.LineWith("is running at");
            _ = (server.StandardError.ReadToEndAsync(), server.StandardOutput.ReadToEndAsync());
            var address = new Uri($"http://127.0.0.1:{port}/notebooks/{Executed}?token={token}");
            await browser.Open(address);
            await browser.Evaluate<bool>(
                "new Promise(done => setInterval(() => window.Jupyter?.notebook?._fully_loaded && done(true), 250))");
            Assert.Equal(charts, await browser.Pictures());

            // The untrusted page is left first, so that it can neither save over the signed file nor pass for the next page.
            await browser.Open(new Uri("about:blank"));
            Tools.Python("nbformat", sandbox, "-c", "from nbformat.sign import TrustNotebookApp as app; app.launch_instance()", Executed)
                .Run().AssertSuccess();
            await browser.Open(address);
            await browser.Evaluate<bool>("""
                new Promise(done => setInterval(() => window.Jupyter?.notebook?._fully_loaded
                  && Jupyter.notebook.kernel?.info_reply?.language_info && done(true), 250))
                """);
            Assert.Equal(charts, await browser.Pictures());

            Assert.True(await browser.Evaluate<bool>("Jupyter.notebook.trusted"));
            Assert.Equal(charts, await browser.Evaluate<int>("window.invportCharts?.length ?? 0"));

            // The setup cell brings plotly.js, which then draws the saved charts.
            await browser.Evaluate<bool>("Jupyter.notebook.get_cells().find(cell => cell.cell_type === 'code').execute(), true");
            await browser.Evaluate<bool>("new Promise(done => setInterval(() => window.invportDraw && done(true), 250))");
            Assert.Empty(await browser.ChartFaults(charts));

            string[] seen = await browser.Evaluate<string[]>(
                File.ReadAllText(Path.Combine(AppContext.BaseDirectory, "FrontEnds", "stop-button.js")));
            Assert.Matches(@"Monte Carlo trials: \d+%, about .* left", seen[0]);
            Assert.Contains("OperationCanceledException", seen[1]);
            Assert.Equal(["0", "kept 42"], seen[2..]);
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

    private Finished Execute(string name, params string[] options) => Tools.Python("nbconvert", sandbox,
        ["-m", "nbconvert", "--to=notebook", "--execute", $"notebooks/{name}.ipynb", "--output-dir=stock", .. options]).Run();
}
