using Deedle;

namespace InversePortfolio.Data;

/// <summary>A population as a Deedle frame.</summary>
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
}
