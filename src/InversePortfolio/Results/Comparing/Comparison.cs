namespace InversePortfolio;

/// <summary>
/// A family of specifications fitted to one investor. One is chosen at each origin, from earlier decisions only: a simple one, unless
/// another fits clearly better. Those that held-out decisions cannot reject survive, and the intervals span them all.
/// </summary>
public sealed class Comparison
{
    // In mean squared error, so twice the root mean squared error.
    private const double FarWorse = 4;

    internal Comparison(IReadOnlyList<Specification> family, int resamples, long seed)
    {
        Guard.AtLeast(family.Count, 1, "The number of specifications");
        Guard.AtLeast(resamples, resamples == 0 ? 0 : BootstrapResult.FewestResamples(), "The number of resamples");
        History[] shared = SharedDecisions(family);
        int firstCluster = Backtest.Halfway(shared[0]) ?? throw new InputException(
            $"Comparing specifications takes at least {2 * Backtest.FewestClusters} dates that they all share, but there are " +
            $"{shared[0].Clusters.Count}. Give a longer history, or fit one specification.");
        InverseProblem[] problems = [.. family.Zip(shared, (one, history) => new InverseProblem(history, one.Options))];

        // More refits would give one candidate fresher estimates than another.
        int origins = problems.Min(problem => problem.Plan.Origins);
        var contestants = new Contestant[family.Count];
        Work.Each("Comparing specifications", family.Count, index =>
            contestants[index] = new(problems[index], family[index].Options.Estimator, firstCluster, origins));

        double typical = contestants.Min(contestant => contestant.Errors.Average());
        double[] pValues = ConfidenceSet.PValues([.. contestants.Select(contestant => Backtest.Scores(contestant.Errors, typical))], seed);
        Contestant[] simple = [.. contestants.Where((_, index) => family[index].IsSimple).DefaultIfEmpty(contestants[0])];
        Contestant ChosenAt(int cluster) => Choose(contestants, simple, cluster);
        Contestant chosen = ChosenAt(shared[0].Clusters.Count);
        double weights = chosen.Predictions.Sum(portfolio => portfolio.Length);
        // The test compares logarithms, and so overlooks a model that now and then errs enormously.
        pValues =
            [.. pValues.Zip(contestants, (pValue, one) => one.Errors.Average() > FarWorse * typical + Tolerance.Rounding ? 0 : pValue)];
        Candidates = [.. contestants.Select((contestant, index) =>
            new Candidate(family[index], contestant.Final, Math.Sqrt(contestant.Errors.Sum() / weights), pValues[index], resamples, seed)
            {
                IsChosen = contestant == chosen,
            })];
        Chosen = Candidates.Single(candidate => candidate.IsChosen);
        Work.Each("Intervals of each specification", Candidates.Count, index => _ = Candidates[index].Ratios);

        History judged = shared[Array.IndexOf(contestants, chosen)];
        Assessment = Chosen.Fit.Assess(new Backtest(judged, firstCluster, ChosenAsItWent(ChosenAt, judged, firstCluster)))
            .Advising(suggestion => suggestion == Remedies.Compare ? null : suggestion);
        Parameters = [.. Chosen.Parameters.Select(Spanned)];
        Ratios = [.. Chosen.Ratios.Select(Spanned)];
    }

    /// <summary>Every specification, in the family's order.</summary>
    public IReadOnlyList<Candidate> Candidates { get; }

    /// <summary>Those that the data cannot reject.</summary>
    public IReadOnlyList<Candidate> Survivors => [.. Candidates.Where(candidate => candidate.Survives)];

    /// <summary>Of the simple one and those that fit significantly better, the one with the best Schwarz criterion.</summary>
    public Candidate Chosen { get; }

    /// <summary>
    /// The chosen one's assessment. Its held-out errors are those of choosing afresh at each origin, so choosing flatters nothing.
    /// </summary>
    public Assessment Assessment { get; }

    /// <summary>The chosen one's parameters, with intervals that span every survivor's.</summary>
    public IReadOnlyList<ParameterEstimate> Parameters { get; }

    /// <summary>Its ratios, likewise.</summary>
    public IReadOnlyList<ParameterEstimate> Ratios { get; }

    /// <summary>What was chosen, how many survive, and what could not be compared.</summary>
    public string Choice => VerdictText.Of(this);

    /// <summary>The chosen specification's methods paragraph, after a sentence on how it was chosen.</summary>
    public string Method => MethodText.Of(this);

