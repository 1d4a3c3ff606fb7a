using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace InversePortfolio.Interactive;

/// <summary>The names that a cell shares with other cells. They are read from its syntax, so a cell that does not compile has them too.</summary>
internal sealed class CellNames
{
    private static readonly CSharpParseOptions Script = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);

    public CellNames(string code)
    {
        SyntaxNode cell = CSharpSyntaxTree.ParseText(code, Script).GetRoot();
        Declared = [.. cell.DescendantNodes(node => !IsScope(node)).Select(NameDeclaredBy).OfType<string>()];
        SimpleNameSyntax[] shared = [.. cell.DescendantNodes().OfType<SimpleNameSyntax>().Where(IsShared)];
        Assigned = [.. shared.Where(name => AssignmentTo(name) is not null).Select(Text)];
        Read = [.. shared.Where(name => AssignmentTo(name)?.Kind() is not SyntaxKind.SimpleAssignmentExpression).Select(Text)];
    }

    /// <summary>The variables, methods and types that it declares for later cells.</summary>
    public HashSet<string> Declared { get; }

    /// <summary>Earlier cells' variables that it gives a new value.</summary>
    public HashSet<string> Assigned { get; }

    /// <summary>What it takes from earlier cells, and from libraries.</summary>
    public HashSet<string> Read { get; }

    private static string Text(SimpleNameSyntax name) => name.Identifier.ValueText;

    private static bool IsScope(SyntaxNode node) => node
        is AnonymousFunctionExpressionSyntax or BlockSyntax or QueryExpressionSyntax or CommonForEachStatementSyntax or ForStatementSyntax
        or SwitchExpressionArmSyntax or MethodDeclarationSyntax or LocalFunctionStatementSyntax or BaseTypeDeclarationSyntax;

    private static string? NameDeclaredBy(SyntaxNode node) => node switch
    {
        VariableDeclaratorSyntax variable => variable.Identifier.ValueText,
        SingleVariableDesignationSyntax variable => variable.Identifier.ValueText,
        MethodDeclarationSyntax method => method.Identifier.ValueText,
        LocalFunctionStatementSyntax function => function.Identifier.ValueText,
        PropertyDeclarationSyntax property => property.Identifier.ValueText,
        BaseTypeDeclarationSyntax type => type.Identifier.ValueText,
        _ => null,
    };

    private static string? LocalDeclaredBy(SyntaxNode node) => node switch
    {
        ParameterSyntax parameter => parameter.Identifier.ValueText,
        ForEachStatementSyntax loop => loop.Identifier.ValueText,
        FromClauseSyntax clause => clause.Identifier.ValueText,
        LetClauseSyntax clause => clause.Identifier.ValueText,
        JoinClauseSyntax clause => clause.Identifier.ValueText,
        QueryContinuationSyntax clause => clause.Identifier.ValueText,
        _ => NameDeclaredBy(node),
    };

    /// <summary>Whether it names a member or an argument, as in <c>x.name</c>, <c>name: 1</c> and <c>new() { name = 1 }</c>.</summary>
    private static bool IsLabel(SimpleNameSyntax name) => name.Parent switch
    {
        MemberAccessExpressionSyntax access => access.Name == name,
        QualifiedNameSyntax qualified => qualified.Right == name,
        AssignmentExpressionSyntax { Parent: InitializerExpressionSyntax } member => member.Left == name,
        var parent => parent is MemberBindingExpressionSyntax or NameColonSyntax or NameEqualsSyntax,
    };

    private static bool IsLocal(SimpleNameSyntax name) => name.Ancestors().Where(IsScope)
        .SelectMany(scope => scope.DescendantNodesAndSelf(inner => inner == scope || !IsScope(inner)))
        .Any(node => LocalDeclaredBy(node) == Text(name));

    private static AssignmentExpressionSyntax? AssignmentTo(SimpleNameSyntax name)
    {
        SyntaxNode target = name.Parent is ArgumentSyntax { Parent: TupleExpressionSyntax tuple } ? tuple : name;
        return target.Parent is AssignmentExpressionSyntax assignment && assignment.Left == target ? assignment : null;
    }

    private bool IsShared(SimpleNameSyntax name) => !Declared.Contains(Text(name)) && !IsLabel(name) && !IsLocal(name);
}
