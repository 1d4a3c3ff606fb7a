namespace InversePortfolio;

/// <summary>Keeps a mean of past weights for each half-life, and offers the one that earlier trades moved towards most clearly.</summary>
internal sealed record HabitTracker : BenchmarkTracker
{
    /// <summary>In decisions. The first is used until the trades favour another.</summary>
    public static readonly double[] Candidates = [4, 1, 2, 8, 16, 32];

    public HabitTracker(int assets, double[] halfLives)
        : base((_, last) => last) =>
        Habits = Array.ConvertAll(halfLives, halfLife => new Habit(Math.Pow(0.5, 1 / halfLife), new double[assets]));

    private Habit[] Habits { get; init; }

    public override (double[]? Aim, BenchmarkTracker Tracker) Next(Decision decision)
    {
        double[] last = decision.Spread(decision.LastWeights);
        Habit[] habits = Array.ConvertAll(Habits, habit => habit.ScoredOn(decision.Before).Adding(last));
        Habit best = habits[0];
        foreach (Habit habit in habits)
        {
            best = habit.Explained > best.Explained * (1 + Tolerance.Solved) + Tolerance.SquaredRounding ? habit : best;
        }

        return (best.Aim(decision), this with { Habits = habits });
    }

    private readonly record struct Habit(double Retention, double[] Sum, double Total = 0, double TradeAlongGap = 0, double SquaredGap = 0)
    {
        /// <summary>The sum of squared trades that closing a constant share of the gap to this habit explains.</summary>
        public double Explained => TradeAlongGap > 0 ? TradeAlongGap * TradeAlongGap / SquaredGap : 0;

        public Habit Adding(double[] weights)
        {
            double[] sum = [.. weights];
            Simd.AddScaled(Retention, Sum, sum);
            return this with { Sum = sum, Total = Retention * Total + 1 };
        }

        public double[] Aim(Decision decision)
        {
            var mean = new double[Sum.Length];
            Simd.AddScaled(1 / Total, Sum, mean);
            return decision.Narrow(mean);
        }

        public Habit ScoredOn(Decision? made)
        {
            if (made is null || Total == 0)
            {
                return this;
            }

            double[] gap = Simd.Difference(Aim(made), made.PreviousValues);
            return this with { TradeAlongGap = TradeAlongGap + Simd.Dot(gap, made.Trade), SquaredGap = SquaredGap + Simd.Dot(gap, gap) };
        }
    }
}
