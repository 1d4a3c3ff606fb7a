using System.Collections.Concurrent;
using System.Text;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.DotNet.Interactive;
using Microsoft.DotNet.Interactive.Commands;
using Microsoft.DotNet.Interactive.CSharp;
using Microsoft.DotNet.Interactive.Events;
using Microsoft.DotNet.Interactive.Formatting;

namespace InversePortfolio.Cli;

/// <summary>
/// A fresh C# kernel for one notebook, and all that the runner asks of .NET Interactive. Kernels share a process, which keeps the
/// compiler warm, so each puts back the process-wide settings that a notebook may change.
/// </summary>
internal sealed partial class NotebookKernel : IDisposable
{
    private readonly string previousFolder = Environment.CurrentDirectory;
    private readonly int previousThreads = Work.Threads;
    private readonly CSharpKernel csharp;
    private readonly CompositeKernel kernel;
    private Exception? thrown;

    public NotebookKernel(string folder)
    {
        Environment.CurrentDirectory = folder;
        Formatter.ResetToDefault();
        csharp = new CSharpKernel().UseKernelHelpers();
        kernel = new CompositeKernel { { csharp, ["c#", "C#"] } }.UseImportMagicCommand();
        kernel.DefaultKernelName = csharp.Name;

        // The kernel reports no failure for code that #!import runs, so each submission's exception is read here.
        csharp.AddMiddleware(async (command, context, next) =>
        {
            await next(command, context);
            thrown ??= csharp.ScriptState?.Exception;
        });
    }

    public object? ValueOf(string variable) => csharp.ScriptState?.GetVariable(variable)?.Value;

    public async Task<CellResult> RunAsync(string code, CancellationToken cancellation)
    {
        if (PackageReference().Match(code) is { Success: true } package)
        {
            return new CellResult([], [], new ComputationException(
                $"`invport run` restores no packages, so it cannot load {package.Value.Trim()}. Refer to the package's DLL by its path, " +
                "as in #r \"../lib/Package.dll\", or run the notebook in an editor."));
        }

        // The command's own result would leave out the compiler's errors in imported code.
        var events = new ConcurrentQueue<KernelEvent>();
        using (kernel.KernelEvents.Subscribe(events.Enqueue))
        {
            await kernel.SendAsync(new SubmitCode(code), cancellation);
        }

        cancellation.ThrowIfCancellationRequested();
        var diagnostics = events.OfType<DiagnosticsProduced>().SelectMany(produced => produced.Diagnostics)
            .ToLookup(diagnostic => diagnostic.Severity, diagnostic => diagnostic.ToString());
        Exception? failure = diagnostics.Contains(DiagnosticSeverity.Error)
            ? new ComputationException(string.Join('\n', diagnostics[DiagnosticSeverity.Error]))
            : thrown ?? events.OfType<CommandFailed>().Select(Cause).FirstOrDefault();
        failure = failure is AggregateException several ? several.GetBaseException() : failure;
        return new CellResult(Outputs(events), [.. diagnostics[DiagnosticSeverity.Warning]], failure);
    }

    public void Dispose()
    {
        kernel.Dispose();
        Environment.CurrentDirectory = previousFolder;
        Work.Threads = previousThreads;
    }

    [GeneratedRegex(@"^\s*#r\s+""nuget:[^""]*""", RegexOptions.Multiline | RegexOptions.IgnoreCase)]
    private static partial Regex PackageReference();

    private static Exception Cause(CommandFailed failed) => failed.Exception ?? new ComputationException(failed.Message);

    private static IReadOnlyList<JsonObject> Outputs(IEnumerable<KernelEvent> events)
    {
        var outputs = new OutputList();
        DisplayEvent[] displays =
            [.. events.OfType<DisplayEvent>().Where(display => display is not ReturnValueProduced { Value: DisplayedValue })];
        var written = new StringBuilder();
        for (int index = 0; index < displays.Length; index++)
        {
            DisplayEvent display = displays[index];
            if (Stream(display) is not { } stream)
            {
                outputs.Add(display.FormattedValues.Select(value => KeyValuePair.Create(value.MimeType, value.Value)), display.ValueId);
                continue;
            }

            // Consecutive writes to one stream are one output.
            written.AppendJoin("", display.FormattedValues.Select(value => value.Value));
            if (index + 1 == displays.Length || Stream(displays[index + 1]) != stream)
            {
                outputs.AddStream(stream, written.ToString());
                written.Clear();
            }
        }

        return outputs.Visible;
    }

    private static string? Stream(DisplayEvent display) =>
        display switch { StandardOutputValueProduced => "stdout", StandardErrorValueProduced or ErrorProduced => "stderr", _ => null };
}
