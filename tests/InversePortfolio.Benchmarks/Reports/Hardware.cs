using System.Numerics;
using System.Runtime.InteropServices;

namespace InversePortfolio.Benchmarks;

/// <summary>What the figures were measured on.</summary>
internal static class Hardware
{
    private const string CpuInfo = "/proc/cpuinfo";

    public static string Description =>
        $"{Processor} ({RuntimeInformation.ProcessArchitecture}, {Vector<byte>.Count * 8}-bit vectors), " +
        $"{Environment.ProcessorCount} cores, {Markdown.Memory(GC.GetGCMemoryInfo().TotalAvailableMemoryBytes)}; " +
        $"{RuntimeInformation.OSDescription}; {RuntimeInformation.FrameworkDescription}";

    private static string Processor =>
        (File.Exists(CpuInfo) ? File.ReadLines(CpuInfo) : [])
            .FirstOrDefault(line => line.StartsWith("model name", StringComparison.Ordinal))
            ?.Split(':', 2)[1].Trim()
        ?? Environment.GetEnvironmentVariable("PROCESSOR_IDENTIFIER")
        ?? "Unidentified processor";
}
