using System.Drawing;

namespace InversePortfolio.Interactive;

/// <summary>Gives each series of one chart its colour. A name that the project uses throughout has the same colour everywhere.</summary>
internal sealed class Palette
{
    private static readonly Dictionary<string, Colour> Reserved = new (Colour Colour, string[] Names)[]
    {
        (Colour.Blue, ["rho", "ρ", "least-squares", "cost", "default", "online", "ours", "estimate", "fitted", "iid", "conservative"]),
        (Colour.Orange, ["tau", "τ", "kkt", "volatility", "percentile", "fixed", "literal", "neutral"]),
        (Colour.Green, ["eta", "η", "grid", "rolling", "esg", "esg-oriented"]),
        (Colour.Grey, ["paper", "none", "no shock", "never trade"]),
        (Colour.Black, ["truth", "true", "observed"]),
    }.SelectMany(group => group.Names.Select(name => (name, group.Colour))).ToDictionary(StringComparer.OrdinalIgnoreCase);

    private static readonly Colour[] Spare = [.. Enum.GetValues<Colour>().Except([Colour.Black])];
    private readonly Dictionary<string, Colour> colours = [];

    /// <summary>
    /// A chosen colour comes first, then a reserved name's, then that of a reserved word in the name ("cost shock")
    /// if it is still free, and last the next free colour.
    /// </summary>
    public Palette(Figure figure)
    {
        string[] names = [.. figure.Coloured().Select(mark => mark.Name).Distinct()];
        foreach (Mark mark in figure.Coloured().Where(mark => mark.Colour is not null))
        {
            colours.TryAdd(mark.Name, mark.Colour.GetValueOrDefault());
        }

        foreach (string name in names.Where(Reserved.ContainsKey))
        {
            colours.TryAdd(name, Reserved[name]);
        }

        foreach (string name in names)
        {
            if (name.Split(' ', ',', '(', ')', ':').FirstOrDefault(Reserved.ContainsKey) is { } word
                && !colours.ContainsValue(Reserved[word]))
            {
                colours.TryAdd(name, Reserved[word]);
            }
        }

        foreach (string name in names)
        {
            colours.TryAdd(name, Spare.Except(colours.Values).FirstOrDefault(Spare[colours.Count % Spare.Length]));
        }
    }

    public Color this[Mark mark] => Look.Of(colours.GetValueOrDefault(mark.Name));
}