    /// <summary>A sentence for each usual variant that the family had to leave out.</summary>
    internal IReadOnlyList<string> Omissions { get; init; } = [];

    /// <summary>One parameter or ratio.</summary>
    public ParameterEstimate this[string name] => Parameters.Concat(Ratios).FirstOrDefault(one => one.Name == name) ?? Chosen.Fit[name];

    /// <inheritdoc/>
    public override string ToString() => Chosen.Fit.Summarise(Assessment.Verdict + Environment.NewLine + Choice, Parameters, Ratios);

    /// <summary>What makes two specifications' decisions the same one.</summary>
    internal static (string? Investor, DateOnly? Date) Key(Decision decision) => (decision.Investor, decision.Date);

    /// <summary>Each history, cut to the decisions that all have. A longer window, for one, starts later.</summary>
    private static History[] SharedDecisions(IReadOnlyList<Specification> family)
    {
        HashSet<(string?, DateOnly?)> common = [.. family[0].History.Decisions.Select(Key)];
        foreach (Specification specification in family)
        {
            common.IntersectWith(specification.History.Decisions.Select(Key));
        }

        Decision[][] kept = [.. family.Select(one => one.History.Decisions.Where(decision => common.Contains(Key(decision))).ToArray())];
        int odd = Array.FindIndex(kept, decisions => decisions.Length == 0 || !IsSameDecisions(decisions, kept[0]));
        return odd < 0 ? [.. family.Zip(kept, (one, decisions) => one.History.With(decisions))] : throw new InputException(
            $"The specification '{family[odd].Name}' does not have the same decisions as '{family[0].Name}'. " +
            "Compare readings of one investor's holdings, among the same assets.");
    }

    private static bool IsSameDecisions(Decision[] first, Decision[] second) => first.Length == second.Length
        && first.Zip(second).All(pair => pair.First.WeightValues.AsSpan().SequenceEqual(pair.Second.WeightValues));

    /// <summary>
    /// Among dozens of candidates some will fit a little better by luck, and then predict far worse. So the simple one is left only for
    /// those that beat it by the test that a model must pass against a rule.
    /// </summary>
    private static Contestant Choose(Contestant[] contestants, Contestant[] simple, int cluster)
    {
        Contestant fallback = Best(simple, cluster);
        bool IsClearlyBetter(Contestant one) =>
            Backtest.PValueOfGain(one.Training(cluster), fallback.Training(cluster)) < Assessment.Significance;
        return Best([fallback, .. contestants.Where(IsClearlyBetter)], cluster);
    }

    /// <summary>The earliest of those that tie, so that nothing is changed for no gain.</summary>
    private static Contestant Best(Contestant[] contestants, int cluster)
    {
        double least = contestants.Min(contestant => contestant.Criterion(cluster));
        return contestants.First(contestant => contestant.Criterion(cluster) <= least + Tolerance.Input);
    }

    private static double[][] ChosenAsItWent(Func<int, Contestant> chosenAt, History history, int firstCluster)
    {
        int first = history.Clusters.Start(firstCluster);
        return [..
            from cluster in Enumerable.Range(firstCluster, history.Clusters.Count - firstCluster)
            let best = chosenAt(cluster)
            from t in history.Clusters.Decisions(cluster)
            select best.Predictions[t - first]];
    }

    /// <summary>A model without partial adjustment has a speed of 1, and one without some cost has it at 0.</summary>
    private ParameterEstimate Spanned(ParameterEstimate chosen)
    {
        double absent = chosen.Name == Quantity.Speed ? 1 : 0;
        ParameterEstimate span = Survivors.Aggregate(chosen, (wider, survivor) =>
            survivor.Find(chosen.Name) is { } own ? wider.Spanning(own.Lower, own.Upper) : wider.Spanning(absent, absent));
        Candidate? opener = Survivors.FirstOrDefault(survivor => survivor.Find(chosen.Name)?.Length is double.PositiveInfinity);
        bool isBounded = double.IsFinite(span.Upper) || (double.IsFinite(span.Lower) && span.Lower != 0);
        ParameterStatus status = isBounded ? ParameterStatus.Bounded : ParameterStatus.NotIdentified;
        return opener is null || double.IsInfinity(chosen.Length)
            ? span
            : new(span.Name, status, null, span.Lower, span.Upper, Reasons.OpenedBy(opener.Name, chosen));
    }
}
