using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>A fit in three or four plain sentences: who, whether the model fits, and the figures that matter for this model.</summary>
internal static class Overview
{
    private const int MostFigures = 4;

    public static Prose Of(Findings found, Counterfactual? withoutEsg, IReadOnlyList<Tilt> tilts)
    {
        Estimates estimates = found.Main;
        Assessment assessment = estimates.Assessment;
        Tilt? tilt = tilts.FirstOrDefault(one => one.Level is not (TiltLevel.Untested or TiltLevel.None));
        string others = assessment.Misfits.Count > 1 ? $" That is the clearest of {assessment.Misfits.Count} misfits." : "";
        Prose?[] findings =
        [
            assessment.Level is AssessmentLevel.Fails ? null : Figures(estimates),
            withoutEsg is { Price.Estimate: not null } ? WhatIfViews.InWords(withoutEsg) : null,
            tilt is null ? null : (Prose)$"{Sentences.First(tilt.Verdict)}",
            assessment.Misfits is [Misfit clearest, ..] ? Sentences.Shown(Sentences.First(clearest.Finding) + others) : null,
        ];
        Prose[] caveat = assessment.Level is AssessmentLevel.Explains ? [] : [(Prose)$"{assessment.Advice}"];
        Prose[] sentences =
        [
            Who(found),
            (Prose)$"**{Sentences.First(assessment.Headline)}**",
            .. findings.OfType<Prose>().Take(2 - caveat.Length),
            .. caveat,
        ];
        return sentences.Aggregate((Prose before, Prose next) => $"{before} {next}");
    }

    /// <summary>
    /// The estimates that say something. A parameter's ratio to rho stands in for it when only that is pinned down, and a speed for
    /// the cost that sets it. What was fixed, or could be anything, is left out.
    /// </summary>
    public static ParameterEstimate[] Telling(Estimates estimates)
    {
        Fit fit = estimates.Fit;
        bool hasScale = estimates.Parameters[0].Estimate is not null;

        // Someone whose aim is their last portfolio never closes more of a gap later, so it has no half-life.
        bool hasHalfLife = fit.History.BenchmarkRule?.Name != Benchmark.Previous.Name;
        var speed = estimates.Ratios.Where(ratio => ratio.Name is Quantity.Speed || (ratio.Name is Quantity.HalfLife && hasHalfLife));

        // A tracker is described by their speed. A bound on rho, or a cost that may be 0, adds nothing to that.
        var others =
            from parameter in estimates.Parameters
            where parameter.Name != Parameter.Lambda && parameter.Status != ParameterStatus.Fixed
            let row = hasScale && parameter.Estimate is not null ? parameter : estimates.Find($"{parameter.Name}/rho") ?? parameter
            let isBeside = row.Name == Parameter.Rho || (fit.HasSpeed && row is { Name: "tau/rho", Lower: 0 })
            where hasScale || !fit.Problem.IsTracker || !isBeside
            select row;
        return [.. speed.Concat(others).Where(row => double.IsFinite(row.Upper) || (double.IsFinite(row.Lower) && row.Lower != 0))
            .Where(row => row.Status is ParameterStatus.Identified or ParameterStatus.Bounded)];
    }

    private static Prose Who(Findings found)
    {
        History history = found.Main.Fit.History;
        string spacing = history.UsualDays switch
        {
            >= 6 and <= 8 => "weekly ",
            >= 27 and <= 33 => "monthly ",
            >= 88 and <= 94 => "quarterly ",
            >= 360 and <= 370 => "yearly ",
            _ => "",
        };
        string who = found.Investors > 1 ? Phrase.Count(found.Investors, "investor") : "one investor";
        string name = found.Name is null ? "" : $" ({found.Name})";
        Prose dates = history.Decisions[0].Date is { } first
            ? (Prose)$", from {first:MMMM yyyy} to {history.Decisions[^1].Date:MMMM yyyy}"
            : (Prose)$"";
        string outside = found.SetAside >= 0.005 ? $", with {Phrase.Percent(found.SetAside)} of the holdings set aside" : "";
        string decisions = Phrase.Count(history.Decisions.Count, $"{spacing}decision");
        return $"These are {decisions} by {who}{name} among {history.Assets.Count} assets{dates}{outside}.";
    }

    private static Prose Figures(Estimates estimates)
    {
        if (estimates.Speed is { } speed && estimates.Find(Quantity.Speed) is { Upper: < 1 })
        {
            return $"{speed}";
        }

        bool hasIntervals = estimates.Bootstrap is not null || estimates.Comparison is not null;
        string Said(ParameterEstimate row, int index)
        {
            (ParameterEstimate shown, string unit) =
                row.Name == Parameter.Tau ? (estimates.TauInBasisPoints, $" {Meanings.BasisPoints}") : (row, "");
            double? level = index == 0 && hasIntervals ? estimates.Bootstrap?.Level ?? Sandwich.UsualConfidence : null;
            return $"{ParameterNames.InWords(row.Name)} is " +
                (row.Estimate is null ? Sentences.Range(shown) + unit : Sentences.Figure(shown, level, unit));
        }

        string[] figures =
        [
            .. Telling(estimates)
                .Where(row => row.Name is not (Quantity.Speed or Quantity.HalfLife) && !row.Name.EndsWith(']'))
                .Take(MostFigures)
                .Select(Said),
        ];
        return figures is [] ? (Prose)$"The data pin down none of its parameters." : (Prose)$"By the model, {Phrase.List(figures)}.";
    }
}
