using System.ComponentModel;
using System.Diagnostics;

namespace InversePortfolio.Benchmarks;

/// <summary>Runs another program to its end.</summary>
internal static class Child
{
    private static readonly TimeSpan SamplingInterval = TimeSpan.FromMilliseconds(50);

    /// <summary>Its standard output, wall time and peak memory. The peak is that of the one process, read while it lives.</summary>
    public static (string Output, Measurement Cost) Run(string program, string[] arguments)
    {
        var clock = Stopwatch.StartNew();
        using Process process = Start(program, arguments);
        Task<string> output = process.StandardOutput.ReadToEndAsync(), error = process.StandardError.ReadToEndAsync();
        long peak = 0;
        double busy = 0;
        do
        {
            peak = Math.Max(peak, PeakSoFar(process));
            busy = Math.Max(busy, BusySoFar(process));
        }
        while (!process.WaitForExit(SamplingInterval));

        // Some systems report no peak, and 0 would pass any limit.
        var cost = new Measurement(clock.Elapsed.TotalSeconds, PeakBytes: peak > 0 ? peak : null) { ProcessorSeconds = busy };
        return process.ExitCode == 0 ? (output.Result, cost) : throw new ComputationException(
            $"`{program} {string.Join(' ', arguments)}` exited with {process.ExitCode}:\n{(output.Result + error.Result).TrimEnd()}");
    }

    private static Process Start(string program, string[] arguments)
    {
        try
        {
            return Process.Start(new ProcessStartInfo(program, arguments) { RedirectStandardOutput = true, RedirectStandardError = true })!;
        }
        catch (Win32Exception failure)
        {
            throw new InputException($"Cannot start {program}. Install it, or give its path: see --help.", failure);
        }
    }

    private static double BusySoFar(Process process)
    {
        try
        {
            return process.TotalProcessorTime.TotalSeconds;
        }
        catch (Exception failure) when (failure is InvalidOperationException or Win32Exception)
        {
            // It ended between two looks.
            return 0;
        }
    }

    private static long PeakSoFar(Process process)
    {
        try
        {
            process.Refresh();
            return Math.Max(process.PeakWorkingSet64, process.WorkingSet64);
        }
        catch (InvalidOperationException)
        {
            // It ended between two looks.
            return 0;
        }
    }
}
