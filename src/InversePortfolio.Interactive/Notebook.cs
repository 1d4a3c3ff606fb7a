using System.Globalization;

namespace InversePortfolio.Interactive;

/// <summary>What a cell can do besides return a value. <c>setup.dib</c> imports these members, so a cell writes <c>Say(...)</c>.</summary>
public static class Notebook
{
    /// <summary>Prepares the running kernel: displays, progress bars, interruption and number formats. <c>setup.dib</c> calls it.</summary>
    public static void Start()
    {
        CultureInfo.DefaultThreadCurrentCulture = Numbers.Culture;
        Work.Monitor ??= new NotebookMonitor();
        Host.Intercept(Views.Types, value => Show(value));
        Host.Display(ChartOutput.Library());
    }

    /// <summary>Displays a value now, as if the cell had returned it.</summary>
    public static void Show(object? value)
    {
        if (value is Output output)
        {
            Host.Display(output);
        }
        else if (Views.Of(value) is { } parts)
        {
            foreach (object part in parts)
            {
                Show(part);
            }
        }
        else
        {
            Host.DisplayAsKernelDoes(value);
        }
    }

    /// <summary>Displays Markdown with numbers from the run: <c>Say($"The error in $\\rho$ is **{error:P1}**.")</c>.</summary>
    public static void Say(Prose prose) => Show(prose);
}
