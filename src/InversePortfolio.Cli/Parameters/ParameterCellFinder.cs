using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace InversePortfolio.Cli;

/// <summary>Finds the cell that holds a notebook's parameters, even after an editor has dropped its tag.</summary>
internal static class ParameterCellFinder
{
    public static Cell? Find(NotebookFile notebook, Overrides overrides)
    {
        Cell[] tagged = [.. notebook.Cells.Where(cell => cell.IsTaggedParameters)];
        Cell[] marked = tagged is [] ? [.. notebook.Cells.Where(cell => cell.IsHeadedParameters)] : tagged;
        return marked switch
        {
            [] => Unmarked(notebook, overrides),
            [Cell only] => only,
            _ => throw new InputException(
                $"{notebook.Path}: cells {marked[0].Number} and {marked[1].Number} are both marked `parameters`. Keep the mark on one."),
        };
    }

    /// <summary>The first cell after the imports, if all it does is declare variables and the command line sets one of them.</summary>
    private static Cell? Unmarked(NotebookFile notebook, Overrides overrides)
    {
        foreach (Cell cell in notebook.Cells.Where(cell => cell.IsCode))
        {
            MemberDeclarationSyntax[] members = [.. cell.Parse().Members];
            if (members is [])
            {
                continue;
            }

            bool onlyDeclares = members.All(member => member is FieldDeclarationSyntax);
            bool isAskedFor = Variables(cell.Parse()).Any(variable => overrides.Changes(variable.Identifier.ValueText));
            return onlyDeclares && isAskedFor ? cell : null;
        }

        return null;
    }

    public static IEnumerable<VariableDeclaratorSyntax> Variables(CompilationUnitSyntax code) =>
        code.Members.OfType<FieldDeclarationSyntax>().SelectMany(field => field.Declaration.Variables);
}
