using System.CommandLine;
using System.CommandLine.Parsing;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>Spells the engine's suggestions as flags, and leaves out those that the command line has already.</summary>
internal sealed class FlagAdvice(ParseResult parsed)
{
    public Estimates Apply(Estimates estimates) => estimates with { Assessment = estimates.Assessment.Advising(Spell) };

    public KeyValuePair<string, Estimates>[] Apply(IEnumerable<KeyValuePair<string, Estimates>> investors) =>
        [.. investors.Select(own => KeyValuePair.Create(own.Key, Apply(own.Value)))];

    private Suggestion? Spell(Suggestion suggestion)
    {
        string[] flags = [.. suggestion.Settings.Where(setting => !IsOn(setting) && !IsImplied(setting.Name)).Select(Typed)];
        if (flags.Length > 0)
        {
            return new($"{suggestion.Words} ({string.Join(' ', flags)})", [.. suggestion.Settings]);
        }

        // Where the value is the user's to choose, the words still ask for another.
        return suggestion.Settings.All(setting => setting.Value is null) ? suggestion : null;
    }

    private string Typed((string Name, string? Value) setting) => setting.Value switch
    {
        Suggestion.On => $"--{setting.Name}",
        null => $"--{setting.Name} {Find(setting.Name)?.HelpName?.Split('|')[0]}".TrimEnd(),
        _ when setting.Value.Contains(' ', StringComparison.Ordinal) => $"--{setting.Name} \"{setting.Value}\"",
        _ => $"--{setting.Name} {setting.Value}",
    };

    private bool IsOn((string Name, string? Value) setting) =>
        Find(setting.Name) is { } option && parsed.GetResult(option) is OptionResult { Implicit: false } given && setting.Value switch
        {
            null => true,
            Suggestion.On => given.GetValueOrDefault<bool>(),
            _ => given.Tokens.Any(token => token.Value.Equals(setting.Value, StringComparison.OrdinalIgnoreCase)),
        };

    private bool IsImplied(string name) => name == "each" && IsOn(("types", null));

    private Option? Find(string name) => parsed.CommandResult.Command.Options.FirstOrDefault(option => option.Name == $"--{name}");
}
