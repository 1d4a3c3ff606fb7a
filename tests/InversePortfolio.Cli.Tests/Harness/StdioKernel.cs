using System.Diagnostics;
using System.Text.Json;
using System.Text.Json.Nodes;

namespace InversePortfolio.Cli.Tests;

/// <summary>Microsoft's own kernel, driven as the VS Code extension drives it: a line of JSON for each command and event.</summary>
internal sealed class StdioKernel : IDisposable
{
    private readonly CancellationTokenSource patience = new(Shell.Patience);
    private readonly Process process;
    private int commands;

    public StdioKernel(string folder)
    {
        ProcessStartInfo start =
            Shell.Command("dotnet", folder, "tool", "run", "dotnet-interactive", "--", "stdio", "--working-dir", folder)
            .With("DOTNET_INTERACTIVE_CLI_TELEMETRY_OPTOUT", "1");
        start.RedirectStandardInput = true;
        process = Process.Start(start)!;
        _ = process.StandardError.ReadToEndAsync();
    }

    /// <summary>What these events displayed under one media type, in order.</summary>
    public static string[] Shown(IEnumerable<JsonNode> events, string mediaType) =>
    [
        .. from one in events
           from value in one["event"]!["formattedValues"]?.AsArray() ?? []
           where $"{value!["mimeType"]}" == mediaType
           select $"{value["value"]}",
    ];

    /// <summary>
    /// Runs a cell, and returns its events up to its success or failure. Stop is pressed at the first that <paramref name="stopsAt"/>.
    /// </summary>
    public async Task<JsonNode[]> Run(string code, Func<JsonNode, bool>? stopsAt = null)
    {
        string token = await Send("SubmitCode", new { code, targetKernelName = "csharp" });
        var events = new List<JsonNode>();
        while (await process.StandardOutput.ReadLineAsync(patience.Token) is { } line)
        {
            if (!line.StartsWith('{') || JsonNode.Parse(line) is not { } one || one["eventType"] is null)
            {
                continue;
            }

            events.Add(one);
            if (stopsAt?.Invoke(one) is true)
            {
                stopsAt = null;
                await Send("Cancel", new { });
            }

            if ($"{one["eventType"]}" is "CommandSucceeded" or "CommandFailed" && $"{one["command"]?["token"]}" == token)
            {
                return [.. events];
            }
        }

        throw new InvalidOperationException($"The kernel ended while it ran: {code}");
    }

    public void Dispose()
    {
        process.Kill(entireProcessTree: true);
        process.WaitForExit();
        process.Dispose();
        patience.Dispose();
    }

    private async Task<string> Send(string commandType, object command)
    {
        string token = $"command{++commands}";
        await process.StandardInput.WriteLineAsync(
            JsonSerializer.Serialize(new { token, commandType, command, routingSlip = Array.Empty<string>() }));
        await process.StandardInput.FlushAsync(patience.Token);
        return token;
    }
}
