using System.Text.Json;
using System.Text.Json.Nodes;
using System.Text.RegularExpressions;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace InversePortfolio.Cli;

/// <summary>A notebook's cell. <paramref name="Number"/> counts from 1, prose and code alike.</summary>
internal sealed partial record Cell(int Number, JsonObject Json)
{
    public string Kind => Json["cell_type"]?.ToString() ?? "";

    public bool IsCode => Kind is "code";

    public bool IsTaggedParameters =>
        IsCode && (Json["metadata"] as JsonObject)?["tags"] is JsonArray tags && tags.Any(tag => tag?.ToString() is "parameters");

    /// <summary>Whether the first line is <c>// parameters</c>, a mark that no editor drops.</summary>
    public bool IsHeadedParameters => IsCode && ParametersHeading().IsMatch(Source);

    public string Source => Text(Json["source"]);

    public IEnumerable<JsonObject> Outputs => (Json["outputs"] as JsonArray ?? []).OfType<JsonObject>();

    /// <summary>A notebook's text, which is stored whole or as a list of lines.</summary>
    public static string Text(JsonNode? node) => node is JsonArray lines ? string.Concat(lines) : node?.ToString() ?? "";

    /// <summary>What the cell displayed under one of our JSON media types, in order.</summary>
    public IEnumerable<T> Displayed<T>(string mediaType) => Outputs
        .Select(output => output["data"]?[mediaType]).OfType<JsonNode>().Select(node => node.Deserialize<T>(JsonSerializerOptions.Web)!);

    /// <summary>The code as the kernel's compiler reads it.</summary>
    public CompilationUnitSyntax Parse() => CSharpSyntaxTree
        .ParseText(Source, new CSharpParseOptions(LanguageVersion.Latest, kind: SourceCodeKind.Script)).GetCompilationUnitRoot();

    /// <summary>The names under which the code saves tables and figures, where it spells them out.</summary>
    public IEnumerable<string> SavedNames() =>
        IsCode ? SaveCall().Matches(Source).Select(call => call.Groups["name"].Value) : [];

    /// <summary>Markdown with the images that were pasted into it, which a notebook stores beside the text.</summary>
    public string WithAttachments() => Attachment().Replace(Source, link =>
        (Json["attachments"] as JsonObject)?[Uri.UnescapeDataString(link.Groups["name"].Value)] is JsonObject { Count: > 0 } image
            ? $"data:{image.First().Key};base64,{Text(image.First().Value).ReplaceLineEndings("")}"
            : link.Value);

    /// <summary>Names the cell's kernel. VS Code replaces the metadata of a cell that names none, tags and all.</summary>
    public void NameKernel()
    {
        JsonObject metadata = Json["metadata"] as JsonObject ?? [];
        metadata["language_info"] ??= new JsonObject { ["name"] = "polyglot-notebook" };
        metadata["polyglot_notebook"] ??= new JsonObject { ["kernelName"] = "csharp" };
        Json["metadata"] = metadata;
    }

    /// <summary>Names the cell so that its author finds it: by number and first line.</summary>
    public override string ToString()
    {
        const int Longest = 60;
        string first = Source.Trim().Split('\n')[0].Trim();
        return $"cell {Number} (`{(first.Length > Longest ? first[..Longest] + "…" : first)}`)";
    }

    [GeneratedRegex(@"\A\s*//[ \t]*parameters[ \t]*\r?$", RegexOptions.IgnoreCase | RegexOptions.Multiline)]
    private static partial Regex ParametersHeading();

    [GeneratedRegex(@"\.Save\(\s*""(?<name>[\w.-]+)""")]
    private static partial Regex SaveCall();

    [GeneratedRegex(@"(?<=\]\(|src=[""'])attachment:(?<name>[^)""']+?)(?=\s+[""']|[)""'])")]
    private static partial Regex Attachment();
}
