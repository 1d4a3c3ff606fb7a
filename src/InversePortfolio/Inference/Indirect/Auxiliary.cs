namespace InversePortfolio;

/// <summary>
/// The statistics on which simulated histories must match the observed one. They are taken at an anchor, by the same code for both.
/// There are two scores for each coordinate, one in beliefs and one in weights, and then those of <see cref="Mark"/>.
/// </summary>
internal sealed class Auxiliary
{
    // As shares of a typical trade: the move that counts as a trade, and the sizes at which small moves are counted.
    private const double Traded = 0.075;
    private static readonly double[] SmallMoves = [0.003, 0.02, 0.1, 0.3, 0.8];

    private readonly Objective objective;
    private readonly Coordinates space;
    private readonly Scales scales;
    private readonly double[] anchor;
    private readonly Workbench bench;
    private readonly double rounding;
    private readonly CensoredResiduals censored;

    // By term and then by asset, at the observed weights.
    private readonly double[][] below;
    private readonly double[][] above;
    private readonly double[] marginals;
    private readonly double[] scaledResidual;
    private readonly double[] response;
    private readonly double[] byTerm;

    public Auxiliary(InverseProblem problem, Coordinates space, Scales scales, double[] anchor, Workbench bench)
    {
        int assets = problem.Periods.Max(period => period.Size);
        objective = problem.Objective;
        this.space = space;
        this.scales = scales;
        this.anchor = anchor;
        this.bench = bench;
        rounding = 1.5 * problem.History.Resolution;
        censored = new(assets);
        below = Array.ConvertAll(anchor, _ => new double[assets]);
        above = Array.ConvertAll(anchor, _ => new double[assets]);
        marginals = new double[assets];
        scaledResidual = new double[assets];
        response = new double[assets];
        byTerm = new double[anchor.Length];
    }

    /// <summary>
    /// The marks that noise leaves: its size and shape, its persistence, and last the counts of weights that hardly move.
    /// </summary>
    private enum Mark
    {
        BeliefSize,
        BeliefSquares,
        Squares,
        RiskySquares,
        RelativeSquares,
        BeliefLag,
        BeliefMemory,
        BeliefAfterTrade,
        BeliefMean,
        BeliefRoughness,
        Lag,
        Return,
        Idle,
        IdleWhenDue,
        Inside,
        Resting,
        SmallMove,
    }

    public static int Count(Coordinates space) => 2 * space.Size + (int)Mark.SmallMove + SmallMoves.Length;

    /// <summary>The least variance of a statistic. A count that never varied in a few paths can still differ by one.</summary>
    public static double LeastVariance(Coordinates space, int statistic) => statistic >= 2 * space.Size + (int)Mark.Idle ? 0.25 : 0;

    /// <summary>Adds a decision's statistics, and leaves in the trail what the investor's next one needs.</summary>
    public void Add(Period period, double[] weights, double[] roughness, Trail trail, Span<double> sums)
    {
        if (period.IsClosed)
        {
            return;
        }

        Span<double> marks = sums[(2 * space.Size)..];
        PeriodSolver solver = bench.Solve(period, anchor);
        ReadOnlySpan<double> own = objective.In(period, anchor);
        double excess = Censor(solver, own, weights);
        for (int term = 0; term < own.Length; term++)
        {
            // The evidence balances only roughly. Costs are taken from the portfolio's own, so that their origin cannot enter.
            byTerm[term] = Simd.Dot(below[term].AsSpan(0, period.Size), censored.Liked)
                - Simd.Dot(above[term].AsSpan(0, period.Size), censored.Disliked)
                - excess * Simd.Dot(weights, below[term]);
        }

        AddScores(period, sums);
        double idle = AddMarksOfBeliefs(period, weights, trail, marks);
        double due = Simd.SquaredDistance(solver.Weights, period.Previous) / (scales.Trade * scales.Trade);
        marks[(int)Mark.Return] += Simd.Dot(weights, period.Market.MeanValues);
        marks[(int)Mark.BeliefRoughness] += Simd.Dot(roughness, trail.Belief);
        marks[(int)Mark.Idle] += idle;
        marks[(int)Mark.IdleWhenDue] += idle * due / (1 + due);
        AddMarksOfWeights(solver, weights, trail, marks);
        AddScores(period, sums[space.Size..]);
    }

