using System.Text.Json;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>
/// The folder that <c>run</c> writes. The executed notebooks in it are its only record: the index and the ledger are
/// rebuilt from them, so running one notebook again keeps the others' rows.
/// </summary>
internal sealed class OutputFolder(string path)
{
    private const string IndexName = "index";
    private readonly Dictionary<string, ReportEntry> entries = [];

    public string IndexPath => Path.Combine(path, $"{IndexName}.html");

    /// <summary>Reads what earlier runs left, and refuses a run that would overwrite anything else.</summary>
    public void Prepare(IReadOnlyList<NotebookFile> notebooks)
    {
        CreateFolder();
        foreach (NotebookFile earlier in Directory.GetFiles(path, "*.ipynb").Select(ReadExecuted).OfType<NotebookFile>())
        {
            entries[earlier.Name] = ReportEntry.Of(earlier);
        }

        var names = new HashSet<string>([IndexName], StringComparer.OrdinalIgnoreCase);
        foreach (NotebookFile notebook in notebooks)
        {
            string target = Path.Combine(path, $"{notebook.Name}.ipynb");
            if (!names.Add(notebook.Name))
            {
                throw new InputException($"{notebook.Path} would share {notebook.Name}.html with another page of this run. Rename it.");
            }

            if (File.Exists(target) && (!entries.ContainsKey(notebook.Name) || Path.GetFullPath(target) == notebook.FullPath))
            {
                throw new InputException($"The run would overwrite {target}, which is a source and not an output. Choose another --out.");
            }
        }
    }

    /// <summary>Writes an executed notebook with its page and tables, and renews the index. Returns the page's path.</summary>
    public string Publish(NotebookFile notebook, TextWriter log)
    {
        var entry = ReportEntry.Of(notebook);
        SavedTable[] tables = [.. notebook.Displayed<SavedTable>(Output.SavedTable)];
        IEnumerable<string> before = entries.GetValueOrDefault(notebook.Name)?.Tables ?? [];
        entries[notebook.Name] = entry;
        ReportEntry[] all = [.. entries.Values.OrderBy(one => one.Name, StringComparer.Ordinal)];
        foreach (ReportEntry other in all.Where(other => other != entry && other.Tables.Intersect(entry.Tables).Any()))
        {
            string both = string.Join(", ", other.Tables.Intersect(entry.Tables));
            log.WriteLine($"note: {other.Name} also saves {both}. tables/ now holds {entry.Name}'s.");
        }

        // Everything is rendered before anything is written, and each file is replaced whole.
        string page = Path.Combine(path, $"{notebook.Name}.html");
        List<(string Path, string Text)> files =
        [
            .. tables.Append(Ledger.ToFiles(all)).SelectMany(TableFiles),
            (page, NotebookPage.Render(notebook)),
            (Path.Combine(path, $"{notebook.Name}.ipynb"), notebook.ToJson()),
            (IndexPath, IndexPage.Render(all)),
        ];
        files.ForEach(file => AtomicFile.WriteAllText(file.Path, file.Text));
        foreach (string dropped in before.Except(all.SelectMany(one => one.Tables)))
        {
            File.Delete(TablePath(dropped, "csv"));
            File.Delete(TablePath(dropped, "tex"));
        }

        return page;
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

    private IEnumerable<(string, string)> TableFiles(SavedTable table) =>
        [(TablePath(table.Name, "csv"), table.Csv), (TablePath(table.Name, "tex"), table.Latex)];

    private string TablePath(string name, string extension) => Path.Combine(path, "tables", $"{name}.{extension}");
}
