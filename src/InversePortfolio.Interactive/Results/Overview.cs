using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>A fit in three or four plain sentences: who, whether the model fits, and the figures that matter for this model.</summary>
internal static class Overview
{
    private const int MostFigures = 4;

    public static Prose Of(Estimates estimates, Counterfactual? withoutEsg)
    {
        Assessment assessment = estimates.Assessment;
        Prose?[] sentences =
        [
            Who(estimates.Fit.History),
            (Prose)$"**{Sentences.First(assessment.Headline)}**",
            .. assessment.Level is AssessmentLevel.Explains or AssessmentLevel.Predicts ? Figures(estimates) : [],
            withoutEsg is { Price.Estimate: not null } ? WhatIfViews.InWords(withoutEsg) : null,
            assessment.Misfits is [Misfit clearest, ..] ? (Prose)$"{Sentences.First(clearest.Finding)}" : null,
            assessment.Level is AssessmentLevel.Explains ? null : (Prose)$"{assessment.Advice}",
        ];
        return sentences.OfType<Prose>().Aggregate((Prose before, Prose next) => $"{before} {next}");
    }

    /// <summary>
    /// The estimates that say something. A parameter's ratio to rho stands in for it when only that is pinned down, and a speed for
    /// the cost that sets it. What was fixed, or could be anything, is left out.
    /// </summary>
    public static ParameterEstimate[] Telling(Estimates estimates)
    {
        bool hasScale = estimates.Parameters[0].Estimate is not null;
        IEnumerable<ParameterEstimate> speed = estimates.Ratios.Where(ratio => ratio.Name is Quantity.Speed or Quantity.HalfLife);
        IEnumerable<ParameterEstimate> others = estimates.Parameters
            .Where(parameter => parameter.Name != Parameter.Lambda && parameter.Status != ParameterStatus.Fixed)
            .Select(parameter => !hasScale || parameter.Estimate is null ? estimates.Find($"{parameter.Name}/rho") ?? parameter : parameter);
        return [.. speed.Concat(others).Where(row => row.Status is ParameterStatus.Identified or ParameterStatus.Bounded)
            .Where(row => row.Lower != 0 || double.IsFinite(row.Upper))];
    }

    private static Prose Who(History history)
    {
        int investors = history.Decisions.DistinctBy(decision => decision.Investor).Count();
        string spacing = history.UsualDays switch
        {
            >= 6 and <= 8 => "weekly ",
            >= 27 and <= 33 => "monthly ",
            >= 88 and <= 94 => "quarterly ",
            >= 360 and <= 370 => "yearly ",
            _ => "",
        };
        string who = investors > 1 ? Phrase.Count(investors, "investor") : history.Owner is { } name ? $"one investor ({name})" : "one investor";
        Prose dates = history.Decisions[0].Date is { } first
            ? (Prose)$", from {first:MMMM yyyy} to {history.Decisions[^1].Date:MMMM yyyy}"
            : (Prose)$"";
        double setAside = history.Decisions.Average(decision => decision.SetAside);
        string outside = setAside >= 0.005 ? $", less {Phrase.Percent(setAside)} of the holdings that had to be set aside" : "";
        return $"These are {Phrase.Count(history.Decisions.Count, $"{spacing}decision")} by {who} among {history.Assets.Count} assets{dates}{outside}.";
    }

    private static Prose[] Figures(Estimates estimates)
    {
        if (estimates.Speed is { } speed && estimates.Find(Quantity.Speed) is { Upper: < 1 })
        {
            return [(Prose)$"{speed}"];
        }

        bool hasIntervals = estimates.Bootstrap is not null || estimates.Comparison is not null;
        string[] figures =
        [
            .. Telling(estimates)
                .Where(row => row.Name is not (Quantity.Speed or Quantity.HalfLife) && !row.Name.EndsWith(']'))
                .Take(MostFigures)
                .Select((row, index) => $"{ParameterNames.InWords(row.Name)} is " + (row.Estimate is null
                    ? Sentences.Range(row)
                    : Sentences.Figure(row, index == 0 && hasIntervals ? estimates.Bootstrap?.Level ?? NoiseScale.UsualConfidence : null))),
        ];
        return figures is [] ? [(Prose)$"The data pin down none of its parameters."] : [(Prose)$"By the model, {Phrase.List(figures)}."];
    }
}
