namespace InversePortfolio.Data;

/// <summary>One investor's weights by date.</summary>
/// <param name="Investor">Null if the file names none.</param>
/// <param name="Source">The file, and in a panel the investor, for messages.</param>
/// <param name="Assets">Those that this investor ever names.</param>
/// <param name="Dates">Oldest first. A benchmark without dates has only <see cref="Calendar.Always"/>.</param>
/// <param name="Weights">A row per date, rescaled to sum to 1.</param>
/// <param name="AsWritten">The same as fractions, before rescaling.</param>
/// <param name="Resolution">The step to which <paramref name="AsWritten"/> is rounded, or 0.</param>
internal sealed record Holdings(
    string? Investor, string Source, string[] Assets, DateColumn Dates, double[][] Weights, double[][] AsWritten, double Resolution)
{
    /// <summary>Refuses holdings that can be read, but show no choice.</summary>
    public void RequireDecisions()
    {
        if (Dates.Days is [DateOnly only])
        {
            throw new InputException(
                $"{Source}: this is one date's holdings, of {only:O}. Give several dates, in one file or in a folder with a file for " +
                "each: " +
                "a starting position followed by at least one decision.");
        }

        if (Assets is [string asset])
        {
            throw new InputException($"{Source}: {Phrase.Quote(asset)} is the only asset, so there is no choice. Give at least two.");
        }
    }
}
