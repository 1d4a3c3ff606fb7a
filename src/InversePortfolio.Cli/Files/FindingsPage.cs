using System.Text.Json.Nodes;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>The output of <c>recover</c> as one HTML file.</summary>
internal static class FindingsPage
{
    /// <summary>Refuses any other name, and a page that is not one of ours, so that a slip overwrites nothing of the user's.</summary>
    public static void CheckName(string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new InputException($"--report writes a web page, but '{path}' is not named like one. End its name in .html.");
        }

        // An empty file, as mktemp makes, holds nothing to lose.
        bool hasContent = new FileInfo(path) is { Exists: true, Length: > 0 };
        if (Directory.Exists(path) || hasContent && !PageFrame.IsPage(path))
        {
            throw new InputException($"--report would overwrite {path}, which invport did not write. Move it, or choose another name.");
        }
    }

    /// <param name="findings">What was found.</param>
    /// <param name="report">Its description.</param>
    /// <param name="arguments">The command line, which the page records without its folders.</param>
    public static string Format(Findings findings, FitReport report, IReadOnlyList<string> arguments)
    {
        var folders = arguments.Where(Path.IsPathRooted).Select(Path.GetDirectoryName).OfType<string>();
        var redactor = new Redactor([Environment.CurrentDirectory, .. folders]);
        JsonObject[] outputs =
        [
            .. Views.Flatten(report.ToSection(), "your-data").Cast<Output>()
                .Select(output => redactor.Apply(OutputList.Display(output))!.AsObject()),
        ];
        var markdown = new MarkdownHtml();
        var html = new OutputHtml(markdown, SavedFigure.In(outputs, "report", isQuick: false));
        string title = findings.Name is { } name ? $"{name}: what do the holdings reveal?" : "What do these holdings reveal?";
        string body = markdown.Render($"{(Prose)$"# {title}"}", allowHtml: false) + html.Render(outputs);
        string command = string.Join(' ', arguments.Select(WithoutFolder).Select(Quoted).Prepend("invport"));
        string header = $"<p class=\"provenance\">{Html.Text($"{Provenance.ThisBuild}, seed {findings.Seed}: {command}")}</p>";
        return ArticlePage.Wrap(title, header, body, markdown, html);
    }

    private static string Quoted(string argument) => argument.Contains(' ', StringComparison.Ordinal) ? $"\"{argument}\"" : argument;

    // A ratio such as tau/rho has a slash too, but no folder of that name.
    private static string WithoutFolder(string argument) => Path.IsPathRooted(argument) || Directory.Exists(Path.GetDirectoryName(argument))
        ? Path.GetFileName(Path.TrimEndingDirectorySeparator(argument))
        : argument;
}
