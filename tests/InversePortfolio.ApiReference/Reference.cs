namespace InversePortfolio.ApiReference;

/// <summary>The files of docs/api: a page for each task, and an index.</summary>
internal static class Reference
{
    public static Dictionary<string, string> Pages(IEnumerable<TypePage> types, string command)
    {
        var byTopic = types.OrderBy(type => type.Name, StringComparer.Ordinal).ToLookup(type => Topic.Of(type.Source));
        var pages = Topic.All.ToDictionary(topic => topic.File, topic => Page(topic, byTopic[topic]));
        pages["README.md"] = $"""
            # API reference

            Every public type, by task. To learn by example, start with [the quick start](../../notebooks/00-quick-start.ipynb).
            These pages are generated from the XML comments by `{command}`, so edit the comments and not the pages.

            {string.Join("\n\n", Topic.All.Select(topic => Contents(topic, byTopic[topic])))}

            """;
        return pages.ToDictionary(page => page.Key, page => page.Value.ReplaceLineEndings("\n"));
    }

    private static string Contents(Topic topic, IEnumerable<TypePage> types) => $"""
        ## [{topic.Title}]({topic.File})

        | type | what it is |
        |---|---|
        {string.Join('\n', types.Select(type => $"| [{type.Name}]({topic.File}#{type.Anchor}) | {type.FirstSentence} |"))}
        """;

    private static string Page(Topic topic, IEnumerable<TypePage> types) => $"""
        # {topic.Title}

        Part of the [API reference](README.md): {string.Join(", ", types.Select(type => $"[{type.Name}](#{type.Anchor})"))}.

        {string.Join("\n\n", types.Select(type => $"## {type.Name}\n\nIn `{type.Library}`. {type.Body}"))}

        """;
}
