using System.Text.Json;
using System.Text.Json.Nodes;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Runs one notebook's cells in order, and fills in their outputs and its provenance.</summary>
internal sealed class Execution(NotebookFile notebook, ParameterCell? parameters, Overrides overrides, TextWriter log)
{
    private readonly Redactor redactor = new([overrides.Folder, notebook.Folder, .. parameters?.Folders ?? []]);
    private readonly HashSet<string> published = new(StringComparer.OrdinalIgnoreCase);

    /// <exception cref="CellFailedException">A cell failed, and the cells after it were not run.</exception>
    public async Task RunAsync(CancellationToken cancellation)
    {
        if (parameters?.Cell is { IsTaggedParameters: false, IsHeadedParameters: false } unmarked)
        {
            log.WriteLine($"note: {notebook.Name} marks no cell, so {unmarked} was taken for its parameters. " +
                "Start it with `// parameters`.");
        }

        Cell[] cells = [.. notebook.Cells.Where(cell => cell.IsCode)];
        Array.ForEach(cells, cell => cell.Json["outputs"] = new JsonArray());
        notebook.Provenance = null;
        var values = new Dictionary<string, string>();
        using (var kernel = new NotebookKernel(notebook.Folder))
        {
            foreach ((int index, Cell cell) in cells.Index())
            {
                ParameterCell? edited = cell == parameters?.Cell ? parameters : null;
                Record(cell, index + 1, await kernel.RunAsync(edited?.Code ?? cell.Source, cancellation));
                if (edited is not null)
                {
                    cell.Json["source"] = redactor.Apply(edited.Code);
                    values = edited.Names.ToDictionary(name => name, name => redactor.Apply(ParameterText.Show(kernel.ValueOf(name))));
                }
            }
        }

        bool isReduced = values.GetValueOrDefault(Overrides.QuickName) is "true";
        if (isReduced)
        {
            MarkTablesQuick();
        }
        else if (overrides.Quick)
        {
            log.WriteLine($"note: {notebook.Name} has no parameter `quick`, so it ran in full.");
        }

        var provenance = Provenance.Of(notebook.SourceHash, isReduced, values);
        notebook.Provenance = provenance;
        var notice =
            new Output { [Provenance.MediaType] = "{}", [Output.Html] = provenance.ToHtml(), [Output.Plain] = provenance.ToString() };
        cells.FirstOrDefault()?.Json["outputs"]!.AsArray().Insert(0, OutputList.Display(notice));
    }

    private void MarkTablesQuick()
    {
        foreach (JsonObject data in notebook.Cells.SelectMany(cell => cell.Outputs).Select(output => output["data"]).OfType<JsonObject>())
        {
            if (data[Output.SavedTable]?.Deserialize<SavedTable>(JsonSerializerOptions.Web) is { } table)
            {
                data[Output.SavedTable] = JsonSerializer.SerializeToNode(table.MarkedQuick(), JsonSerializerOptions.Web);
            }
        }
    }

    private void Record(Cell cell, int count, CellResult result)
    {
        var outputs = new JsonArray([.. result.Outputs.Select(redactor.Apply)]);
        cell.Json["outputs"] = outputs;
        if ((result.Failure ?? MisnamedOutput(cell)) is { } cause)
        {
            var failure = new CellFailedException(notebook, cell, cause);
            outputs.Add(redactor.Apply(OutputList.Stream("stderr", failure.Message)));
            throw failure;
        }

        foreach (string warning in result.Warnings)
        {
            log.WriteLine($"warning: {notebook.Path}, {cell}: {warning}");
        }

        cell.Json["execution_count"] = count;
        cell.NameKernel();
    }

    private ComputationException? MisnamedOutput(Cell cell)
    {
        static string Figure(string name) => $"the figure '{name}'";
        static string Table(string name) => $"the table '{name}'";

        // Two tables or figures would share one file, and two claims one link.
        string[] labels =
        [
            .. cell.Displayed<SavedTable>(Output.SavedTable).Where(table => table.Name is not "").Select(table => Table(table.Name)),
            .. cell.Outputs.Select(output => SavedFigure.GivenName(output["data"])).OfType<string>().Select(Figure),
            .. cell.Displayed<LedgerEntry>(Output.Claim).Select(claim => $"the claim '{claim.Claim}' ({claim.Section})"),
        ];
        if (labels.FirstOrDefault(label => !published.Add(label)) is { } repeated)
        {
            return new($"The notebook already has {repeated}. Rename one.");
        }

        string[] cited =
        [
            .. cell.Displayed<StatedFinding>(Output.Finding).Where(finding => finding.Figure is not "").Select(one => Figure(one.Figure)),
            .. cell.Displayed<LedgerEntry>(Output.Claim).Where(claim => claim.Table is not "").Select(claim => Table(claim.Table)),
        ];
        return cited.FirstOrDefault(label => !published.Contains(label)) is { } absent
            ? new($"A finding or a claim rests on {absent}, which no cell has saved yet. Save it under that name first.")
            : null;
    }
}
