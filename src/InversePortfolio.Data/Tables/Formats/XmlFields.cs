using System.Xml;

namespace InversePortfolio.Data;

/// <summary>The texts and attributes of an XML element by their paths below it, such as <c>identifiers/isin/@value</c>.</summary>
internal sealed class XmlFields
{
    private const int Deepest = 32;

    // No DTD is read, so no entity is expanded and nothing outside the file is opened.
    private static readonly XmlReaderSettings Settings = new()
    {
        DtdProcessing = DtdProcessing.Prohibit,
        XmlResolver = null,
        IgnoreWhitespace = true,
        IgnoreComments = true,
        IgnoreProcessingInstructions = true,
    };

    private readonly Dictionary<string, string> texts = new(StringComparer.OrdinalIgnoreCase);

    /// <summary>Empty if there is none. Namespaces do not count, and of several the first does.</summary>
    public string this[string path] => texts.GetValueOrDefault(path, "");

    /// <summary>Reads a document in one pass. Each element with one of these names is handed over, and the rest is returned.</summary>
    public static XmlFields Read(TextReader text, string[] recordNames, Action<XmlFields> take)
    {
        using var xml = XmlReader.Create(text, Settings);
        var document = new XmlFields();
        Stack<(XmlFields Owner, string Path)> open = [];
        while (xml.Read())
        {
            bool ends = xml.NodeType == XmlNodeType.EndElement || xml.IsEmptyElement;
            if (xml.NodeType == XmlNodeType.Element)
            {
                open.Push(Opened(xml, open.Count == 0 ? (document, "") : open.Peek(), recordNames));
            }
            else if (xml.NodeType is XmlNodeType.Text or XmlNodeType.CDATA)
            {
                open.Peek().Owner.texts.TryAdd(open.Peek().Path, xml.Value.Trim());
            }

            if (ends && open.Pop() is (XmlFields record, ""))
            {
                take(record);
            }
        }

        return document;
    }

    /// <summary>The first text whose path ends so.</summary>
    public string Find(string ending) =>
        texts.FirstOrDefault(text => $"/{text.Key}".EndsWith($"/{ending}", StringComparison.OrdinalIgnoreCase)).Value ?? "";

    public bool HasAnyUnder(string element) => texts.Keys.Any(path => path.StartsWith($"{element}/", StringComparison.OrdinalIgnoreCase));

    private static (XmlFields Owner, string Path) Opened(XmlReader xml, (XmlFields Owner, string Path) parent, string[] recordNames)
    {
        if (xml.Depth > Deepest)
        {
            throw new XmlException($"Elements are nested more than {Deepest} deep.");
        }

        if (recordNames.Contains(xml.LocalName, StringComparer.OrdinalIgnoreCase))
        {
            return (new(), "");
        }

        string path = parent.Path.Length == 0 ? xml.LocalName : $"{parent.Path}/{xml.LocalName}";
        while (xml.MoveToNextAttribute())
        {
            parent.Owner.texts.TryAdd($"{path}/@{xml.LocalName}", xml.Value.Trim());
        }

        return (parent.Owner, path);
    }
}
