using System.Text;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>The links under a table or a chart. Each holds its file, so that an emailed page still offers it.</summary>
internal static class Downloads
{
    public static string Of(SavedTable table)
    {
        string name = table.Name is "" ? "table" : table.Name;
        return Of([($"{name}.csv", Csv.ToBytes(table.Csv)), ($"{name}.tex", Encoding.UTF8.GetBytes(table.Latex))]);
    }

    public static string Of(IReadOnlyList<(string Name, byte[] Content)> files)
    {
        var links =
            from file in files
            let kind = Path.GetExtension(file.Name) is ".tex" ? "LaTeX" : Path.GetExtension(file.Name)[1..].ToUpperInvariant()
            let address = $"data:application/octet-stream;base64,{Convert.ToBase64String(file.Content)}"
            select $"<a download=\"{Html.Text(file.Name)}\" href=\"{address}\">{kind}</a>";
        return files is [] ? "" : $"<p class=\"downloads\">{string.Join(' ', links)}</p>";
    }
}
