using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace InversePortfolio.Interactive;

/// <summary>
/// The names that a cell shares with other cells. They are read from its syntax, so a cell that does not compile has them too.
/// </summary>
internal sealed class CellNames
{
    private const int LongestOpening = 50;
    private static readonly CSharpParseOptions Script = new(LanguageVersion.Latest, kind: SourceCodeKind.Script);
    private readonly SyntaxNode[] outermost;

    public CellNames(string code)
    {
        SyntaxNode cell = CSharpSyntaxTree.ParseText(code, Script).GetRoot();
        string first = code.Trim().Split('\n')[0].Trim();
        Opening = first.Length > LongestOpening ? first[..LongestOpening] + "…" : first;
        Parses = !cell.GetDiagnostics().Any(found => found.Severity is DiagnosticSeverity.Error);
        outermost = [.. cell.DescendantNodes(node => !IsScope(node))];

        // Without its semicolon, a line `data` above `Show(fit);` reads as a declaration of Show.
        Declared = [.. outermost.Select(DeclaredBy).Where(name => name.Text is not "" && (Parses || !StartsLine(name))).Select(Text)];
        SimpleNameSyntax[] shared = [.. cell.DescendantNodes().OfType<SimpleNameSyntax>().Where(IsShared)];
        Assigned = [.. shared.Where(name => AssignmentTo(name) is not null).Select(Text)];
        Read = [.. shared.Where(name => AssignmentTo(name)?.Kind() is not SyntaxKind.SimpleAssignmentExpression).Select(Text)];
    }

    /// <summary>Its first line, by which its author finds it.</summary>
    public string Opening { get; }

    public bool Parses { get; }

    /// <summary>The variables, methods and types that it declares for later cells.</summary>
    public HashSet<string> Declared { get; }

    /// <summary>Earlier cells' variables that it gives a new value.</summary>
    public HashSet<string> Assigned { get; }

    /// <summary>What it takes from earlier cells, and from libraries.</summary>
    public HashSet<string> Read { get; }

    /// <summary>
    /// What a cell that compiled had set when it threw: its methods and types, and its variables up to the last that it set.
    /// </summary>
    public string[] SetBeforeThrowing(Func<string, bool> wasSet)
    {
        var variables = outermost.Select(node => node switch
        {
            VariableDeclaratorSyntax or SingleVariableDesignationSyntax => Text(DeclaredBy(node)),
            SimpleNameSyntax name when Assigned.Contains(Text(name)) && AssignmentTo(name) is not null => Text(name),
            _ => null,
        }).OfType<string>().ToArray();
        int reached = Array.FindLastIndex(variables, name => wasSet(name));
        return [.. Declared.Except(variables), .. variables[..(reached + 1)]];
    }

    /// <summary>The names in the body of a method or a type that it declares, which are read only when that is called.</summary>
    public IEnumerable<string> MentionedBy(string declared) => outermost.Where(node => IsScope(node) && Text(DeclaredBy(node)) == declared)
        .SelectMany(node => node.DescendantNodes().OfType<SimpleNameSyntax>()).Where(name => !IsLabel(name) && !IsLocal(name)).Select(Text);

    private static string Text(SimpleNameSyntax name) => Text(name.Identifier);

    private static string Text(SyntaxToken name) => name.ValueText;

    private static bool StartsLine(SyntaxToken name) => name.GetPreviousToken().TrailingTrivia.Any(SyntaxKind.EndOfLineTrivia);

    private static bool IsScope(SyntaxNode node) => node
        is AnonymousFunctionExpressionSyntax or BlockSyntax or QueryExpressionSyntax or CommonForEachStatementSyntax or ForStatementSyntax
        or SwitchExpressionArmSyntax or MethodDeclarationSyntax or LocalFunctionStatementSyntax or BaseTypeDeclarationSyntax;

    private static SyntaxToken DeclaredBy(SyntaxNode node) => node switch
    {
        VariableDeclaratorSyntax variable => variable.Identifier,
        SingleVariableDesignationSyntax variable => variable.Identifier,
        MethodDeclarationSyntax method when (method.Body ?? (SyntaxNode?)method.ExpressionBody) is not null => method.Identifier,
        LocalFunctionStatementSyntax function => function.Identifier,
        PropertyDeclarationSyntax property => property.Identifier,
        BaseTypeDeclarationSyntax type => type.Identifier,
        _ => default,
    };

    private static SyntaxToken LocalDeclaredBy(SyntaxNode node) => node switch
    {
        ParameterSyntax parameter => parameter.Identifier,
        ForEachStatementSyntax loop => loop.Identifier,
        FromClauseSyntax clause => clause.Identifier,
        LetClauseSyntax clause => clause.Identifier,
        JoinClauseSyntax clause => clause.Identifier,
        QueryContinuationSyntax clause => clause.Identifier,
        _ => DeclaredBy(node),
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
        .Any(node => Text(LocalDeclaredBy(node)) == Text(name));

    private static AssignmentExpressionSyntax? AssignmentTo(SimpleNameSyntax name)
    {
        SyntaxNode target = name.Parent is ArgumentSyntax { Parent: TupleExpressionSyntax tuple } ? tuple : name;
        return target.Parent is AssignmentExpressionSyntax assignment && assignment.Left == target ? assignment : null;
    }

    private bool IsShared(SimpleNameSyntax name) => !Declared.Contains(Text(name)) && !IsLabel(name) && !IsLocal(name);
}
