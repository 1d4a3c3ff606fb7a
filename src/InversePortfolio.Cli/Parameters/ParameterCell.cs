using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp.Syntax;
using Microsoft.CodeAnalysis.Text;

namespace InversePortfolio.Cli;

/// <summary>
/// The cell of parameters, with overrides written into its declarations. Editing the code, rather than assigning
/// afterwards, lets one parameter follow another: <c>int trials = quick ? 10 : 100;</c>.
/// </summary>
internal sealed class ParameterCell
{
    private readonly List<string> folders = [];

    private ParameterCell(NotebookFile notebook, Cell cell, Overrides overrides)
    {
        Cell = cell;
        CompilationUnitSyntax declarations = cell.Parse();
        VariableDeclaratorSyntax[] variables = [.. ParameterCellFinder.Variables(declarations)];
        Names = [.. variables.Select(variable => variable.Identifier.ValueText).Distinct()];
        IsSetByUser = Names.Any(overrides.Settings.ContainsKey);

        var edits = new List<TextChange>();
        foreach (VariableDeclaratorSyntax variable in variables)
        {
            string name = variable.Identifier.ValueText;
            if (overrides.TurnsOn(name))
            {
                edits.AddRange(Assign(variable, "true"));
            }
            else if (overrides.Settings.TryGetValue(name, out string? text))
            {
                var declared = DeclaredParameter.Of(variable, notebook);
                var paths = new PathSettings(overrides.Folder, notebook.Folder, declared.DefaultText, folders);
                edits.AddRange([.. SpellOutType(variable, declared), .. Assign(variable, ParameterText.ToCode(declared, text, paths))]);
            }
        }

        Code = SourceText.From(cell.Source).WithChanges(edits.OrderBy(edit => edit.Span.Start)).ToString();
    }

    public Cell Cell { get; }

    public IReadOnlyList<string> Names { get; }

    public bool IsSetByUser { get; }

    /// <summary>The code to run.</summary>
    public string Code { get; }

    /// <summary>The folders of the paths that were set, which outputs must not show.</summary>
    public IReadOnlyList<string> Folders => folders;

    public static ParameterCell? Of(NotebookFile notebook, Overrides overrides) =>
        ParameterCellFinder.Find(notebook, overrides) is { } cell ? new ParameterCell(notebook, cell, overrides) : null;

    // With its type written out, a variable keeps that type whatever value is given: `var rho = 3.0` stays a double at 4.
    private static IEnumerable<TextChange> SpellOutType(VariableDeclaratorSyntax variable, DeclaredParameter declared) =>
        variable.Parent is VariableDeclarationSyntax { Type: { IsVar: true } type } ? [new TextChange(type.Span, declared.TypeName)] : [];

    private static IEnumerable<TextChange> Assign(VariableDeclaratorSyntax variable, string code)
    {
        yield return new TextChange(TextSpan.FromBounds(variable.Identifier.Span.End, variable.Span.End), $" = {code}");

        // A later `if (quick) trials = 10;` must not undo the override.
        SyntaxNode cell = variable.SyntaxTree.GetRoot();
        if (cell.DescendantNodes().OfType<AssignmentExpressionSyntax>().Any(later =>
            later.Parent is ExpressionStatementSyntax && later.Left.ToString() == variable.Identifier.Text))
        {
            yield return new TextChange(new TextSpan(cell.FullSpan.End, 0), $"\n{variable.Identifier.Text} = {code};");
        }
    }
}
