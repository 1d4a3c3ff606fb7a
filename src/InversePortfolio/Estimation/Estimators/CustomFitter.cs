namespace InversePortfolio;

/// <summary>A user's own estimator. It is shown each sample as a history, in which a decision stands as often as it counts.</summary>
internal sealed class CustomFitter(InverseProblem problem, string name, Func<History, Preferences> estimator) : Fitter(problem)
{
    private double[][] observed = problem.Observed;

    public override double[] Fit(double[] counts)
    {
        History history = Problem.History;
        Decision[] sample = [.. history.Decisions.SelectMany((decision, t) =>
            Enumerable.Repeat(decision.Holding(decision.PreviousValues, observed[t]), (int)counts[t]))];
        try
        {
            double[] termWeights = Problem.Restrictions.Impose(Problem.Objective.TermWeights(estimator(history.With(sample))));
            Problem.Normalise(termWeights);
            return termWeights;
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            throw new InputException($"The estimator '{name}' failed on a sample of {sample.Length} decisions: {failure.Message}", failure);
        }
    }

    public override double[] Refit(double[] start, double[] counts) => Fit(counts);

    public override bool[]? Unidentified(double[] estimate) => null;

    public override void Observe(double[][] weights) => observed = weights;
}
