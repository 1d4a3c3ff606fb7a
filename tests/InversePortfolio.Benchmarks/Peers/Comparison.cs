namespace InversePortfolio.Benchmarks;

/// <summary>A peer and <c>Forward.Solve</c> on the same problems.</summary>
/// <param name="Peer">The other solver.</param>
/// <param name="Problems">What both solved.</param>
/// <param name="Held">The mean number of assets in an optimum, which an active-set method's time depends on.</param>
/// <param name="Theirs">Its seconds per solve.</param>
/// <param name="Ours">The engine's seconds per solve.</param>
/// <param name="WeightGap">The largest difference in any weight.</param>
/// <param name="UtilityGap">The largest difference in utility, either way.</param>
internal sealed record Comparison(
    Peer Peer, ProblemSet Problems, double Held, double Theirs, double Ours, double WeightGap, double UtilityGap)
{
    public bool Agrees => WeightGap <= Peer.WeightTolerance && UtilityGap <= Peer.UtilityTolerance;

    public static Comparison[] Of(ProblemSet set, IEnumerable<Peer> peers)
    {
        ForwardProblem[] problems = set.Draw();
        Allocation[] solved = Array.ConvertAll(problems, problem => problem.Solve());
        double held = solved.Average(allocation => allocation.Weights.Count(weight => weight > 1e-9));
        double ours = Timing.Of(new PublicSolves(problems)).Seconds;
        return [.. peers.Where(peer => (set.Dense && set.Mandate is null) || peer.TakesAll).Select(peer =>
        {
            Console.Error.WriteLine($"Timing {peer.Name}, {set}");
            (double theirs, double[][] weights) = peer.Solve(problems, set.Mandate);
            double weightGap = solved.Zip(weights).Max(pair => pair.First.Weights.Zip(pair.Second, (a, b) => Math.Abs(a - b)).Max());
            double utilityGap = problems.Select((problem, i) => Math.Abs(solved[i].Utility - problem.Utility(weights[i]))).Max();
            return new Comparison(peer, set, held, theirs, ours, weightGap, utilityGap);
        })];
    }
}
