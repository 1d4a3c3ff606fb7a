using System.Text.Json;

namespace InversePortfolio.Tests;

/// <summary>A problem with an answer from an independent solver.</summary>
internal sealed class ReferenceCase(JsonElement json)
{
    public static ReferenceCase[] Load(string name) =>
    [
        .. JsonDocument.Parse(File.ReadAllText(Path.Combine(Needs.Repository, "tests", "InversePortfolio.Tests", "Cases", name)))
            .RootElement.EnumerateArray().Select(element => new ReferenceCase(element)),
    ];

    public string Text(string name) => json.GetProperty(name).GetString();

    public double Number(string name) => json.GetProperty(name).GetDouble();

    public double[] Vector(string name) => json.TryGetProperty(name, out var value) ? value.Deserialize<double[]>() : null;

    public double[,] Matrix(string name)
    {
        var rows = json.GetProperty(name).Deserialize<double[][]>();
        return Problems.Matrix(rows.Length, rows[0].Length, (i, j) => rows[i][j]);
    }
}
