using InversePortfolio.Data;
using InversePortfolio.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace InversePortfolio.Cli;

/// <summary>A parameter as its notebook declares it. <paramref name="DefaultText"/> is the first text in its default value.</summary>
internal sealed record DeclaredParameter(string Name, ITypeSymbol Type, string? DefaultText)
{
    private static readonly string[] Usings =
        ["System", "System.Collections.Generic", "System.Linq", "InversePortfolio", "InversePortfolio.Data",
            "InversePortfolio.Interactive"];

    private static readonly Lazy<MetadataReference[]> References = new(() =>
    [
        .. new[] { typeof(object), typeof(Enumerable), typeof(Work), typeof(PriceTable), typeof(Plot) }.Select(type => type.Assembly)
            .Concat([System.Reflection.Assembly.Load("System.Runtime"), System.Reflection.Assembly.Load("System.Collections")])
            .Select(assembly => MetadataReference.CreateFromFile(assembly.Location)),
    ]);

    public string TypeName => Type.ToDisplayString(SymbolDisplayFormat.MinimallyQualifiedFormat);

    /// <summary>Asks the compiler for the type, without running anything.</summary>
    public static DeclaredParameter Of(VariableDeclaratorSyntax variable, NotebookFile notebook)
    {
        var options = new CSharpCompilationOptions(OutputKind.DynamicallyLinkedLibrary, usings: Usings);
        var model = CSharpCompilation.CreateScriptCompilation("parameters", variable.SyntaxTree, References.Value, options)
            .GetSemanticModel(variable.SyntaxTree);
        string name = variable.Identifier.ValueText;
        if (model.GetDeclaredSymbol(variable) is not IFieldSymbol { Type: { TypeKind: not TypeKind.Error } type })
        {
            throw new InputException(
                $"--set {name}: its type in {notebook.Path} is not clear from the parameters cell alone. " +
                $"Declare it as, say, `double {name}`.");
        }

        var texts = variable.DescendantTokens().Where(token => token.IsKind(SyntaxKind.StringLiteralToken));
        return new DeclaredParameter(name, type, texts.Select(token => token.ValueText).FirstOrDefault());
    }
}
