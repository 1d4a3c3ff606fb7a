using System.Globalization;
using System.Text.Json;

namespace InversePortfolio.Data;

/// <summary>
/// A value in a study file that knows its key, such as <c>designs[0].assets</c>, so that every refusal can name it.
/// Each value read, defaults included, is also entered in <paramref name="settings"/>: the study's meaning without its spelling.
/// </summary>
internal sealed class StudyEntry(string file, string key, JsonElement value, IDictionary<string, string> settings)
{
    public string Key => key;

    public bool IsObject => value.ValueKind == JsonValueKind.Object;

    public bool IsAbsent => value.ValueKind == JsonValueKind.Undefined;

    public string? Text => value.ValueKind == JsonValueKind.String ? value.GetString() : null;

    public IEnumerable<string> Keys => IsObject ? value.EnumerateObject().Select(member => member.Name) : [];

    public StudyEntry this[string name] => At(name, IsObject && value.TryGetProperty(name, out JsonElement member) ? member : default);

    /// <summary>Refuses any other key, and any key given twice.</summary>
    public void Allow(params string[] names)
    {
        var seen = new HashSet<string>();
        foreach (string name in Keys)
        {
            if (!names.Contains(name))
            {
                throw Fault($"has the unknown key {Phrase.Quote(name)}. Remove it, or use one of: {string.Join(", ", names)}.");
            }

            if (!seen.Add(name))
            {
                throw this[name].Fault("is given twice. Keep one.");
            }
        }
    }

    public void RequireObject(string example)
    {
        if (!IsObject)
        {
            throw Refuse($"an object like {example}");
        }
    }

    /// <summary>The items of a list. An optional list that is left out has one item, itself left out, which takes the defaults.</summary>
    public StudyEntry[] Items(string example, bool optional)
    {
        JsonElement[] items = value.ValueKind == JsonValueKind.Array ? [.. value.EnumerateArray()] : IsAbsent && optional ? [default] : [];
        return items.Length > 0
            ? [.. items.Select((item, index) => new StudyEntry(file, $"{key}[{index}]", item, settings))]
            : throw Refuse($"a list of one or more items, like {example}");
    }

    /// <summary>The <c>kind</c> of an object. A bare name is short for an object with that kind and no other key.</summary>
    public string Kind(IReadOnlyList<string> kinds, string fallback) =>
        IsObject ? this["kind"].Choice(kinds) : this["kind"].Record(Match(kinds, fallback));

    public string Choice(IReadOnlyList<string> choices, string? fallback = null) => Record(Match(choices, fallback));

    /// <summary>A label for the results.</summary>
    public string Name(string? fallback = null) => Record((IsAbsent ? fallback : Text) is { } name && !string.IsNullOrWhiteSpace(name)
        ? name.Trim()
        : throw Refuse("a name in double quotes"));

    public long Whole(long least, long most, long? fallback = null)
    {
        decimal? given = value.ValueKind == JsonValueKind.Number && value.TryGetDecimal(out decimal exact) ? exact : null;
        return (IsAbsent ? fallback : given) is decimal number && decimal.IsInteger(number) && number >= least && number <= most
            ? Record((long)number)
            : throw Refuse(string.Create(CultureInfo.InvariantCulture, $"a whole number from {least} to {most}"));
    }

    public int Count(int least, int most, int? fallback = null) => (int)Whole(least, most, fallback);

    public double Positive(double? fallback = null) => Number(number => number > 0, "a number above 0", fallback);

    public double NonNegative(double? fallback = null) => Number(number => number >= 0, "a number of at least 0", fallback);

    public double Number(Predicate<double> allows, string expected, double? fallback = null)
    {
        double? given = value.ValueKind == JsonValueKind.Number ? value.GetDouble() : null;
        return (IsAbsent ? fallback : given) is double number && double.IsFinite(number) && allows(number)
            ? Record(number)
            : throw Refuse(expected);
    }

    public InputException Fault(string predicate) => new($"{file}: {(key == "" ? "the study" : key)} {predicate}");

    public InputException Refuse(string expected) =>
        Fault(IsAbsent ? $"is missing. Give {expected}." : $"must be {expected}, but is {Shown}.");

    private string Shown => Text is { } text ? $"the text {Phrase.Quote(text)}" : Phrase.Quote(value.GetRawText());

    private StudyEntry At(string name, JsonElement member) => new(file, key == "" ? name : $"{key}.{name}", member, settings);

    private string Match(IReadOnlyList<string> choices, string? fallback) =>
        (IsAbsent ? fallback : choices.FirstOrDefault(choice => choice.Equals(Text?.Trim(), StringComparison.OrdinalIgnoreCase)))
        ?? throw Refuse($"one of {string.Join(", ", choices)}");

    private T Record<T>(T setting)
    {
        settings[key] = string.Create(CultureInfo.InvariantCulture, $"{setting}");
        return setting;
    }
}
