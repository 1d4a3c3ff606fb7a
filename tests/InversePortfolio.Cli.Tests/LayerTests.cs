using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace InversePortfolio.Cli.Tests;

public class LayerTests
{
    private const string Usings =
        "global using System; global using System.IO; global using System.Linq; global using System.Collections.Generic;";

    [Theory]
    [InlineData("InversePortfolio")]
    [InlineData("InversePortfolio.Data")]
    [InlineData("InversePortfolio.Interactive")]
    [InlineData("InversePortfolio.Cli")]
    [Trait("Speed", "Slow")]
    public void A_folder_uses_only_those_that_the_architecture_lists_before_it(string project)
    {
        string root = Path.Combine(Needs.Repository, "src", project);
        string row = File.ReadLines(Path.Combine(Needs.Repository, "docs", "architecture.md"))
            .Last(line => line.StartsWith($"| `{project}` |", StringComparison.Ordinal));
        List<string> order = [.. row.Split('|')[2].Split(',').Select(folder => folder.Trim(' ', '`'))];
        string Folder(SyntaxTree tree) =>
            Path.GetRelativePath(root, tree.FilePath).Split(Path.DirectorySeparatorChar) is [var top, _, ..] ? top : ".";
        SyntaxTree[] trees = [.. Directory.GetFiles(root, "*.cs", SearchOption.AllDirectories)
            .Select(file => CSharpSyntaxTree.ParseText(File.ReadAllText(file), new CSharpParseOptions(LanguageVersion.Preview), file))
            .Where(tree => Folder(tree) is not ("bin" or "obj"))];
        var compilation = CSharpCompilation.Create(
            "layers",
            [.. trees, CSharpSyntaxTree.ParseText(Usings, new CSharpParseOptions(LanguageVersion.Preview))],
            new[] { typeof(object), typeof(Enumerable) }.Select(type => MetadataReference.CreateFromFile(type.Assembly.Location)));
        var declared = trees.SelectMany(tree => tree.GetRoot().DescendantNodes().OfType<BaseTypeDeclarationSyntax>())
            .Select(type => type.Identifier.Text).ToHashSet();

        var uses = (
            from tree in trees
            let model = compilation.GetSemanticModel(tree)
            from name in tree.GetRoot().DescendantNodes().OfType<SimpleNameSyntax>()
            where declared.Contains(name.Identifier.Text)
            let home = (model.GetSymbolInfo(name).Symbol as INamedTypeSymbol)?.Locations[0].SourceTree
            where home is not null
            select (File: Path.GetFileName(tree.FilePath), From: Folder(tree), Type: name.Identifier.Text, To: Folder(home))).ToArray();

        Assert.Equal(order.Order(), trees.Select(Folder).Distinct().Order());
        Assert.Contains(uses, use => use.From != use.To);
        Assert.Empty(uses
            .Where(use => order.IndexOf(use.To) > order.IndexOf(use.From) && (project, use.To) != ("InversePortfolio", "Text"))
            .Select(use => $"{use.File} uses {use.Type}").Distinct());
    }
}
