using System.Text;
using InversePortfolio.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;
using Microsoft.CodeAnalysis.CSharp.Syntax;

namespace InversePortfolio.Cli;

/// <summary>Colours C# with the compiler's own parser, which the runner has loaded anyway.</summary>
internal static class CodeHighlighter
{
    public static string ToHtml(string code)
    {
        var html = new StringBuilder();
        SyntaxTree tree = CSharpSyntaxTree.ParseText(code, new CSharpParseOptions(LanguageVersion.Latest, kind: SourceCodeKind.Script));
        foreach (SyntaxToken token in tree.GetRoot().DescendantTokens())
        {
            Trivia(token.LeadingTrivia);
            Append(token.Text, Style(token));
            Trivia(token.TrailingTrivia);
        }

        return html.ToString();

        void Trivia(SyntaxTriviaList list)
        {
            foreach (SyntaxTrivia trivia in list)
            {
                Append(trivia.ToFullString(), string.IsNullOrWhiteSpace(trivia.ToFullString()) ? null : "comment");
            }
        }

        void Append(string text, string? style) =>
            html.Append(style is null ? Html.Text(text) : $"<span class=\"{style}\">{Html.Text(text)}</span>");
    }

    private static string? Style(SyntaxToken token) => token.Parent switch
    {
        _ when token.IsKeyword() || token.Parent is IdentifierNameSyntax { IsVar: true } => "keyword",
        _ when token.IsKind(SyntaxKind.NumericLiteralToken) => "literal",
        LiteralExpressionSyntax or InterpolatedStringExpressionSyntax or InterpolatedStringTextSyntax => "string",
        SimpleNameSyntax { Parent: InvocationExpressionSyntax } => "call",
        SimpleNameSyntax { Parent: MemberAccessExpressionSyntax { Parent: InvocationExpressionSyntax } member } name
            when member.Name == name => "call",
        _ => null,
    };
}
