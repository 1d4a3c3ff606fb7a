using System.Globalization;

namespace InversePortfolio;

/// <summary>The model, refitted on the first 80% of decisions, against two predictors that need no model, on the last 20%.</summary>
public sealed class Validation
{
    private const int FewestDecisions = 8;

    private Validation(Fit fit, Preferences judge)
    {
        History all = fit.History;
        TestDecisions = (int)Math.Round(0.2 * all.Decisions.Count);
        History training = all.Take(all.Decisions.Count - TestDecisions), test = all.With([.. all.Decisions.TakeLast(TestDecisions)]);
        Objective objective = Objective.Of(fit.Options.Model, all.Assets.Count, judge);
        double[] mix = objective.Mix(judge), meanWeights = new double[all.Assets.Count];
        foreach (Decision decision in training.Decisions)
        {
            Simd.AddScaled(1.0 / training.Decisions.Count, decision.WeightValues, meanWeights);
        }

        double[][] observed = [.. test.Decisions.Select(decision => decision.WeightValues)];
        double Utility(double[][] weights) => weights.Select((x, t) => objective.Utility(mix, test.Period(t), x)).Average();
        double[] Errors(double[][] weights) => [.. weights.Select((x, t) => Simd.SquaredDistance(x, observed[t]) / x.Length)];
        double optimal = Utility(Recovery.Predict(test, judge, fit.Options.Model)), held = Utility(observed);
        PredictorScore Score(string name, double[][] weights) =>
            new(name, Math.Sqrt(Errors(weights).Average()), Math.Max(0, optimal - Utility(weights)), held - Utility(weights));

        double[][] modelled = Recovery.Predict(test, Recovery.Fit(training, fit.Options).Minimiser, fit.Options.Model);
        double[][] unchanged = [.. test.Decisions.Select(decision => decision.PreviousValues)];
        Model = Score("model", modelled);
        NeverTrades = Score("never trades", unchanged);
        ConstantMix = Score("constant mix", [.. observed.Select(_ => meanWeights)]);

        // Gains at the level of rounding error are no gains, however consistent.
        double[] gains = [.. Errors(unchanged)
            .Zip(Errors(modelled), (naive, model) => Math.Abs(naive - model) <= 1e-18 + 1e-9 * naive ? 0 : naive - model)];
        double twoSided = PairedTests.StudentT(gains, new double[gains.Length]).PValue;
        PValue = gains.Sum() > 0 ? twoSided / 2 : 1 - twoSided / 2;
    }

    /// <summary>The number of decisions held out.</summary>
    public int TestDecisions { get; }

    /// <summary>The fitted investor's optimum.</summary>
    public PredictorScore Model { get; }

    /// <summary>Keeps the previous portfolio.</summary>
    public PredictorScore NeverTrades { get; }

    /// <summary>Always returns to the mean portfolio of the first 80%.</summary>
    public PredictorScore ConstantMix { get; }

    /// <summary>Of a one-sided paired t test that the model's squared errors are smaller than those of never trading.</summary>
    public double PValue { get; }

    /// <summary>Whether that test is significant at 5%.</summary>
    public bool BeatsNeverTrading => PValue < 0.05;

    internal PredictorScore[] Predictors => [Model, NeverTrades, ConstantMix];

    internal string Verdict
    {
        get
        {
            string evidence = string.Create(
                CultureInfo.InvariantCulture,
                $"on the last {TestDecisions} decisions its error is {Model.Rmse:0.0000} against {NeverTrades.Rmse:0.0000} ({Significance})");
            return BeatsNeverTrading ? $"The model predicts better than never trading: {evidence}."
                : NeverTrades.Rmse < 1e-9
                    ? $"The model predicts no better than never trading: none of the last {TestDecisions} decisions was a trade."
                : Model.Rmse < NeverTrades.Rmse / 2
                    ? $"The model's gain over never trading is not significant: {evidence}. Read the parameters with caution."
                : $"The model predicts no better than never trading: {evidence}. " +
                    "Do not read the parameters as this investor's preferences.";
        }
    }

    private string Significance => PValue < 0.001 ? "p < 0.001" : PValue > 0.999 ? "p > 0.999" : $"p = {Guard.Show(Math.Round(PValue, 3))}";

    internal static Validation? Of(Fit fit, Preferences judge) => fit.History.Decisions.Count < FewestDecisions ? null : new(fit, judge);
}
