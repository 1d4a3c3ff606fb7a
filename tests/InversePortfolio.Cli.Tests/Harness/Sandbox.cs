using System.Globalization;
using System.Text.Json;
using CsvHelper;

namespace InversePortfolio.Cli.Tests;

/// <summary>A temporary folder to stand in, with a notebooks/ folder to write to.</summary>
internal sealed class Sandbox : IDisposable
{
    /// <summary>A cell that starts with this is tagged as the parameters.</summary>
    public const string Parameters = "// parameters\n";

    public const string Setup = "#!import setup.dib";

    public string Root { get; } = Directory.CreateTempSubdirectory("invport-").FullName;

    public string this[string relative] => Path.Combine(Root, relative);

    public string Read(string relative) => File.ReadAllText(this[relative]);

    public string Write(string relative, string text)
    {
        Directory.CreateDirectory(Path.GetDirectoryName(this[relative])!);
        File.WriteAllText(this[relative], text);
        return this[relative];
    }

    /// <summary>Writes notebooks/NAME.ipynb. A cell that starts with "# " is Markdown.</summary>
    public string Notebook(string name, params IEnumerable<string> cells)
    {
        Write("notebooks/setup.dib", File.ReadAllText(Path.Combine(Needs.Repository, "notebooks", "setup.dib")));
        var kernelspec = new { name = ".net-csharp", language = "C#", display_name = ".NET (C#)" };
        var notebook = new { cells = cells.Select(ToCell), metadata = new { kernelspec }, nbformat = 4, nbformat_minor = 4 };
        return Write($"notebooks/{name}.ipynb", JsonSerializer.Serialize(notebook));
    }

    public Finished Invport(params IEnumerable<string> arguments) => Shell.Invport(Root, arguments).Run();

    /// <summary>A CSV file's rows, each by column name.</summary>
    public Dictionary<string, string>[] Rows(string relative)
    {
        using var csv = new CsvReader(File.OpenText(this[relative]), CultureInfo.InvariantCulture);
        return [.. csv.GetRecords<dynamic>().Cast<IDictionary<string, object>>()
            .Select(row => row.ToDictionary(cell => cell.Key, cell => $"{cell.Value}"))];
    }

    /// <summary>The text of every file under a folder, by relative path.</summary>
    public Dictionary<string, string> Files(string relative) => Directory.GetFiles(this[relative], "*", SearchOption.AllDirectories)
        .ToDictionary(file => Path.GetRelativePath(this[relative], file).Replace('\\', '/'), File.ReadAllText);

    public void Dispose() => Directory.Delete(Root, recursive: true);

    private static object ToCell(string source) => source.StartsWith("# ", StringComparison.Ordinal)
        ? new { cell_type = "markdown", metadata = new { }, source }
        : new
        {
            cell_type = "code",
            execution_count = (int?)null,
            metadata = new { tags = source.StartsWith(Parameters, StringComparison.Ordinal) ? ["parameters"] : Array.Empty<string>() },
            outputs = Array.Empty<object>(),
            source,
        };
}
