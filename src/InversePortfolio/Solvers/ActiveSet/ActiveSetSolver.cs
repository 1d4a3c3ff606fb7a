namespace InversePortfolio;

/// <summary>
/// Minimises <c>x'Sx/2</c> plus each asset's <see cref="AssetCost"/>, with a fixed total, by a primal active-set method.
/// An asset either rests, or is free between two knots, where its cost is linear. Free assets share one marginal
/// cost, the budget multiplier; the resting asset that gains most against it is freed next.
/// After <see cref="Start"/> the slopes may change between solves, and each solve continues from the last.
/// </summary>
internal sealed class ActiveSetSolver
{
    private const double PricingTolerance = 1e-13;
    private const double RetryAbove = 1e-11;
    private const int Attempts = 4;

    private readonly Covariance covariance;
    private readonly double typicalVariance;
    private readonly FreeSystem free;
    private readonly BlockStart blockStart;
    private readonly int[] between;
    private readonly double[] weights;
    private readonly double[] gradient;
    private readonly double[] trade;
    private readonly Position[] positions;
    private readonly RestingCosts resting;
    private double budget;

    public ActiveSetSolver(Covariance covariance, double typicalVariance)
    {
        this.covariance = covariance;
        this.typicalVariance = typicalVariance;
        blockStart = new BlockStart(covariance, typicalVariance);
        free = blockStart.FreeSystem;
        between = new int[covariance.Size];
        Costs = new AssetCost[covariance.Size];
        positions = new Position[covariance.Size];
        weights = new double[covariance.Size];
        resting = new RestingCosts(covariance.Size);
        gradient = new double[Simd.Padded(covariance.Size)];
        trade = new double[covariance.Size];
    }

    public AssetCost[] Costs { get; }

    public ReadOnlySpan<double> Weights => weights;

    /// <summary><c>S x</c>.</summary>
    public ReadOnlySpan<double> Gradient => gradient.AsSpan(0, weights.Length);

    public ReadOnlySpan<int> FreeAssets => free.Assets;

    /// <summary>The marginal cost that free assets share.</summary>
    public double BudgetMultiplier { get; private set; }

    /// <summary>The size of the marginal costs, risk included, in the last solve.</summary>
    public double CostSize { get; private set; }

    /// <summary>The knots that a free asset lies between.</summary>
    public (double Floor, double Ceiling) Segment(int asset) => (positions[asset].Floor, positions[asset].Ceiling);

    public bool IsFree(int asset) => positions[asset].IsFree;

    /// <summary>The value that was minimised.</summary>
    public double Cost()
    {
        double cost = Simd.Dot(weights, gradient) / 2;
        for (int asset = 0; asset < weights.Length; asset++)
        {
            cost += Costs[asset].Value(weights[asset]);
        }

        return cost;
    }

    /// <summary>Forgets earlier solves and starts near <paramref name="guess"/>, which need not be feasible.</summary>
    public void Start(ReadOnlySpan<double> guess, double total)
    {
        budget = total;
        guess.CopyTo(weights);
        blockStart.GuessCold(Costs, budget, weights);
        Restart();
    }

    /// <summary>Returns the largest violation of the optimality conditions, relative to the size of the costs.</summary>
    public double Solve()
    {
        double scale = CostSize = typicalVariance + RefreshSlopes() + Tolerance.Underflow;
        double tolerance = PricingTolerance * scale;
        if (!(scale < 1e150))
        {
            return double.PositiveInfinity;
        }

        for (int attempt = 1; ; attempt++, tolerance *= 30)
        {
            Iterate(tolerance);
            double residual = Certify(scale);
            if (residual <= RetryAbove || attempt == Attempts)
            {
                return residual;
            }

            Restart();
            RefreshSlopes();
        }
    }

    /// <summary>
    /// How the optimum moves per unit of an added marginal cost while the same assets stay free: the change in
    /// weights and, unless that span is empty, in <c>S x</c>.
    /// </summary>
    public void Respond(ReadOnlySpan<double> addedCost, Span<double> weightChange, Span<double> gradientChange)
    {
        ReadOnlySpan<int> assets = free.Assets;
        for (int i = 0; i < assets.Length; i++)
        {
            trade[i] = addedCost[assets[i]];
        }

        free.Equalise(trade);
        weightChange.Clear();
        gradientChange.Clear();
        for (int i = 0; i < assets.Length; i++)
        {
            weightChange[assets[i]] = trade[i];
        }

        if (!gradientChange.IsEmpty)
        {
            covariance.AddColumns(1, assets, trade, gradientChange);
        }
    }

    private void Restart()
    {
        Feasibility.Restore(Costs, weights, budget);
        double largestCost = 0;
        foreach (ref readonly AssetCost cost in Costs.AsSpan())
        {
            largestCost = double.MaxNative(largestCost, cost.Size);
        }

        free.Clear(Math.Max(typicalVariance, 1e-4 * largestCost));
        int count = 0;
        for (int asset = 0; asset < weights.Length; asset++)
        {
            positions[asset].IsFree = false;
            between[count] = asset;
            count += Costs[asset].IsKnot(weights[asset]) ? 0 : 1;
        }

        free.AddAll(between.AsSpan(0, count));
        foreach (int asset in free.Assets)
        {
            Free(asset, Costs[asset].KnotBelow(weights[asset]), Costs[asset].KnotAbove(weights[asset]));
        }

        RefreshGradient();
    }

    private void RefreshGradient()
    {
        gradient.AsSpan().Clear();
        covariance.AddProduct(1, weights, gradient);
    }

