using System.Text;
using System.Text.Json;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>
/// The folder that <c>run</c> writes. The index and the ledger are rebuilt from the executed notebooks in it, so running one
/// notebook again keeps the others' rows. Nothing in it is replaced or deleted but what a run wrote.
/// </summary>
/// <param name="path">The folder.</param>
/// <param name="sheet">How wide this run's figures are written.</param>
internal sealed class OutputFolder(string path, Sheet sheet)
{
    private const string IndexName = "index";
    private const int LargestPreview = 2_000_000;
    private readonly Dictionary<string, ReportEntry> entries = [];
    private WrittenFiles written = new(path, _ => false);

    public string IndexPath => Path.Combine(path, $"{IndexName}.html");

    /// <summary>Reads what earlier runs left, and refuses a run that would overwrite anything else.</summary>
    public void Prepare(IReadOnlyList<NotebookFile> notebooks, TextWriter log)
    {
        CreateFolder();
        NotebookFile[] executed = [.. Directory.GetFiles(path, "*.ipynb").Select(ReadExecuted).OfType<NotebookFile>()];
        written = new(path, new UnlistedOutputs(path, executed).Contains);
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
        RequireNoneOfTheUsers([$"{IndexName}.html", PageList.Name, .. Ledger.Files, .. notebooks.SelectMany(Foreseen)]);
    }

    /// <summary>Writes the page of a notebook that stopped beside its last good one, and returns its path.</summary>
    public string PublishFailure(NotebookFile notebook)
    {
        string page = NotebookPage.Render(notebook, SavedFigure.In(notebook, sheet));
        RequireNoneOfTheUsers([FailedPage(notebook)]);
        written.Write(new Dictionary<string, byte[]> { [FailedPage(notebook)] = Encoding.UTF8.GetBytes(page) });
        return Path.Combine(path, FailedPage(notebook));
    }

    /// <summary>Writes an executed notebook with its page, tables and figures, and renews the index. Returns the page's path.</summary>
    public string Publish(NotebookFile notebook, TextWriter log)
    {
        var entry = new ReportEntry(notebook, sheet);
        IEnumerable<string> before = entries.GetValueOrDefault(notebook.Name)?.Files ?? [];
        ReportEntry[] all =
            [.. entries.Values.Where(one => one.Name != entry.Name).Append(entry).OrderBy(one => one.Name, StringComparer.Ordinal)];
        foreach (ReportEntry other in all.Where(other => other != entry && other.Files.Intersect(entry.Files).Any()))
        {
            string both = string.Join(", ", other.Files.Intersect(entry.Files));
            log.WriteLine($"note: {other.Name} also saves {both}. The folder now holds {entry.Name}'s.");
        }

        // Everything is rendered before anything is written, and each file is replaced whole.
        Dictionary<string, byte[]> files = Render(notebook, entry, all);
        string[] dropped =
            [.. before.Concat([.. Ledger.Files, FailedPage(notebook)]).Except(all.SelectMany(one => one.Files)).Except(files.Keys)];
        RequireClosed(files.Keys.Concat(dropped));
        RequireNoneOfTheUsers(files.Keys.Where(relative => !written.Holds(relative, files[relative])));
        string[] stale = [.. dropped.Except(written.UsersAmong(dropped)).Select(relative => Path.Combine(path, relative))];
        written.Write(files);
        Array.ForEach(Array.FindAll(stale, File.Exists), File.Delete);
        entries[notebook.Name] = entry;

        if (files[$"{notebook.Name}.ipynb"].Length is > LargestPreview and int size)
        {
            log.WriteLine($"note: {notebook.Name}.ipynb has {size / 1e6:F1} MB, and GitHub may not show one of over 2 MB. " +
                "Draw fewer points, or share the page.");
        }

        return Path.Combine(path, $"{notebook.Name}.html");
    }

    private static string FailedPage(NotebookFile notebook) => $"{notebook.Name}.failed.html";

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

    /// <summary>What a notebook may write, as far as its last run and its code tell. A name that it computes is known only later.</summary>
    private IEnumerable<string> Foreseen(NotebookFile notebook)
    {
        string[] names = [.. notebook.Cells.SelectMany(cell => cell.SavedNames())];
        var copies = new Relocation(NotebookFile.Read(notebook.FullPath), path).Apply();
        return
        [
            $"{notebook.Name}.html", $"{notebook.Name}.ipynb", FailedPage(notebook),
            .. entries.GetValueOrDefault(notebook.Name)?.Files ?? [],
            .. names.SelectMany(name => ReportEntry.TableFiles(name).Concat(ReportEntry.FigureFiles(name))),
            .. copies.Where(copy => !written.Holds(copy.Path, copy.Content)).Select(copy => copy.Path),
        ];
    }

    private void RequireNoneOfTheUsers(IEnumerable<string> relatives)
    {
        if (written.UsersAmong(relatives) is [_, ..] users)
        {
            string files = Phrase.List(users.Select(relative => Path.Combine(path, relative)));
            throw new InputException(
                $"The run would overwrite {files}, which no run wrote as it is now. Move or delete it, or choose another --out.");
        }
    }

    /// <summary>Excel and PDF viewers lock what they show. Finding that out midway would leave old files among new ones.</summary>
    private void RequireClosed(IEnumerable<string> relatives)
    {
        string[] open = [.. relatives.Select(relative => Path.Combine(path, relative)).Where(File.Exists).Where(IsInUse)];
        if (open is not [])
        {
            throw new InputException(
                $"Another program, such as Excel, has {string.Join(" and ", open)} open. " +
                "Close it there and run again, or choose another --out.");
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

        foreach (SavedTable table in notebook.SavedTables.Append(Ledger.ToFiles(all)))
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
        Add(PageList.Name, PageList.Of(all.Select(one => one.Name).Append(IndexName)));
        Add($"{IndexName}.html", IndexPage.Render(all, file => files.ContainsKey(file) || File.Exists(Path.Combine(path, file))));
        return files;
    }
}
