using System.CommandLine;
using System.CommandLine.Parsing;
using System.Globalization;

namespace InversePortfolio.Cli;

/// <summary>Options that are null when left out, and whose errors show a value that would do.</summary>
internal static class Flag
{
    public static Option<string?> Text(string name, string value, string description) =>
        new(name) { HelpName = value, Description = description };

    public static Option<double?> Number(string name, string description) => Parsed(name, "X", description, "a number like 0.5", ToNumber);

    public static Option<int?> Whole(string name, string description) =>
        Parsed<int>(name, "N", description, "a whole number, 0 or more", text =>
            int.TryParse(text, NumberStyles.None, CultureInfo.InvariantCulture, out int number) ? number : null);

    public static Option<DateOnly?> Date(string name, string description) =>
        Parsed<DateOnly>(name, "DATE", description, "a date like 2024-01-31", text =>
            DateOnly.TryParseExact(text, "O", CultureInfo.InvariantCulture, DateTimeStyles.None, out DateOnly date) ? date : null);

    /// <summary>A member of an enumeration, spelled like <c>day-first</c>.</summary>
    public static Option<T?> Choice<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(Spelling.Of, StringComparer.OrdinalIgnoreCase);
        return Parsed<T>(name, string.Join('|', choices.Keys), description, $"one of {string.Join(", ", choices.Keys)}", text =>
            choices.TryGetValue(text, out T choice) ? choice : null);
    }

    /// <summary>Any number of members of an enumeration, each after the option's name.</summary>
    public static Option<T[]> Choices<T>(string name, string description)
        where T : struct, Enum
    {
        var choices = Enum.GetValues<T>().ToDictionary(Spelling.Of);
        var option = new Option<T[]>(name)
        {
            HelpName = string.Join('|', choices.Keys),
            Description = description,
            CustomParser = result => [.. result.Tokens.Select(token => choices.GetValueOrDefault(token.Value))],
        };
        return option.AcceptOnlyFromAmong([.. choices.Keys]);
    }

    /// <summary>An option that may be repeated, for <see cref="ReadPairs"/>.</summary>
    public static Option<string[]> Pairs(string name, string description) => new(name) { HelpName = "NAME=X", Description = description };

    public static Dictionary<string, double> ReadPairs(ParseResult parsed, Option<string[]> option)
    {
        Dictionary<string, double> values = [];
        foreach (string pair in parsed.GetValue(option) ?? [])
        {
            // The last one, because an asset's name may have its own.
            int equals = pair.LastIndexOf('=');
            if (equals < 1 || ToNumber(pair[(equals + 1)..]) is not { } value || !values.TryAdd(pair[..equals], value))
            {
                throw new InputException($"{option.Name} takes NAME=NUMBER, once for each name, but was given '{pair}'.");
            }
        }

        return values;
    }

    private static double? ToNumber(string text) =>
        double.TryParse(text, NumberStyles.Float, CultureInfo.InvariantCulture, out double number) && double.IsFinite(number)
            ? number
            : null;

    private static Option<T?> Parsed<T>(string name, string value, string description, string expected, Func<string, T?> parse)
        where T : struct
    {
        return new(name)
        {
            HelpName = value,
            Description = description,
            CustomParser = result => parse(result.Tokens[0].Value) ?? Refuse(result),
        };

        T? Refuse(ArgumentResult result)
        {
            result.AddError($"{name} must be {expected}, but is '{result.Tokens[0].Value}'.");
            return null;
        }
    }
}
