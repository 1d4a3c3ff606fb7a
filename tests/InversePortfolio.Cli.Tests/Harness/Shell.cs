using System.Diagnostics;
using System.Globalization;

namespace InversePortfolio.Cli.Tests;

/// <summary>Runs programs as a user would. <c>run</c> changes the working directory, so it cannot share the tests' process.</summary>
internal static class Shell
{
    /// <summary>Only a guard against a hang: nothing is judged by how long it takes.</summary>
    public static readonly TimeSpan Patience = TimeSpan.FromMinutes(10);

    public static ProcessStartInfo Invport(string folder, params IEnumerable<string> arguments) =>
        Command("dotnet", folder, [Path.Combine(AppContext.BaseDirectory, "invport.dll"), .. arguments]);

    /// <summary>Quicker than a process, for every command but <c>run</c>.</summary>
    public static async Task<(int Code, string Output, string Error)> InvportInProcess(string[] arguments)
    {
        using StringWriter output = new(CultureInfo.InvariantCulture), error = new(CultureInfo.InvariantCulture);
        return (await Program.RunAsync(arguments, output, error), output.ToString(), error.ToString());
    }

    public static ProcessStartInfo Command(string program, string folder, params IEnumerable<string> arguments) =>
        new(program, arguments) { WorkingDirectory = folder, RedirectStandardOutput = true, RedirectStandardError = true };

    public static ProcessStartInfo With(this ProcessStartInfo start, string variable, string value)
    {
        start.Environment[variable] = value;
        return start;
    }

    public static Finished Run(this ProcessStartInfo start)
    {
        using Process process = Process.Start(start)!;
        return process.Finish();
    }

    public static Finished Finish(this Process process)
    {
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        if (!process.WaitForExit(Patience))
        {
            process.Kill(entireProcessTree: true);
            throw new TimeoutException($"The command was still running after {Patience}.");
        }

        return new Finished(process.ExitCode, output.Result, error.Result);
    }

    /// <summary>Reads standard error up to the first line that contains <paramref name="text"/>.</summary>
    public static async Task<string> LineWith(this Process process, string text)
    {
        using var patience = new CancellationTokenSource(Patience);
        var before = new List<string>();
        while (await process.StandardError.ReadLineAsync(patience.Token) is { } line)
        {
            if (line.Contains(text, StringComparison.Ordinal))
            {
                return line;
            }

            before.Add(line);
        }

        throw new InvalidOperationException($"The program ended without saying '{text}':\n{string.Join('\n', before)}");
    }
}
