using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>How the user wants intervals made. With no resamples there are only profile bounds.</summary>
internal sealed record IntervalChoice(int Resamples, int Seed, Resampling Resampling)
{
    public Estimates Apply(Fit fit) => Resamples == 0 ? Estimates.Of(fit) : Estimates.Of(fit.Bootstrap(Resamples, Seed, Resampling));

    /// <summary>Each investor's own estimates.</summary>
    public KeyValuePair<string, Estimates>[] Apply(PanelFit panel)
    {
        KeyValuePair<string, Fit>[] fits = [.. panel.Each];
        var estimates = new KeyValuePair<string, Estimates>[fits.Length];
        Work.Each("Intervals of each investor", fits.Length, index => estimates[index] = new(fits[index].Key, Apply(fits[index].Value)));
        return estimates;
    }
}
