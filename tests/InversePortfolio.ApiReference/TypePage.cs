using System.Text.RegularExpressions;

namespace InversePortfolio.ApiReference;

/// <summary>What DefaultDocumentation wrote about one type, trimmed to stand on a page with others.</summary>
/// <param name="Name">The type's name.</param>
/// <param name="Source">The file that declares it, under src/.</param>
/// <param name="Body">Markdown, from its summary on.</param>
internal sealed record TypePage(string Name, string Source, string Body)
{
    private static readonly (string Pattern, string Replacement)[] Trims =
    [
        (@"\A## .*\n+", ""),
        (@"^(### (Constructors|Fields|Properties|Methods|Operators)|#### Parameters)\n", "\n"),

        // A parameter or an enum's member becomes an item of a list, or goes if nothing is said of it.
        (@"^<a name=.*\n\n(`\w+`) .*\n\n(?![<#\n])(.+(?:\n.+)*)\n*", "- $1: $2\n"),
        (@"^<a name=.*\n\n`\w+` .*\n?", ""),
        (@"^<a name=.*\n", "\n"),

        // The links lead to pages for single types, which are not kept.
        (@"\[(\w+)(?:\\[(<].*?)?\]\(\S+\.md\S* '[^']*'\)", "`$1`"),
        (@"^## .*\.this\\\[.* Property$", "### Indexer"),
        (@"^## (?:[\w\\<>,]+\\\.)?([^\\\n]+?)(?:\\[(<].*)? (?:Constructor|Field|Property|Method|Operator)$", "### $1"),
        ("^#### Exceptions", "\nIt throws:"),
        (@"\\([.,()'=+:;/%{}!?-])", "$1"),
        (@"\b(?:System(?:\.Collections\.Generic|\.Linq|\.Threading)?|InversePortfolio(?:\.Data|\.Interactive)?|Plotly\.NET)\.(?=[A-Z])", ""),
        (@"\n{3,}", "\n\n"),
    ];

    public string Library => Source.Split('/')[0];

    public string Anchor => Regex.Replace(Name, @"\W", "").ToLowerInvariant();

    public string FirstSentence =>
        Regex.Split(Body.Split("\n\n")[0].Replace('\n', ' '), @"(?<=\.) (?=[A-Z])")[0].Replace("|", @"\|", StringComparison.Ordinal);

    /// <param name="pages">The folder with a folder of pages for each library.</param>
    /// <param name="sources">The repository's src/.</param>
    public static TypePage[] ReadAll(string pages, string sources) =>
    [
        .. from library in new DirectoryInfo(pages).GetDirectories()
           let declared = Declarations(sources, library.Name)
           from page in library.GetFiles("*.md")
           where page.Name != "index.md"
           let name = Path.GetFileNameWithoutExtension(page.Name)
           let source = declared[name.Split('.', '_')[0]].FirstOrDefault($"{library.Name}/")
           select new TypePage(name, source, Trimmed(File.ReadAllText(page.FullName))),
    ];

    private static ILookup<string, string> Declarations(string sources, string library) => (
        from file in Directory.GetFiles(Path.Combine(sources, library), "*.cs", SearchOption.AllDirectories).Order(StringComparer.Ordinal)
        from match in Regex.Matches(File.ReadAllText(file), @"^public (?:[a-z]+ )+([A-Z]\w*)", RegexOptions.Multiline)
        select (Type: match.Groups[1].Value, File: Path.GetRelativePath(sources, file).Replace('\\', '/')))
        .ToLookup(found => found.Type, found => found.File);

    private static string Trimmed(string page) => Trims
        .Aggregate(page.ReplaceLineEndings("\n"), (text, trim) => Regex.Replace(text, trim.Pattern, trim.Replacement, RegexOptions.Multiline))
        .Trim();
}
