namespace InversePortfolio.Cli;

/// <summary>
/// How a page learns which others lie beside it. Its links to them start as text, and page.js turns on those that are listed here, so a
/// page that is sent alone has no dead link. The list is a style sheet, which cannot run, and which mail servers let through.
/// </summary>
internal static class PageList
{
    public const string Name = "invport-pages.css", Opening = ":root { --pages:";

    public const string Link = $"<link rel=\"stylesheet\" href=\"{Name}\">";

    public static string Of(IEnumerable<string> pages) =>
        $"{Opening} \"{string.Join(' ', pages.Select(page => $"{Uri.EscapeDataString(page)}.html"))}\"; }}\n";
}
