namespace InversePortfolio;

/// <summary>An estimator that must commit to preferences before each decision, having seen only the earlier ones.</summary>
public sealed class OnlineEstimator
{
    private readonly Func<InverseProblem, double[], IEnumerable<double[]>> updates;

    private OnlineEstimator(string name, Func<InverseProblem, double[], IEnumerable<double[]>> updates) =>
        (Name, this.updates) = (name, updates);

    /// <summary>The default: least squares on all decisions so far.</summary>
    public static OnlineEstimator Refit { get; } = new("online", (problem, _) => Refits(problem, 1));

    /// <summary>Never learns: keeps the first guess.</summary>
    public static OnlineEstimator Fixed { get; } = new("fixed", (problem, guess) => Enumerable.Repeat(guess, problem.Periods.Length));

    /// <summary>The name in tables.</summary>
    public string Name { get; }

    /// <summary>Least squares in which each decision counts <paramref name="retention"/> times as much as the next.</summary>
    public static OnlineEstimator Forgetting(double retention = 0.9)
    {
        Guard.Fraction(retention);
        return new("forgetting", (problem, _) => Refits(problem, retention));
    }

    /// <summary>
    /// One projected gradient step on the latest decision's loss, of size <c>rate / sqrt(t)</c>. Each parameter is measured in
    /// units of its first guess, or of 0.1 if that is smaller.
    /// </summary>
    public static OnlineEstimator GradientStep(double rate = 1)
    {
        Guard.Positive(rate);
        return new("gradient", (problem, guess) => GradientSteps(problem, guess, rate));
    }

    /// <summary>The estimate in force at each decision.</summary>
    /// <param name="history">The decisions.</param>
    /// <param name="firstGuess">The estimate before any data. Default: the mean of the paper's grid.</param>
    /// <param name="options">The model and fixed parameters. Default: the paper's.</param>
    public PreferencePath Track(History history, Preferences? firstGuess = null, FitOptions? options = null)
    {
        if (options?.Estimator is { IsLeastSquares: false, IsAutomatic: false })
        {
            throw new InputException("Online estimators follow the least-squares loss, " +
                $"not the {options.Estimator.Name} estimator. Remove it from the options.");
        }

        var problem = new InverseProblem(history, options ?? FitOptions.Paper, isCentred: false);
        double[] guess = problem.Values(firstGuess ?? PreferenceSpace.Paper.Mean);
        return new PreferencePath(
            updates(problem, guess).Prepend(guess).Take(problem.Periods.Length).Select(problem.Objective.Investor));
    }

    /// <inheritdoc/>
    public override string ToString() => Name;

    private static IEnumerable<double[]> Refits(InverseProblem problem, double retention)
    {
        var fitter = new LeastSquaresFitter(problem) { Scans = false };
        double[] counts = new double[problem.Periods.Length], estimate = [];
        bool onPlateau = false;
        for (int seen = 1; seen <= counts.Length; seen++)
        {
            for (int t = 0; t < seen; t++)
            {
                counts[t] = t == seen - 1 ? 1 : counts[t] > 1e-6 ? counts[t] * retention : 0;
            }

            // A search from scratch now and then, and sooner on a plateau, frees an estimate that early data misled.
            bool fromScratch = int.IsPow2(seen) || (onPlateau && seen <= 32);
            estimate = fromScratch ? fitter.Fit(counts) : fitter.Refit(estimate, counts);
            onPlateau = fitter.Unidentified(estimate) is not null;
            yield return problem.Values(estimate);
        }
    }

    private static IEnumerable<double[]> GradientSteps(InverseProblem problem, double[] guess, double rate)
    {
        var slopes = new ParameterSlopes(problem, guess);
        double[] estimate = guess;
        for (int t = 0; t < problem.Periods.Length; t++)
        {
            double[] halfGradient = slopes.Evaluate(t, estimate).Slope;
            double size = 2 * rate / Math.Sqrt(t + 1);
            estimate = [.. estimate];
            foreach (Quantity parameter in problem.Estimated)
            {
                int place = parameter.Numerator;
                double unit = Math.Max(0.1, Math.Abs(guess[place]));
                double least = parameter.IsRho ? guess[place] / 10 : parameter.Least;
                estimate[place] = Math.Max(least, estimate[place] - size * unit * unit * halfGradient[place]);
            }

            yield return estimate;
        }
    }
}
