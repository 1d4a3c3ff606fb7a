using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>The one description of a fit. A page and a notebook show all of it, and a terminal the essential words and tables.</summary>
/// <param name="findings">What was found. The JSON holds the same.</param>
/// <param name="next">Poses an investor's next decision.</param>
internal sealed class FitReport(Findings findings, Func<string?, Decision> next)
{
    private readonly Estimates main = findings.Main;
    private readonly Lazy<Counterfactual?> withoutEsg = new(() => ConsequenceViews.WithoutEsg(findings.Main));

    private IReadOnlyList<Tilt> Tilts => field ??= findings.Tilts(main);

    private Fit Fit => main.Fit;

    public Section ToSection() => new([Overview.Of(findings, withoutEsg.Value, Tilts), .. Questions()]);

    /// <summary>It starts with the verdict's level, for a script to read.</summary>
    public string ToText()
    {
        var paragraphs =
            from question in Questions()
            where question.IsEssential
            from part in question.Answer()
            select part switch
            {
                Prose prose => prose.ToText(),
                Table { IsExcerpt: false } table => new TableView(table).ToText(),
                _ => "",
            };
        return $"{main.Assessment.LevelName}: {string.Join("\n\n", paragraphs.Where(text => text is not ""))}";
    }

    private IEnumerable<Question> Questions() => [.. Results(), .. Consequences(), .. Checks(), .. Variants(), Method()];

    private Question[] Results() =>
    [
        new("validation", "Does the model explain these holdings at all?",
            $"Any holdings have some best fit, so this question comes first. Each decision in the second half is predicted from " +
            $"earlier ones only, by the model and by simple rules that need none. The model *explains* the holdings if it beats " +
            $"every rule and leaves no pattern in what it misses. If it leaves one it only *predicts* them, and if a rule does as " +
            $"well it *fails*. An error is a root mean square, as a share of wealth.",
            () => AssessmentViews.Of(main.Assessment)) { IsEssential = true },
        new("model", "What was fitted?", ModelViews.Objective(Fit), () => ModelViews.Of(findings)) { IsEssential = true },
        new("estimates", "Which values fit?",
            $"A value is *identified* if one fits best, and *bounded* if the data give only a range. A ratio such as $\\tau/\\rho$ " +
            $"can be identified where $\\rho$ is not. Intervals allow for noise, and not for an investor who looks at other data than " +
            $"we do. The trading cost measures all reluctance to trade, and not only a broker's fee.",
            () => [.. EstimateViews.Body(main), .. EstimateViews.Tilts(Tilts), .. EstimateViews.Said($"{findings.Implied}")])
        {
            IsEssential = true,
        },
    ];

    private IEnumerable<Question> Consequences()
    {
        yield return new("next", "What will they hold next?",
            $"The fitted investor takes the last holdings, as prices have moved them, to the latest market. Each interval is for the " +
            $"weight that will really be held: it allows for the error in the estimates, and for how far this investor usually strays.",
            () => ConsequenceViews.NextPortfolio(main, () => next(Fit.History.Decisions[^1].Investor)));
        yield return new("motives", "Why did they trade?",
            $"These are the largest moves of the busiest decisions. *Risk* is the trade of someone who minds nothing else, and so " +
            $"heads for the safest portfolio or the benchmark. Each other bar is what one more motive adds to that. Motives often " +
            $"pull against each other, and the trade is what is left.",
            () => ConsequenceViews.LargestTrades(main));
        if (Fit.Problem.HasScores)
        {
            yield return new("esg-price", "What did the ESG tilt cost?",
                $"The history is replayed twice without noise: by the fitted investor, and by the same investor with no ESG penalty. " +
                $"The price rests on the forecasts used, and is not a realised return.",
                () => ConsequenceViews.EsgPrice(main, withoutEsg.Value));
        }
    }

    private Question[] Checks() =>
    [
        new("notes", "What was read?",
            $"Files leave things unsaid: the unit of a weight, the order of a date, how often prices are quoted. The folded list " +
            $"says how each was settled. Check it before you trust anything on this page.",
            () => HistoryViews.Reading(Fit.History, findings.Notes)),
        new("holdings", "What was held?",
            $"What an investor wants shows in how their holdings answer a changing market. A portfolio that never moves, or that " +
            $"moves for reasons of its own, has little to reveal.",
            () => HistoryViews.Holdings(Fit.History)),
        new("assets", "Where does the fit miss?",
            $"Each fitted weight is the optimum from the portfolio that the investor really held the time before. With a large " +
            $"trading cost that is just the previous portfolio, so two lines that run together prove less than the test above. " +
            $"The chart shows up to six of the largest holdings.",
            () => FitViews.Misses(Fit)),
        new("profiles", "How firmly is each value held?",
            $"Hold one value, refit the others, and record the error. A narrow valley means that the data insist on that value. A " +
            $"flat stretch means that they cannot tell its values apart, whichever one an optimiser happens to stop at.",
            () => FitViews.Profiles(Fit)),
        new("drift", "Did risk aversion drift?",
            $"Now $\\rho$ may change from one decision to the next, with a penalty on each change. The path stays flat unless a " +
            $"test rejects a constant $\\rho$.",
            () => ConsequenceViews.Drift(main)),
        new("shocks", "What would a shock cost?",
            $"Suppose that trading costs rose by 20%, or the covariance by 30%. At each decision the fitted investor chooses again " +
            $"under the shock. The loss is the fall in the objective, which is in units of annual return.",
            () => ConsequenceViews.Shocks(main)),
    ];

    private IEnumerable<Question> Variants()
    {
        if (main.Comparison is { } comparison)
        {
            yield return new("comparison", "Would another specification do as well?",
                $"Nobody tells us the investor's window, benchmark or form of cost. So we fit a family of them, keep those that " +
                $"held-out decisions cannot reject, and span their intervals. Each is named by the flags of `invport recover` that " +
                $"select it. The rest of this page describes the chosen one.",
                () => ManyFitViews.Specifications(comparison))
            { IsEssential = true };
        }

        if (findings.Each.Count + findings.Spreads.Count > 0)
        {
            yield return new("investors", "Do the investors differ?",
                $"So far the investors have shared their parameters. Here each has their own.",
                () => ManyFitViews.Differences(findings))
            { IsEssential = true };
        }
    }

    private Question Method() => new("method", "How were the estimates made?",
        $"This paragraph can be quoted in a paper.", () => EstimateViews.Method(main))
    { IsEssential = true };
}
