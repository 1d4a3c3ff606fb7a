using System.Collections;
using System.Globalization;
using System.Numerics;
using InversePortfolio.Interactive;
using Microsoft.CodeAnalysis;
using Microsoft.CodeAnalysis.CSharp;

namespace InversePortfolio.Cli;

/// <summary>Between a parameter's value and the text that a user types or reads.</summary>
internal static class ParameterText
{
    /// <summary>The C# for a value typed on the command line. It is always a literal: what the user types never runs.</summary>
    public static string ToCode(DeclaredParameter parameter, string typed, PathSettings paths)
    {
        return Code(parameter.Type, typed);

        string Code(ITypeSymbol type, string text) => type switch
        {
            { SpecialType: SpecialType.System_String } => SymbolDisplay.FormatLiteral(paths.Resolve(text), quote: true),
            { SpecialType: SpecialType.System_Boolean } =>
                bool.TryParse(text, out bool truth) ? Show(truth) : throw Refuse("true or false"),
            { SpecialType: SpecialType.System_Int32 } => Whole<int>(text),
            { SpecialType: SpecialType.System_Int64 } => Whole<long>(text),
            { SpecialType: SpecialType.System_UInt32 } => Whole<uint>(text),
            { SpecialType: SpecialType.System_UInt64 } => Whole<ulong>(text),
            { SpecialType: SpecialType.System_Double } => Real(text),
            { Name: nameof(DateOnly) } => DateOnly.TryParseExact(text, "yyyy-MM-dd", out DateOnly date)
                ? $"new DateOnly({date.Year}, {date.Month}, {date.Day})"
                : throw Refuse("a date such as 2024-12-31"),
            { TypeKind: TypeKind.Enum } => Member(type, text),
            INamedTypeSymbol { Name: nameof(Nullable), TypeArguments: [var inner] } => text is "" or "null" ? "null" : Code(inner, text),
            IArrayTypeSymbol { Rank: 1 } array => List(array.ElementType, text),
            INamedTypeSymbol { Name: "List" or "IReadOnlyList", TypeArguments: [var item] } => List(item, text),
            _ => throw new InputException(
                $"--set {parameter.Name}: a {parameter.TypeName} cannot be given as text. Edit the notebook instead."),
        };

        string Whole<T>(string text)
            where T : struct, IBinaryInteger<T>, IMinMaxValue<T> =>
            T.TryParse(text, NumberStyles.Integer, CultureInfo.InvariantCulture, out T value)
                ? Show(value)
                : throw Refuse($"a whole number from {T.MinValue} to {T.MaxValue}");

        string Real(string text) =>
            double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double value) && double.IsFinite(value)
                ? Show(value)
                : throw Refuse("a finite number such as 0.25");

        string Member(ITypeSymbol type, string text)
        {
            string[] members = [.. type.GetMembers().OfType<IFieldSymbol>().Select(member => member.Name)];
            string? chosen = Array.Find(members, member => member.Equals(text.Replace("-", ""), StringComparison.OrdinalIgnoreCase));
            return $"{type.Name}.{chosen ?? throw Refuse($"one of {string.Join(", ", members)}")}";
        }

        string List(ITypeSymbol item, string text) =>
            $"[{string.Join(", ", text is "" ? [] : text.Split(',', StringSplitOptions.TrimEntries).Select(one => Code(item, one)))}]";

        InputException Refuse(string expected) =>
            new($"--set {parameter.Name}={typed}: `{parameter.Name}` is declared as {parameter.TypeName}. Give {expected}.");
    }

    /// <summary>A value as the provenance records it.</summary>
    public static string Show(object? value) => value switch
    {
        null => "null",
        bool truth => truth ? "true" : "false",
        string text => $"\"{text}\"",
        IEnumerable items => $"[{string.Join(", ", items.Cast<object?>().Select(Show))}]",
        _ => Numbers.Label(value),
    };
}
