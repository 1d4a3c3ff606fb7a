using System.CommandLine;
using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>The flags that let parameters move with covariates.</summary>
internal sealed class CovariateFlags
{
    private readonly Option<string?> covariates =
        Flag.Text("--covariates", "FILE", "Series that may move parameters: date, optionally investor, and a column for each.");

    private readonly Option<string[]> vary = new("--vary")
    {
        HelpName = "PARAMETER=COLUMN",
        Description = "Let a parameter move with a covariate, by a slope named as in rho:vix. May be repeated.",
    };

    public Option[] All => [covariates, vary];

    public CovariateTable? Table(ParseResult parsed, ReadOptions options) =>
        parsed.GetValue(covariates) is { } path ? CovariateTable.Read(path, options) : null;

    /// <param name="parsed">The command line.</param>
    /// <param name="model">The model with constant parameters.</param>
    /// <param name="table">From <see cref="Table"/>.</param>
    /// <param name="investor">Whose covariates to take, if the holdings are one named investor's.</param>
    /// <param name="notes">Receives how the file was read.</param>
    public PortfolioModel Apply(ParseResult parsed, PortfolioModel model, CovariateTable? table, string? investor, List<string> notes)
    {
        string[] pairs = parsed.GetValue(vary) ?? [];
        if (table is null || parsed.GetValue(covariates) is not { } path)
        {
            return pairs.Length == 0 ? model : throw new InputException("--vary needs the covariate's values. Add --covariates FILE.");
        }


        notes.AddRange(table.Notes);
        if (pairs.Length == 0)
        {
            throw new InputException($"Nothing moves with --covariates yet. Add, for example, --vary rho={table.Columns[0]}.");
        }

        foreach (string pair in pairs)
        {
            if (pair.Split('=', 2, StringSplitOptions.TrimEntries) is not [{ Length: > 0 } parameter, { Length: > 0 } column])
            {
                throw new InputException($"--vary takes PARAMETER=COLUMN, such as rho={table.Columns[0]}, but was given '{pair}'.");
            }

            model = table.Columns.Contains(column, AssetNames.Comparer)
                ? model.Varying(
                    parameter, column, at => table.At(column, at.Date, string.IsNullOrEmpty(at.Investor) ? investor : at.Investor))
                : throw new InputException($"{path} has no covariate {Phrase.Quote(column)}. Choose among {Phrase.Names(table.Columns)}.");
        }

        return model;
    }
}
