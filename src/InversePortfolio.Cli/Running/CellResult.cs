using System.Text.Json.Nodes;

namespace InversePortfolio.Cli;

/// <summary>
/// What running a cell gave: outputs as a notebook file holds them, the compiler's warnings, and why it failed if it did.
/// </summary>
internal sealed record CellResult(IReadOnlyList<JsonObject> Outputs, IReadOnlyList<string> Warnings, Exception? Failure);
