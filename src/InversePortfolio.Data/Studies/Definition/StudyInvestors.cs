namespace InversePortfolio.Data;

/// <summary>Reads an item of a study's <c>investors</c>: explicit values, or the name of one or several known investors.</summary>
internal static class StudyInvestors
{
    private const string Grid = "grid", Types = "types", Archetypes = "archetypes";
    private static readonly Parameter[] ModelParameters = [.. ModelNames.OwnParameters];

    private static readonly (string Name, string Group, Func<long, Preferences> Draw)[] Known =
    [
        (Grid, Grid, PreferenceSpace.Paper.Draw),
        .. InvestorType.All.Select(type => (type.Name, Types, (Func<long, Preferences>)(_ => type.Preferences))),
        .. Archetype.All.Select(archetype => (archetype.Name, Archetypes, (Func<long, Preferences>)archetype.Draw)),
    ];

    public static IEnumerable<Named<Func<long, Preferences>>> Read(StudyEntry entry)
    {
        if (entry.IsObject)
        {
            Preferences preferences = ReadValues(entry);
            return [new(entry["name"].Name(), entry, _ => preferences)];
        }

        string choice = entry.Choice([.. Known.SelectMany(known => new[] { known.Group, known.Name }).Distinct()]);
        return Known.Where(known => choice == known.Name || choice == known.Group)
            .Select(known => new Named<Func<long, Preferences>>(known.Name, entry, known.Draw));
    }

    private static Preferences ReadValues(StudyEntry entry)
    {
        string[] slopes = [.. entry.Keys.Where(key => key.Contains(':', StringComparison.Ordinal))];
        string[] others = [.. ModelParameters.Select(parameter => parameter.Name), .. slopes];
        entry.Allow(["name", Parameter.Rho, Parameter.Tau, Parameter.Eta, Quantity.Speed, .. others]);
        var shared = new Preferences(
            entry[Parameter.Rho].Positive(), entry[Parameter.Tau].NonNegative(0),
            entry[Parameter.Eta].Number(double.IsFinite, "a number", fallback: 0));
        if (!entry[Quantity.Speed].IsAbsent)
        {
            shared = entry[Parameter.Lambda].IsAbsent
                ? shared.WithSpeed(entry[Quantity.Speed].Number(speed => speed is > 0 and <= 1, "a number above 0 and at most 1"))
                : throw entry.Fault("has both speed and lambda, which set the same thing. Keep one.");
        }

        return others.Where(name => !entry[name].IsAbsent).Aggregate(shared, (preferences, name) => preferences.With(name, Value(name)));

        double Value(string name) => ModelParameters.Any(parameter => parameter.Name == name && !parameter.IsSigned)
            ? entry[name].NonNegative()
            : entry[name].Number(_ => true, "a number");
    }
}
