using System.Text.Json.Nodes;
using InversePortfolio.Data;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>
/// The output of <c>recover</c> as one HTML file. It is the page of <c>08-your-data</c>: each section takes its words from that
/// notebook, and its tables and charts from the views that the notebook shows.
/// </summary>
internal static class FindingsPage
{
    private const string Title = "What do these holdings reveal?";
    private static readonly string Notebook = Path.Combine(AppContext.BaseDirectory, "template", "notebooks", "08-your-data.ipynb");

    /// <summary>Refuses any other name, and a page that is not one of ours, so that a slip overwrites nothing of the user's.</summary>
    public static void CheckName(string path)
    {
        if (Path.GetExtension(path).ToUpperInvariant() is not (".HTML" or ".HTM"))
        {
            throw new InputException($"--report writes a web page, but '{path}' is not named like one. End its name in .html.");
        }

        // An empty file, as mktemp makes, holds nothing to lose.
        bool hasContent = new FileInfo(path) is { Exists: true, Length: > 0 };
        if (Directory.Exists(path) || hasContent && !PageFrame.IsPage(path))
        {
            throw new InputException($"--report would overwrite {path}, which invport did not write. Move it, or choose another name.");
        }
    }

    /// <param name="findings">What was found.</param>
    /// <param name="next">Poses an investor's next decision.</param>
    /// <param name="arguments">The command line, which the page records without its folders.</param>
    public static string Format(Findings findings, Func<string?, Decision> next, IReadOnlyList<string> arguments)
    {
        var folders = arguments.Where(Path.IsPathRooted).Select(Path.GetDirectoryName).OfType<string>();
        var redactor = new Redactor([Environment.CurrentDirectory, .. folders]);
        JsonObject[] Outputs(Question question) =>
        [
            .. Views.Flatten(new Interactive.Section(question.Answer), question.SavedAs).Cast<Output>()
                .Select(output => redactor.Apply(OutputList.Display(output))!.AsObject()),
        ];

        Counterfactual? withoutEsg = ConsequenceViews.WithoutEsg(findings.Main);
        IReadOnlyList<Tilt> tilts = findings.Tilts(findings.Main);
        JsonObject[] overview = Outputs(new("", null, [Overview.Of(findings.Main, withoutEsg, tilts)]));
        var sections = Questions(findings, () => next(findings.Main.Fit.History.Decisions[^1].Investor), withoutEsg, tilts)
            .Select(question => (question.Heading, Outputs: Outputs(question))).ToArray();
        var markdown = new MarkdownHtml();
        var html = new OutputHtml(markdown, SavedFigure.In(sections.SelectMany(section => section.Outputs), "report", isQuick: false));
        string[] words = [.. NotebookFile.Read(Notebook).Cells.Where(cell => !cell.IsCode).Select(cell => cell.Source)];
        string WordsUnder(string heading) => words.FirstOrDefault(text => text.StartsWith(heading, StringComparison.Ordinal)) ?? heading;

        string body = markdown.Render($"# {Title}", allowHtml: false) + html.Render(overview) + string.Concat(
            sections.Select(section =>
                markdown.Render(WordsUnder($"## {section.Heading}"), allowHtml: false) + html.Render(section.Outputs)));
        string command = string.Join(' ', arguments.Select(WithoutFolder).Prepend("invport"));
        string header = $"<p class=\"provenance\">{Html.Text($"{Provenance.ThisBuild}, seed {findings.Seed}: {command}")}</p>";
        return ArticlePage.Wrap(Title, header, body, markdown, html);
    }

    // A ratio such as tau/rho has a slash too, but no folder of that name.
    private static string WithoutFolder(string argument) => Path.IsPathRooted(argument) || Directory.Exists(Path.GetDirectoryName(argument))
        ? Path.GetFileName(Path.TrimEndingDirectorySeparator(argument))
        : argument;

    private static IEnumerable<Question> Questions(
        Findings findings, Func<Decision> next, Counterfactual? withoutEsg, IReadOnlyList<Tilt> tilts)
    {
        Estimates main = findings.Main;
        Fit fit = main.Fit;
        object[] choice = main.Comparison is null
            ? []
            : [(Prose)$"This page describes the chosen specification, \"{main.Comparison.Chosen.Name}\"."];
        object[] implied = findings.Implied is null ? [] : [(Prose)$"{Sentences.Readable($"{findings.Implied}")}"];
        yield return new(
            "Does the model explain this investor at all?", "your-data-validation", [.. AssessmentViews.Of(main.Assessment), .. choice]);
        yield return new("Which values fit?", "your-data-estimates", [.. EstimateViews.AfterAssessment(main, tilts), .. implied]);
        yield return new("What will they hold next?", "your-data-next", ConsequenceViews.NextPortfolio(main, next));
        yield return new("Why did they trade?", "your-data-motives", ConsequenceViews.LargestTrades(main));
        if (fit.Problem.HasScores)
        {
            yield return new("What did the ESG tilt cost?", "your-data-esg-price", ConsequenceViews.EsgPrice(main, withoutEsg));
        }

        yield return new("What was read?", null, HistoryViews.Reading(fit.History, findings.Notes));
        yield return new("What did the investor hold?", "your-data-holdings", HistoryViews.Holdings(fit.History));
        yield return new("Where does the fit miss?", "your-data-assets", FitViews.Misses(fit));
        yield return new("How firmly is each value held?", "your-data-profiles", FitViews.Profiles(fit));
        yield return new("Did risk aversion drift?", "your-data-drift", ConsequenceViews.Drift(main));
        yield return new("What would a shock cost?", "your-data-shocks", ConsequenceViews.Shocks(main));
        if (main.Comparison is { } comparison)
        {
            yield return new("Would another specification do as well?", "your-data-comparison", ManyFitViews.Specifications(comparison));
        }

        if (findings.Each.Count + findings.Spreads.Count > 0)
        {
            yield return new("Do the investors differ?", "your-data-investors", ManyFitViews.Differences(findings));
        }
    }

    private sealed record Question(string Heading, string? SavedAs, IEnumerable<object> Answer);
}
