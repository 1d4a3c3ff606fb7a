namespace InversePortfolio;

/// <summary>The residuals of one history, real or simulated, and the evidence that they give on each direction of each check.</summary>
internal sealed class Residuals
{
    // An observed trade counts as none, or as twice the fitted one, within about this share of the fitted one's square.
    private const double Near = 0.05;

    private readonly SearchResult result;

    public Residuals(SearchResult result)
    {
        this.result = result;
        History history = Problem.History;
        Errors = [.. result.Predicted.Select((fitted, t) => AlongLimits.Residual(Problem, t, fitted))];
        PastErrors = new double[Errors.Length][];
        PastWeights = new double[Errors.Length][];
        var means = new MeanWeights(history, 0);
        var seen = new int[Errors.Length];
        foreach ((int t, Decision decision) in history.Decisions.Index())
        {
            PastWeights[t] = means.For(decision);
            means.Add(decision);
            if (history.Clusters.Predecessor(t) is int earlier)
            {
                seen[t] = seen[earlier] + 1;
                double[] mean = [.. PastErrors[earlier] ?? Errors[earlier]];
                Simd.AddScaled(1.0 / seen[t], Simd.Difference(Errors[earlier], mean), mean);
                PastErrors[t] = decision.Carry(history.Decisions[earlier], mean);
            }
        }
    }

    public InverseProblem Problem => result.Problem;

    public double[][] Errors { get; }

    /// <summary>For each decision, the mean of the investor's earlier residuals.</summary>
    public double[]?[] PastErrors { get; }

    /// <summary>The same of their earlier weights.</summary>
    public double[][] PastWeights { get; }

    /// <summary>
    /// For each check and each of its directions, the score of each cluster that has one. Two more checks follow those given: whether
    /// investors differ, and whether they sleep through decisions.
    /// </summary>
    public double[][][] Scores(MisfitCheck[] checks, Coordinates space)
    {
        int[] free = space.Interior(result.TermWeights);
        var heterogeneity = new Heterogeneity(Problem.History, free.Length);

        // By cluster, check and direction. The fitted parameters' slopes come first, as if they were one more check.
        var products = new double[Problem.History.Clusters.Count][][][];
        Problem.ForEachCluster(cluster =>
        {
            foreach (int t in Problem.History.Clusters.Decisions(cluster))
            {
                var decision = new FittedDecision(this, t, result.TermWeights, space);
                double[][] slopes = Array.ConvertAll(free, coordinate => decision.Slopes[coordinate]);
                double[]?[][] directions = [slopes, .. checks.Select(check => check.Directions(decision))];
                products[cluster] ??= Array.ConvertAll(directions, all => Array.ConvertAll(all, _ => new double[2 + free.Length]));
                foreach ((double[]? direction, double[] sums) in directions.Zip(products[cluster], Enumerable.Zip).SelectMany(all => all))
                {
                    AddProducts(direction, Errors[t], slopes, sums);
                }

                heterogeneity.Add(t, Errors[t], slopes);
            }
        });
        Lean[][] leans = [.. products[0].Select((directions, check) => directions
            .Select((_, direction) => Total(Array.ConvertAll(products, cluster => cluster[check][direction]))).ToArray())];
        var test = new ScoreTest(leans[0]);
        double[][][] directed = [.. leans[1..].Select(check => Array.ConvertAll(check, direction => Informative(test.Scores(direction))))];
        return [.. directed, heterogeneity.Scores(), [Idleness()]];
    }

    private static void AddProducts(ReadOnlySpan<double> direction, double[] residual, double[][] slopes, double[] sums)
    {
        sums[0] += Simd.Dot(direction, residual);
        sums[1] += Simd.Dot(direction, direction);
        for (int i = 0; i < slopes.Length; i++)
        {
            sums[2 + i] += Simd.Dot(direction, slopes[i]);
        }
    }

    private static Lean Total(double[][] byCluster)
    {
        var sums = new double[byCluster[0].Length];
        Array.ForEach(byCluster, cluster => Simd.AddScaled(1, cluster, sums));
        return new(Array.ConvertAll(byCluster, cluster => cluster[0]), sums[1], sums[2..]);
    }

    /// <summary>A cluster in which nothing responds is no observation.</summary>
    private static double[] Informative(double[] scores)
    {
        double negligible = Tolerance.Solved * scores.DefaultIfEmpty().Max(Math.Abs);
        return Array.FindAll(scores, score => Math.Abs(score) > negligible);
    }

    /// <summary>
    /// Where the fitted trade is larger than the usual error, noise is as likely to double it as to cancel it. An investor who does not
    /// always look only cancels it.
    /// </summary>
    private double[] Idleness()
    {
        double usual = Errors.Select(errors => Simd.Dot(errors, errors)).Order().ElementAt(Errors.Length / 2);
        var scores = new double[Problem.History.Clusters.Count];
        foreach ((int t, Decision decision) in Problem.History.Decisions.Index())
        {
            double[] fitted = Simd.Difference(result.Predicted[t], decision.PreviousValues);
            double size = Simd.Dot(fitted, fitted);
            double Closeness(double multiple) =>
                Near * size / (Near * size + Simd.SquaredDistance(decision.Trade, Array.ConvertAll(fitted, trade => multiple * trade)));
            scores[Problem.History.Clusters.Of(t)] += size > usual + Tolerance.ZeroLoss ? Closeness(0) - Closeness(2) : 0;
        }

        return Array.FindAll(scores, score => score != 0);
    }
}
