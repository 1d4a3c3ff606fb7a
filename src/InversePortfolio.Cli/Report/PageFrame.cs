using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>What every page shares. A page is one file, and its policy lets it ask for nothing but a style sheet beside it.</summary>
internal static class PageFrame
{
    private const string Opening = "<meta http-equiv=\"Content-Security-Policy\" content=\"default-src 'none'; style-src 'unsafe-inline'";

    public static string Wrap(string title, string body) => $"""
        <!DOCTYPE html>
        <html lang="en">
        <head>
        <meta charset="utf-8">
        <meta name="viewport" content="width=device-width, initial-scale=1">
        {Opening} 'self' file:; script-src 'unsafe-inline' 'unsafe-eval'; img-src data: blob:">
        <title>{Html.Text(title)}</title>
        <link rel="icon" href="data:,">
        <style>
        {Asset("page.css")}</style>
        </head>
        <body>
        {body}
        </body>
        </html>

        """;

    /// <summary>Whether a file is a page of this or an earlier version. All of them start with the same policy.</summary>
    public static bool IsPage(string file) =>
        File.ReadLines(file).Take(6).Any(line => line.StartsWith(Opening, StringComparison.Ordinal));

    public static string Asset(string name)
    {
        using var text = new StreamReader(typeof(PageFrame).Assembly.GetManifestResourceStream(name)!);
        return text.ReadToEnd();
    }
}
