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
        Cell[] cells = [.. notebook.Cells.Where(cell => cell.IsCode)];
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

        var provenance = Provenance.Of(notebook, overrides.Quick || isReduced, values);
        notebook.Provenance = provenance;
        var notice = new Output { [Provenance.MediaType] = "{}", [Output.Html] = provenance.ToHtml(), [Output.Plain] = provenance.ToString() };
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
        if (result.Failure is { } failure)
        {
            throw new CellFailedException(notebook, cell, failure);
        }

        cell.Json["outputs"] = new JsonArray([.. result.Outputs.Select(redactor.Apply)]);

        // Two tables would share one file, and two claims one link.
        var labels = cell.Displayed<SavedTable>(Output.SavedTable).Select(table => $"the table '{table.Name}'")
            .Concat(cell.Displayed<LedgerEntry>(Output.Claim).Select(claim => $"the claim '{claim.Claim}' ({claim.Section})"));
        if (labels.FirstOrDefault(label => !published.Add(label)) is { } repeated)
        {
            throw new CellFailedException(notebook, cell, new ComputationException($"The notebook already has {repeated}. Rename one."));
        }

        foreach (string warning in result.Warnings)
        {
            log.WriteLine($"warning: {notebook.Path}, {cell}: {warning}");
        }

        cell.Json["execution_count"] = count;
        cell.Json["metadata"] ??= new JsonObject();
    }
}