    /// <summary>Reads the current costs, and returns the size of the largest.</summary>
    private double RefreshSlopes()
    {
        double largest = 0;
        for (int asset = 0; asset < positions.Length; asset++)
        {
            ref readonly AssetCost cost = ref Costs[asset];
            largest = double.MaxNative(largest, cost.Size);
            if (positions[asset].IsFree)
            {
                positions[asset].Slope = cost.SlopeAbove(positions[asset].Floor);
            }
            else
            {
                Rest(asset, weights[asset]);
            }
        }

        return largest;
    }

    private void Iterate(double tolerance)
    {
        bool isEqualised = free.Count <= 1;
        bool hasGuessed = false;
        for (int pivots = 0; pivots < 20 * weights.Length + 50; pivots++)
        {
            if (!hasGuessed && blockStart.IsDue(pivots, free.Count))
            {
                hasGuessed = true;
                blockStart.Guess(Costs, budget, weights);
                Restart();
                RefreshSlopes();
                isEqualised = free.Count <= 1;
            }
            else if (!isEqualised)
            {
                isEqualised = Equalise();
            }
            else if (TryFreeBest(tolerance))
            {
                isEqualised = free.Count <= 1;
            }
            else
            {
                return;
            }
        }
    }

    /// <summary>Trades among free assets until their marginal costs agree, or returns false when a knot stops one of several.</summary>
    private bool Equalise()
    {
        ReadOnlySpan<int> assets = free.Assets;
        for (int i = 0; i < assets.Length; i++)
        {
            trade[i] = gradient[assets[i]] + positions[assets[i]].Slope;
        }

        free.Equalise(trade);
        return !Move(1, out _) || free.Count <= 1;
    }

    /// <summary>Follows the trade for at most <paramref name="longest"/>; returns whether a free asset met a knot and now rests.</summary>
    private bool Move(double longest, out double length)
    {
        ReadOnlySpan<int> assets = free.Assets;
        int blocker = -1;
        length = longest;
        for (int i = 0; i < assets.Length; i++)
        {
            ref readonly Position position = ref positions[assets[i]];
            double speed = Math.Abs(trade[i]), weight = weights[assets[i]];
            double direction = Math.CopySign(1, trade[i]);
            double room = double.MaxNative(
                0, double.MaxNative(direction * (position.Ceiling - weight), direction * (position.Floor - weight)));
            if (speed * length > room)
            {
                (blocker, length) = (i, room / speed);
            }
        }

        for (int i = 0; i < assets.Length; i++)
        {
            weights[assets[i]] += length * trade[i];
        }

        covariance.AddColumns(length, assets, trade, gradient);
        if (blocker < 0)
        {
            return false;
        }

        int stopped = assets[blocker];
        Rest(stopped, trade[blocker] > 0 ? positions[stopped].Ceiling : positions[stopped].Floor);
        free.RemoveAt(blocker);
        return true;
    }

    private bool TryFreeBest(double tolerance)
    {
        (double cheapest, double dearest) = resting.Best(gradient);
        bool buy = double.IsFinite(cheapest), worthwhile = buy || double.IsFinite(dearest);
        if (free.Count == 0)
        {
            // One asset must be free to set the budget multiplier, even if it never moves.
            BudgetMultiplier = buy ? cheapest : worthwhile ? dearest : 0;
        }
        else
        {
            BudgetMultiplier = gradient[free.Assets[0]] + positions[free.Assets[0]].Slope;
            buy = BudgetMultiplier - cheapest >= dearest - BudgetMultiplier;
            worthwhile = double.MaxNative(BudgetMultiplier - cheapest, dearest - BudgetMultiplier) > tolerance;
        }

        return worthwhile && Enter(resting.Find(gradient, buy, buy ? cheapest : dearest), buy);
    }

    private bool Enter(int asset, bool buy)
    {
        double from = weights[asset], direction = buy ? 1 : -1;
        double knot = buy ? Costs[asset].KnotAbove(from) : Costs[asset].KnotBelow(from);
        while (!free.TryAdd(asset))
        {
            // Swapping the asset for its replica carries no risk, so the gain is linear: go on until a knot stops it.
            free.Replicate(asset, trade);
            for (int i = 0; i < free.Count; i++)
            {
                trade[i] *= -direction;
            }

            bool stoppedByAnother = Move(Math.Abs(knot - weights[asset]), out double length);
            weights[asset] += direction * length;
            covariance.AddColumns(direction, [asset], [length], gradient);
            if (!stoppedByAnother)
            {
                Rest(asset, knot);
                return true;
            }
        }

        double behind = Costs[asset].IsKnot(from) ? from : buy ? Costs[asset].KnotBelow(from) : Costs[asset].KnotAbove(from);
        Free(asset, buy ? behind : knot, buy ? knot : behind);
        return true;
    }

    private void Free(int asset, double floor, double ceiling)
    {
        positions[asset] = new Position { IsFree = true, Floor = floor, Ceiling = ceiling, Slope = Costs[asset].SlopeAbove(floor) };
        resting.Withdraw(asset);
    }

    private void Rest(int asset, double weight)
    {
        (weights[asset], positions[asset].IsFree) = (weight, false);
        resting.Post(asset, in Costs[asset], weight);
    }

    /// <summary>Checks the weights with a fresh gradient, so that no error of the updates can hide.</summary>
    private double Certify(double scale)
    {
        foreach (int asset in free.Assets)
        {
            weights[asset] = Costs[asset].Snap(weights[asset]);
        }

        RefreshGradient();
        return Feasibility.Violation(Costs, weights, gradient, budget, scale);
    }

    /// <summary>Where an asset may move while it is free, and its cost per unit there.</summary>
    private struct Position
    {
        public double Floor;
        public double Ceiling;
        public double Slope;
        public bool IsFree;
    }
}
