using System.Globalization;

namespace InversePortfolio.Interactive;

/// <summary>What a cell can do besides return a value. <c>setup.dib</c> imports these members, so a cell writes <c>Say(...)</c>.</summary>
public static class Notebook
{
    /// <summary>
    /// Prepares the running kernel: displays, progress bars, interruption, number formats, and the refusal of cells that depend on a
    /// failed one. <c>setup.dib</c> calls it.
    /// </summary>
    public static void Start()
    {
        CultureInfo.DefaultThreadCurrentCulture = Numbers.Culture;
        Work.Monitor ??= new NotebookMonitor();
        KernelHost.Intercept(Views.Types, value => Show(value), Views.Inline);
        FailureGuard.Install();
        if (JupyterChannel.IsOpen)
        {
            // JupyterLab has no plotly.js of its own. The page keeps a script that has run, so the saved notebook need not.
            Action<Output> show = KernelHost.Placeholder();
            show(new() { [Output.Html] = ChartOutput.LibraryHtml() });
            show(new() { [Output.Html] = "" });
        }
    }

    /// <summary>Displays a value now, as if the cell had returned it. A program with no kernel prints it.</summary>
    public static void Show(object? value)
    {
        foreach (object? part in Views.Flatten(value))
        {
            if (part is Output output)
            {
                Host.Display(output);
            }
            else
            {
                Host.DisplayForeign(part);
            }
        }
    }

    /// <summary>Displays a value, and saves its table and its chart under a name. Any further ones become NAME-2 and so on.</summary>
    public static void Show(object? value, string saveAs)
    {
        foreach ((object? part, string? name) in Views.Named(value, saveAs))
        {
            switch (part)
            {
                case Table table when name is not null:
                    table.Save(name);
                    break;
                case Plotly.NET.GenericChart chart:
                    chart.Save(name!);
                    break;
                default:
                    Show(part);
                    break;
            }
        }
    }

    /// <summary>Displays Markdown with numbers from the run: <c>Say($"The error in $\\rho$ is **{error:P1}**.")</c>.</summary>
    public static void Say(Prose prose) => Show(prose);
}