    /// <summary>Limits enter at the prices that the anchor's own optimum gives them.</summary>
    private double Censor(PeriodSolver solver, ReadOnlySpan<double> own, double[] weights)
    {
        Period period = solver.Period;
        double tolerance = Traded * scales.Trade + rounding;
        Span<double> totalBelow = censored.Below.AsSpan(0, period.Size);
        Span<double> totalAbove = censored.Above.AsSpan(0, period.Size);
        totalBelow.Clear();
        totalAbove.Clear();
        for (int term = 0; term < own.Length; term++)
        {
            Span<double> termBelow = below[term].AsSpan(0, period.Size);
            Span<double> termAbove = above[term].AsSpan(0, period.Size);
            termBelow.Clear();
            termAbove.Clear();
            objective.Terms[term].AddMarginals(1, period, weights, tolerance, termBelow, termAbove);
            Simd.AddScaled(own[term] / scales.BeliefError, termBelow, totalBelow);
            Simd.AddScaled(own[term] / scales.BeliefError, termAbove, totalAbove);
        }

        for (int row = 0; row < solver.Limits.Length; row++)
        {
            solver.Limits[row].AddMarginals(solver.LimitPrices[row] / scales.BeliefError, weights, tolerance, totalBelow, totalAbove);
        }

        for (int asset = 0; asset < weights.Length; asset++)
        {
            censored.CanSell[asset] = OffBound(weights[asset] - period.Bounds.Lower(asset));
            censored.CanBuy[asset] = OffBound(period.Bounds.Upper(asset) - weights[asset]);
        }

        return censored.Balance(period.Size);
    }

    private double OffBound(double room) => double.MaxNative(0, double.MinNative(room * (100 / scales.Weight), 1));

    /// <summary>A slope's score is its covariate times the scores of the terms that it moves.</summary>
    private void AddScores(Period period, Span<double> sums)
    {
        foreach (int place in objective.FactorSlopes)
        {
            var slope = (FactorSlope)objective.Terms[place];
            byTerm[place] = 0;
            foreach (Parameter moved in objective.Parameters)
            {
                // A weight near 0 would silence its score, so only the first moved term counts, unweighted.
                byTerm[place] = byTerm[place] == 0 && slope.Moves(moved) ? slope.Covariate.At(period) * byTerm[moved.Place] : byTerm[place];
            }
        }

        Span<double> scores = stackalloc double[space.Size];
        space.Project(byTerm, scores);
        Simd.AddScaled(1, scores, sums);
    }

    /// <returns>How nearly the whole portfolio stood still, from 0 to 1.</returns>
    private double AddMarksOfBeliefs(Period period, double[] weights, Trail trail, Span<double> marks)
    {
        double squaredMoves = 0;
        double lifetime = 1.0 / ((period.Decision?.Index ?? 0) + 10);
        for (int asset = 0; asset < weights.Length; asset++)
        {
            double residual = censored.Liked[asset] - censored.Disliked[asset];
            marks[(int)Mark.BeliefSize] += censored.Liked[asset] * censored.Below[asset] - censored.Disliked[asset] * censored.Above[asset];
            marks[(int)Mark.BeliefSquares] += residual * residual;
            marks[(int)Mark.BeliefLag] += residual * trail.Belief[asset];
            marks[(int)Mark.BeliefMemory] += residual * trail.Memory[asset];
            marks[(int)Mark.BeliefAfterTrade] += residual * trail.Side[asset];
            marks[(int)Mark.BeliefMean] += residual * trail.Total[asset] * lifetime;
            trail.Belief[asset] = residual;
            trail.Total[asset] += residual;
            trail.Memory[asset] = 0.9 * trail.Memory[asset] + 0.1 * residual;

            // What rounding explains is no move. A reader may have taken it out of the observed weights already.
            double trade = weights[asset] - period.Previous[asset];
            double move = Math.CopySign(double.MaxNative(0, Math.Abs(trade) - rounding), trade) / scales.Trade;
            trail.Side[asset] = move == 0 ? 0 : move / Math.Sqrt(move * move + 0.09);
            squaredMoves += move * move;
            if (censored.CanSell[asset] * censored.CanBuy[asset] is > 0 and double inside)
            {
                AddCounts(inside, move, double.MaxNative(0, period.Previous[asset] - period.Bounds.Lower(asset)), marks);
            }
        }

        return 1 / (1 + 100 * squaredMoves);
    }

