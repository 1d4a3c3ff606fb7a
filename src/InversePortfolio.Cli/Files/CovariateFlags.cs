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

    private readonly Option<Missing?> missing =
        Flag.Choice<Missing>("--missing-covariates", "For a decision whose covariate has no value [default: refuse].");

    private enum Missing
    {
        Refuse,
        LeaveOut,
    }

    public Option[] All => [covariates, vary, missing];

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

    /// <summary>The decisions at which every covariate that <see cref="Apply"/> accepted has a value.</summary>
    public InvestorPanel Covered(
        ParseResult parsed, InvestorPanel panel, CovariateTable? table, string? investor, List<string> notes, bool mayLeaveOut)
    {
        bool leavesOut = parsed.GetValue(missing) == Missing.LeaveOut;
        if (leavesOut && (table is null || !mayLeaveOut))
        {
            throw new InputException("--missing-covariates leave-out needs --covariates FILE, and cannot go with --compare.");
        }

        string[] columns = [.. (parsed.GetValue(vary) ?? []).Select(pair => pair.Split('=', 2)[1])];
        string? Whose(Decision decision) => string.IsNullOrEmpty(decision.Investor) ? investor : decision.Investor;
        string? Lacking(Decision decision) =>
            Array.Find(columns, column => table?.Has(column, decision.Date.GetValueOrDefault(), Whose(decision)) == false);
        Decision[] lacking = table is null ? [] : [.. panel.Pooled.Decisions.Where(decision => Lacking(decision) is not null)];
        if (table is null || lacking is [])
        {
            return panel;
        }

        string count = $"{lacking.Length} of {Phrase.Count(panel.Pooled.Decisions.Count, "decision")}";
        bool leavesSome = lacking.Length < panel.Pooled.Decisions.Count;
        if (!leavesOut || !leavesSome)
        {
            try
            {
                _ = table.At(Lacking(lacking[0])!, lacking[0].Date.GetValueOrDefault(), Whose(lacking[0]));
            }
            catch (InputException gap) when (mayLeaveOut && leavesSome)
            {
                throw new InputException($"{gap.Message} Or leave out {count} with --missing-covariates leave-out.", gap);
            }
        }

        notes.Add($"Left out for want of a covariate: {count}, the first on {lacking[0].Date:O}.");
        return panel.Where(decision => Lacking(decision) is null);
    }
}
