namespace InversePortfolio.Data;

/// <summary>
/// A record's texts by name, from an XML element, a filing's header or a row. Of several with one name, the first counts.
/// </summary>
internal sealed class Fields(IEnumerable<(string Name, string Text)> fields)
{
    public (string Name, string Text)[] All { get; } =
        [.. fields.Where(field => !string.IsNullOrWhiteSpace(field.Text)).Select(field => (field.Name, field.Text.Trim()))];

    /// <summary>The text under the first of these names that has one, in any letter case. Empty if none has.</summary>
    public string this[params string[] names] =>
        names.Select(name => Array.Find(All, field => field.Name.Equals(name, StringComparison.OrdinalIgnoreCase)).Text)
            .FirstOrDefault(text => text is not null) ?? "";

    public string this[WordList names] => Array.Find(All, field => names.Has(field.Name)).Text ?? "";
}