    private void AddCounts(double inside, double move, double roomBefore, Span<double> marks)
    {
        marks[(int)Mark.Inside] += inside;
        marks[(int)Mark.Resting] += inside * double.MaxNative(0, double.MinNative(2 - 1.5 * Math.Abs(move) / Traded, 1));
        double kept = inside * OffBound(roomBefore);
        double squared = move * move * scales.Weight / (roomBefore + 0.1 * scales.Weight);
        for (int size = 0; size < SmallMoves.Length; size++)
        {
            double width = SmallMoves[size] * SmallMoves[size];
            marks[(int)Mark.SmallMove + size] += kept * width / (width + squared);
        }
    }

    /// <summary>It leaves each term's score in <see cref="byTerm"/>. The Jacobian is symmetric, so one response serves them all.</summary>
    private void AddMarksOfWeights(PeriodSolver solver, double[] weights, Trail trail, Span<double> marks)
    {
        Period period = solver.Period;
        ReadOnlySpan<double> optimum = solver.Weights;
        for (int asset = 0; asset < weights.Length; asset++)
        {
            double residual = weights[asset] - optimum[asset];
            scaledResidual[asset] = residual / (optimum[asset] - period.Bounds.Lower(asset) + 0.1 * scales.Weight);
            marks[(int)Mark.Squares] += residual * residual;
            marks[(int)Mark.RelativeSquares] += residual * scaledResidual[asset];
            marks[(int)Mark.Lag] += residual * trail.Residual[asset];
            trail.Residual[asset] = residual;
        }

        Span<double> change = response.AsSpan(0, period.Size);
        Span<double> atOptimum = marginals.AsSpan(0, period.Size);
        solver.Respond(scaledResidual.AsSpan(0, period.Size), change);
        for (int term = 0; term < byTerm.Length; term++)
        {
            atOptimum.Clear();
            objective.Terms[term].AddMarginals(0.5, period, optimum, 0, atOptimum, atOptimum);
            byTerm[term] = Simd.Dot(atOptimum, change);
            if (term == Objective.RiskTerm)
            {
                marks[(int)Mark.RiskySquares] += Simd.Dot(trail.Residual, below[term]) - Simd.Dot(trail.Residual, atOptimum);
            }
        }
    }

    /// <summary>What one investor's earlier decisions left, for the statistics of persistence. Each vector lists a universe.</summary>
    internal sealed record Trail(double[] Belief, double[] Memory, double[] Total, double[] Side, double[] Residual)
    {
        /// <summary>The trail over a decision's universe, from that of the one before, if any.</summary>
        public static Trail To(Decision decision, Decision? earlier, Trail? trail)
        {
            int size = decision.Market.Size;
            return earlier is null || trail is null
                ? new(new double[size], new double[size], new double[size], new double[size], new double[size])
                : earlier.Members == decision.Members ? trail
                : new(
                    decision.Carry(earlier, trail.Belief),
                    decision.Carry(earlier, trail.Memory),
                    decision.Carry(earlier, trail.Total),
                    decision.Carry(earlier, trail.Side),
                    decision.Carry(earlier, trail.Residual));
        }
    }
}
