using Deedle;

namespace InversePortfolio.Data;

/// <summary>A panel's spreads, types and investors as Deedle frames.</summary>
public static class PopulationFrames
{
    /// <summary>
    /// A row for each investor, by name: <c>type</c> (a position in <see cref="Population.Types"/>), <c>type_probability</c>, and for each
    /// parameter columns such as <c>own rho</c>, which is missing where they do not identify it, and <c>shrunk rho</c>.
    /// </summary>
    public static Frame<string, string> ToFrame(this Population population)
    {
        Frame<string, string> frame = Frame.CreateEmpty<string, string>();
        void Add<T>(string name, Func<PopulationMember, T> value) =>
            frame.AddColumn(name, new Series<string, T>(population.Investors.Keys, population.Investors.Values.Select(value)));

        Add("type", member => member.Type);
        Add("type_probability", member => member.TypeProbability);
        foreach (string name in population.Names)
        {
            Add($"own {name}", member => member.Own.GetValueOrDefault(name, double.NaN));
            Add($"shrunk {name}", member => member.Shrunk[name]);
        }

        return frame;
    }

    /// <summary>A row for each type, by letter, with columns such as <c>share</c>, <c>rho</c> and <c>rho lower</c>.</summary>
    public static Frame<string, string> ToFrame(this IReadOnlyList<PreferenceType> types) => Frame.FromValues(
        from type in types
        from one in type.Parameters.Prepend(type.Share)
        from cell in Cells(type.Name, one.Name, one.Estimate ?? double.NaN, one.Lower, one.Upper)
        select cell);

    /// <summary>A row for each parameter, with its <c>mean</c> and <c>spread</c>, and columns such as <c>mean lower</c>.</summary>
    public static Frame<string, string> ToFrame(this IReadOnlyList<PanelSpread> spreads) => Frame.FromValues(spreads.SelectMany(one =>
        Cells(one.Name, "mean", one.Mean, one.Lower, one.Upper)
            .Concat(Cells(one.Name, "spread", one.StandardDeviation, one.StandardDeviationLower, one.StandardDeviationUpper))));

    private static Tuple<string, string, double>[] Cells(string row, string name, double value, double lower, double upper) =>
        [new(row, name, value), new(row, $"{name} lower", lower), new(row, $"{name} upper", upper)];
}
