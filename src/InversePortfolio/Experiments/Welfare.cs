namespace InversePortfolio;

/// <summary>The welfare cost of shocks: the optimum before against the optimum after, from the same previous portfolio.</summary>
public static class Welfare
{
    /// <summary>The mean loss over the history's decisions. It is never negative unless <paramref name="after"/> is given.</summary>
    /// <param name="history">The markets before the shock, and the previous portfolios.</param>
    /// <param name="investor">The preferences before the shock.</param>
    /// <param name="shock">The shock, applied to every decision.</param>
    /// <param name="after">
    /// Preferences after the shock, when they are estimated separately. Default: the shock applied to <paramref name="investor"/>.
    /// </param>
    /// <param name="model">Default: mean-variance.</param>
    public static WelfareLoss Loss(
        History history, Preferences investor, Shock shock, Preferences? after = null, PortfolioModel? model = null)
    {
        IReadOnlyList<WelfareLoss> losses = ByDecision(history, investor, shock, after, model);
        return new(losses.Average(loss => loss.Absolute), losses.Average(loss => loss.Scale));
    }

    /// <summary>The loss at each decision. The arguments are those of <see cref="Loss"/>.</summary>
    public static IReadOnlyList<WelfareLoss> ByDecision(
        History history, Preferences investor, Shock shock, Preferences? after = null, PortfolioModel? model = null)
    {
        Objective objective = Objective.Of(model, history, investor);
        double[] calm = objective.TermWeights(investor), shocked = objective.TermWeights(after ?? shock.Apply(investor));
        double Best(double[] termWeights, Period period) =>
            objective.Utility(termWeights, period, objective.CreateSolver(period).Solve(termWeights));
        Work.ThrowIfCancelled();
        return [.. Period.Of(history).Select(period =>
        {
            double before = Best(calm, period);
            return new WelfareLoss(
                Objective.Shortfall(before, Best(shocked, period with { Market = shock.Apply(period.Market) })), Math.Abs(before));
        })];
    }

    /// <summary>
    /// The relative loss over independent trials or decisions, as a ratio of means, with its standard error by the delta method.
    /// </summary>
    public static Measured Pool(IEnumerable<WelfareLoss> losses)
    {
        WelfareLoss[] all = [.. losses];
        double scale = Measured.Mean(all.Select(loss => loss.Scale)).Value, ratio = all.Average(loss => loss.Absolute) / scale;
        return Measured.Mean(all.Select(loss => (loss.Absolute - ratio * loss.Scale) / scale)) with { Value = ratio };
    }
}
