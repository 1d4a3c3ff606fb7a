using System.Reflection;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>The files that make a folder a workbench, all taken from the program's own folder.</summary>
internal static class WorkingCopy
{
    public static readonly string Template = Path.Combine(AppContext.BaseDirectory, "template");
    private static readonly string[] KernelLibraries = ["Microsoft.DotNet.Interactive", "Microsoft.CodeAnalysis", "System.Reactive"];

    /// <summary>Writes each file that is absent, notes each that differs, and returns how many were written.</summary>
    public static int LayOut(string folder, TextWriter log)
    {
        int written = 0;
        var lib = LibFiles().Select(file => (file, Path.Combine("lib", Path.GetFileName(file))));
        foreach ((string source, string relative) in TemplateFiles().Concat(lib))
        {
            string target = Path.Combine(folder, relative);
            byte[] content = File.ReadAllBytes(source);
            if (!Path.Exists(target))
            {
                AtomicFile.Write(target, stream => stream.Write(content));
                written++;
            }
            else if (!File.Exists(target) || !File.ReadAllBytes(target).SequenceEqual(content))
            {
                log.WriteLine($"note: kept your {target}, which differs from this version's. To renew it, delete it and run `new` again.");
            }
        }

        return written;
    }

    private static IEnumerable<(string Source, string Relative)> TemplateFiles() =>
        Directory.GetFiles(Template, "*", SearchOption.AllDirectories).Order().Select(file => (file, Path.GetRelativePath(Template, file)));

    /// <summary>What the notebook libraries need, short of the framework and the kernel, with the XML that editors show as help.</summary>
    private static IEnumerable<string> LibFiles()
    {
        var found = new SortedSet<string>(StringComparer.Ordinal);
        void Visit(AssemblyName name)
        {
            string file = Path.Combine(AppContext.BaseDirectory, $"{name.Name}.dll");
            bool isKernels = KernelLibraries.Any(prefix => name.FullName.StartsWith(prefix, StringComparison.Ordinal));
            if (!isKernels && File.Exists(file) && found.Add(file))
            {
                Array.ForEach(Assembly.Load(name).GetReferencedAssemblies(), Visit);
            }
        }

        Visit(typeof(Plot).Assembly.GetName());
        Visit(typeof(Plotly.NET.CSharp.Chart).Assembly.GetName());
        return found.Concat(found.Select(file => Path.ChangeExtension(file, ".xml")).Where(File.Exists));
    }
}
