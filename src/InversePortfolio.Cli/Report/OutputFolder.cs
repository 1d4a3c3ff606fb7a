using System.Text;
using System.Text.Json;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>
/// The folder that <c>run</c> writes. The executed notebooks in it are its only record: the index and the ledger are
/// rebuilt from them, so running one notebook again keeps the others' rows.
/// </summary>
/// <param name="path">The folder.</param>
/// <param name="sheet">How wide this run's figures are written.</param>
internal sealed class OutputFolder(string path, Sheet sheet)
{
    private const string IndexName = "index";
    private const int LargestPreview = 2_000_000;
    private readonly Dictionary<string, ReportEntry> entries = [];

    public string IndexPath => Path.Combine(path, $"{IndexName}.html");

    /// <summary>Reads what earlier runs left, and refuses a run that would overwrite anything else.</summary>
    public void Prepare(IReadOnlyList<NotebookFile> notebooks, TextWriter log)
    {
        CreateFolder();
        NotebookFile[] executed = [.. Directory.GetFiles(path, "*.ipynb").Select(ReadExecuted).OfType<NotebookFile>()];
        foreach (NotebookFile earlier in executed)
        {
            if (!earlier.WasRunInEditor)
            {
                entries[earlier.Name] = new ReportEntry(earlier, sheet);
            }
            else if (notebooks.All(notebook => notebook.Name != earlier.Name))
            {
                log.WriteLine($"note: the index leaves out {earlier.Path}, whose outputs an editor has replaced. " +
                    "To bring it back, run it.");
            }
        }

        var names = new HashSet<string>([IndexName], StringComparer.OrdinalIgnoreCase);
        foreach (NotebookFile notebook in notebooks)
        {
            string target = Path.Combine(path, $"{notebook.Name}.ipynb");
            if (!names.Add(notebook.Name))
            {
                throw new InputException($"{notebook.Path} would share {notebook.Name}.html with another page of this run. Rename it.");
            }

            if (File.Exists(target) && executed.All(earlier => earlier.Name != notebook.Name))
            {
                throw new InputException($"The run would overwrite {target}, which is a source and not an output. Choose another --out.");
            }
        }

        RequireClosed(notebooks.SelectMany(notebook => entries.GetValueOrDefault(notebook.Name)?.Files ?? []).Concat(Ledger.Files));
    }

    /// <summary>Writes an executed notebook with its page, tables and figures, and renews the index. Returns the page's path.</summary>
    public string Publish(NotebookFile notebook, TextWriter log)
    {
        var entry = new ReportEntry(notebook, sheet);
        IEnumerable<string> before = entries.GetValueOrDefault(notebook.Name)?.Files ?? [];
        entries[notebook.Name] = entry;
        ReportEntry[] all = [.. entries.Values.OrderBy(one => one.Name, StringComparer.Ordinal)];
        foreach (ReportEntry other in all.Where(other => other != entry && other.Files.Intersect(entry.Files).Any()))
        {
            string both = string.Join(", ", other.Files.Intersect(entry.Files));
            log.WriteLine($"note: {other.Name} also saves {both}. The folder now holds {entry.Name}'s.");
        }

        // Everything is rendered before anything is written, and each file is replaced whole.
        Dictionary<string, byte[]> files = Render(notebook, entry, all);
        string[] dropped = [.. before.Concat(Ledger.Files).Except(all.SelectMany(one => one.Files)).Except(files.Keys)];
        RequireClosed(files.Keys.Concat(dropped));
        foreach ((string relative, byte[] content) in files)
        {
            AtomicFile.Write(Path.Combine(path, relative), stream => stream.Write(content));
        }

        foreach (string file in dropped.Select(relative => Path.Combine(path, relative)).Where(File.Exists))
        {
            File.Delete(file);
        }

        if (files[$"{notebook.Name}.ipynb"].Length is > LargestPreview and int size)
        {
            log.WriteLine($"note: {notebook.Name}.ipynb has {size / 1e6:F1} MB, and GitHub may not show one of over 2 MB. " +
                "Draw fewer points, or share the page.");
        }

        return Path.Combine(path, $"{notebook.Name}.html");
    }

    private static NotebookFile? ReadExecuted(string file)
    {
        try
        {
            return NotebookFile.Read(file) is { Provenance.Format: Provenance.CurrentFormat } executed ? executed : null;
        }
        catch (Exception unreadable) when (unreadable is InputException or JsonException)
        {
            return null;
        }
    }

    private static bool IsInUse(string file)
    {
        try
        {
            File.Open(file, FileMode.Open, FileAccess.Read, FileShare.None).Dispose();
            return false;
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException)
        {
            return failure is IOException;
        }
    }

    /// <summary>Excel and PDF viewers lock what they show. Finding that out midway would leave old files among new ones.</summary>
    private void RequireClosed(IEnumerable<string> relatives)
    {
        string[] open = [.. relatives.Select(relative => Path.Combine(path, relative)).Where(File.Exists).Where(IsInUse)];
        if (open is not [])
        {
            throw new InputException(
                $"Another program, such as Excel, has {string.Join(" and ", open)} open. Close it there and run again, or choose another --out.");
        }
    }

    private void CreateFolder()
    {
        try
        {
            Directory.CreateDirectory(Path.Combine(path, "tables"));
        }
        catch (Exception failure) when (failure is IOException or UnauthorizedAccessException or ArgumentException)
        {
            throw new InputException($"Cannot write to '{path}': {failure.Message} Choose another --out.", failure);
        }
    }

    /// <summary>Each file to write, by its path in the folder, with the index last.</summary>
    private Dictionary<string, byte[]> Render(NotebookFile notebook, ReportEntry entry, IReadOnlyList<ReportEntry> all)
    {
        var files = entry.Figures.SelectMany(figure => figure.Files).ToDictionary(file => $"figures/{file.Name}", file => file.Content);
        void Add(string relative, string text) => files[relative] = Encoding.UTF8.GetBytes(text);

        foreach (SavedTable table in notebook.Displayed<SavedTable>(Output.SavedTable).Append(Ledger.ToFiles(all)))
        {
            files[$"tables/{table.Name}.csv"] = Csv.ToBytes(table.Csv);
            Add($"tables/{table.Name}.tex", table.Latex);
        }

        if (Ledger.ReadingsCsv(all) is { } readings)
        {
            files[Ledger.ReadingsFile] = Csv.ToBytes(readings);
        }

        Add($"{notebook.Name}.html", NotebookPage.Render(notebook, entry.Figures));
        foreach ((string relative, byte[] content) in new Relocation(notebook, path).Apply())
        {
            files[relative] = content;
        }

        Add($"{notebook.Name}.ipynb", notebook.ToJson());
        Add($"{IndexName}.html", IndexPage.Render(all, file => files.ContainsKey(file) || File.Exists(Path.Combine(path, file))));
        return files;
    }
}
