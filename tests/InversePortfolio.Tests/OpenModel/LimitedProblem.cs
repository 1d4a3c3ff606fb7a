namespace InversePortfolio.Tests;

/// <summary>A cap on <c>a'x</c>, on turnover or on leverage, written out for a certificate that shares no code with the solver.</summary>
internal sealed record Cap(string Name, double[] Coefficients, double Bound)
{
    public double Value(IReadOnlyList<double> x, double[] previous) => Name switch
    {
        "turnover" => x.Zip(previous, (weight, before) => Math.Abs(weight - before)).Sum(),
        "leverage" => x.Sum(Math.Abs),
        _ => x.Zip(Coefficients, (weight, entry) => weight * entry).Sum(),
    };

    public double Slope(int asset, double weight, double[] previous) => Name switch
    {
        "turnover" => Math.Sign(weight - previous[asset]),
        "leverage" => Math.Sign(weight),
        _ => Coefficients[asset],
    };

    public Limit AsLimit() => Name switch
    {
        "turnover" => Limit.Turnover(Bound),
        "leverage" => Limit.Leverage(Bound),
        _ when Coefficients.All(entry => entry is 0 or 1) => Limit.Group(Name, Members(1), atMost: Bound),
        _ when Coefficients.All(entry => entry is 0 or -1) => Limit.Group(Name, Members(-1), atLeast: -Bound),
        _ => Limit.On(Term.Linear(Name, _ => Coefficients), atMost: Bound),
    };

    private string[] Members(double entry) =>
        [.. Coefficients.Index().Where(pair => pair.Item == entry).Select(pair => $"A{pair.Index + 1:00}")];
}

internal sealed record LimitedProblem(Problem Problem, Cap[] Caps)
{
    /// <summary>
    /// Caps that some portfolio obeys, often only just: overlapping groups, groups that add up to the budget, the same group twice.
    /// </summary>
    public static LimitedProblem Around(Problem problem, int seed)
    {
        var random = new RandomStream(seed, 5);
        T Pick<T>(params T[] choices) => choices[random.Below(choices.Length)];
        var n = problem.Previous.Length;
        var other = new Market(random.Normals(n, 0, 0.3), Covariance.Dense(Problems.Matrix(n, n, (i, j) => i == j ? 1 : 0)));
        var allowed = Forward.Solve(other, new Preferences(Pick(0.1, 1, 10), Pick(0, 0.2)), problem.Previous, problem.Bounds).Weights;
        List<Cap> caps = [];
        for (var group = random.Below(5); group > 0; group--)
        {
            var sign = Pick(1.0, 1, -1);
            var members = random.Uniforms(n, 0, 1).Select(draw => draw < 0.4 ? sign : 0).ToArray();
            caps.Add(new($"group {group}", members, 0));
            caps.AddRange(Pick<Cap[]>(
                [], [], [new($"rest {group}", [.. members.Select(entry => sign - entry)], 0)], [new($"twin {group}", members, 0)]));
        }

        caps.AddRange(Pick<Cap[]>([], [new("exposure", random.Normals(n, 50, 10), 0)]));
        caps.AddRange(Pick<Cap[]>([], [new("turnover", null, 0)]));
        caps.AddRange(Pick<Cap[]>([], [new("leverage", null, 0)]));
        return new(problem, [.. caps.Select(cap => cap with { Bound = cap.Value(allowed, problem.Previous) + Pick(0, 0, 0.02, 0.1) })]);
    }

    public Allocation Solve(PortfolioModel model = null) =>
        Problem.Solve((model ?? new MeanVarianceModel()).SubjectTo(Caps.Select(cap => cap.AsLimit())));

    /// <summary>Feasibility, complementary slackness, and that at the shadow prices no sale and purchase together gain.</summary>
    public void AssertOptimal(Allocation answer, string context, Func<int, double, double> extra = null)
    {
        var (market, investor, previous, bounds) = Problem;
        var x = answer.Weights;
        Assert.True(answer.Status != SolveStatus.Failed, $"{context}: failed");
        Assert.True(Math.Abs(x.Sum() - 1) < 1e-9, $"{context}: budget");
        foreach (var cap in Caps)
        {
            var slack = (cap.Bound - cap.Value(x, previous)) / (cap.Name == "exposure" ? 50 : 1);
            var price = answer.ShadowPrices[cap.Name];
            Assert.True(slack > -2e-8 && price >= 0 && (price == 0 || slack < 2e-8), $"{context}: {cap.Name} has slack {slack} at {price}");
        }

        double Cost(int i, double weight) =>
            investor.RiskAversion * x.Select((held, j) => market.Covariance[i, j] * held).Sum() - market.Mean[i]
            + investor.EsgPenalty * market.Scores[i] + investor.TradingCost * Math.Sign(weight - previous[i])
            + Caps.Sum(cap => answer.ShadowPrices[cap.Name] * cap.Slope(i, weight, previous)) + (extra?.Invoke(i, weight) ?? 0);

        var assets = Enumerable.Range(0, x.Count).ToArray();
        Assert.All(assets, i => Assert.InRange(x[i], bounds.Lower(i), bounds.Upper(i)));
        var cheapest = assets.Where(i => x[i] < bounds.Upper(i) - 1e-9).Select(i => Cost(i, x[i] + 1e-9)).Append(double.MaxValue).Min();
        var dearest = assets.Where(i => x[i] > bounds.Lower(i) + 1e-9).Select(i => Cost(i, x[i] - 1e-9)).Append(double.MinValue).Max();
        var size = assets.Max(i => Math.Abs(Cost(i, x[i])) + Math.Abs(market.Mean[i]) + investor.RiskAversion * market.Covariance[i, i]);
        Assert.True(dearest <= cheapest + 1e-8 * (size + investor.TradingCost), $"{context}: {dearest} against {cheapest}");
    }
}
