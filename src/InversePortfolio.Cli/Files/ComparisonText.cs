using InversePortfolio.Data;

namespace InversePortfolio.Cli;

/// <summary>A comparison as a table, and as a specification curve drawn in characters.</summary>
internal static class ComparisonText
{
    private const int CurveWidth = 40;

    public static IEnumerable<string> Format(Comparison comparison)
    {
        Candidate[] ranked = [.. comparison.Candidates.OrderBy(candidate => candidate.Rmse)];
        string[] shown = [.. ranked.SelectMany(candidate => Estimates.Headline(candidate.Parameters, candidate.Ratios)).Distinct()];
        IEnumerable<string> table = TextTable.Align(
            ["specification", "held-out error", "kept", .. shown],
            ranked.Select(string[] (candidate) =>
            [
                candidate.Name,
                TextTable.Error(candidate.Rmse),
                candidate.IsChosen ? "chosen" : candidate.Survives ? "yes" : "no",
                .. shown.Select(name => candidate.Find(name) is { } found
                    ? found.Estimate is null ? TextTable.Range(found, Estimates.Ends(found)) : TextTable.Digits(found.Estimate)
                    : ""),
            ]));
        return [.. table, .. comparison.Ratios.Where(ratio => shown.Contains(ratio.Name)).SelectMany(ratio => Curve(comparison, ratio))];
    }

    /// <summary>Each survivor's interval along the span of them all, in the order of their estimates.</summary>
    private static IEnumerable<string> Curve(Comparison comparison, ParameterEstimate span)
    {
        if (comparison.Survivors.Count < 2 || !(span.Length is > 0 and < double.PositiveInfinity))
        {
            return [];
        }

        IEnumerable<string[]> rows =
            from survivor in comparison.Survivors
            let own = survivor.Find(span.Name)
            where own is not null
            orderby own.Estimate ?? own.Lower
            select new[] { survivor.Name, Bar(own) };
        return ["", .. TextTable.Align(
            [$"{span.Name} across the survivors", $"{TextTable.Digits(span.Lower)} to {TextTable.Digits(span.Upper)}"], rows)];

        int Column(double value) => (int)Math.Round(CurveWidth * (value - span.Lower) / span.Length);

        string Bar(ParameterEstimate own) => string.Concat(Enumerable.Range(0, CurveWidth + 1).Select(column =>
            own.Estimate is double estimate && column == Column(estimate)
                ? 'o'
                : column >= Column(own.Lower) && column <= Column(own.Upper) ? '-' : ' '));
    }
}
