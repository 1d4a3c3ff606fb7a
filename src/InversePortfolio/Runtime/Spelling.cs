using System.Text.Json;

namespace InversePortfolio;

/// <summary>One spelling of the project's own choices, for flags, messages, tables and files.</summary>
internal static class Spelling
{
    /// <summary>Such as <c>day-first</c> or <c>not-identified</c>.</summary>
    public static string Of<T>(T choice)
        where T : struct, Enum => Of(choice.ToString());

    public static string Of(string name) => JsonNamingPolicy.KebabCaseLower.ConvertName(name);
}
