using System.CommandLine;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli;

/// <summary>The arguments of <c>invport setup</c>.</summary>
internal static class SetupCommand
{
    public static Command Create()
    {
        var command = new Command("setup", "Install the C# kernel for VS Code's Jupyter extension and for JupyterLab.");
        command.SetAction(parsed =>
        {
            string folder = JupyterKernel.Install(parsed.InvocationConfiguration.Error);
            parsed.InvocationConfiguration.Output.WriteLine($$"""
                The kernel "{{JupyterKernel.DisplayName}}" is in {{folder}}.
                In VS Code, install the extension "Jupyter", open a notebook, and find the kernel under Select Kernel, Jupyter Kernel.
                For completion after a dot, add this line to your user settings there:
                  "jupyter.completionTriggerCharacters": { "csharp": ["."] }
                """);
            var notebooks = ((string[])[".", "notebooks"]).Where(Directory.Exists).SelectMany(near => Directory.GetFiles(near, "*.ipynb"));
            if (notebooks.Where(WasSavedByPolyglot).Order().ToArray() is [_, ..] saved)
            {
                parsed.InvocationConfiguration.Error.WriteLine(
                    $"note: the Jupyter extension will run no cell of {string.Join(", ", saved)}. Open each as text and, in the last " +
                    "\"language_info\" of the file, change the name from \"polyglot-notebook\" to \"C#\".");
            }

            return ExitCode.Success;
        });
        return command;
    }

    private static bool WasSavedByPolyglot(string notebook)
    {
        try
        {
            return $"{JsonNode.Parse(File.ReadAllText(notebook))?["metadata"]?["language_info"]?["name"]}" is "polyglot-notebook";
        }
        catch (Exception unreadable) when (unreadable is JsonException or InvalidOperationException or IOException)
        {
            return false;
        }
    }
}
