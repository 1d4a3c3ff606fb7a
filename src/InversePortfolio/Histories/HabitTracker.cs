namespace InversePortfolio;

/// <summary>Keeps a mean of past weights for each half-life, and offers the one that earlier trades moved towards most clearly.</summary>
internal sealed class HabitTracker(int assets, double[] halfLives) : BenchmarkTracker((_, last) => last)
{
    /// <summary>In decisions. The first is used until the trades favour another.</summary>
    public static readonly double[] Candidates = [4, 1, 2, 8, 16, 32];

    private readonly Habit[] habits = Array.ConvertAll(halfLives, halfLife => new Habit(assets, Math.Pow(0.5, 1 / halfLife)));

    public override double[] Next(Decision decision, double[] lastWeights)
    {
        double[] last = decision.Spread(lastWeights);
        Habit best = habits[0];
        foreach (Habit habit in habits)
        {
            habit.Add(last);
            best = habit.Explained > best.Explained * (1 + Tolerance.Solved) + Tolerance.SquaredRounding ? habit : best;
        }

        return best.Aim(decision);
    }

    public override void Observe(Decision decision)
    {
        foreach (Habit habit in habits)
        {
            habit.Score(decision);
        }
    }

    private sealed class Habit(int assets, double retention)
    {
        private readonly double[] sum = new double[assets];
        private double total;
        private double tradeAlongGap;
        private double squaredGap;

        /// <summary>The sum of squared trades that closing a constant share of the gap to this habit explains.</summary>
        public double Explained => tradeAlongGap > 0 ? tradeAlongGap * tradeAlongGap / squaredGap : 0;

        public void Add(double[] weights)
        {
            total = retention * total + 1;
            for (int asset = 0; asset < sum.Length; asset++)
            {
                sum[asset] = retention * sum[asset] + weights[asset];
            }
        }

        public double[] Aim(Decision decision) => decision.Narrow(Array.ConvertAll(sum, weight => weight / total));

        public void Score(Decision decision)
        {
            double[] aim = Aim(decision);
            for (int asset = 0; asset < aim.Length; asset++)
            {
                double gap = aim[asset] - decision.PreviousValues[asset];
                tradeAlongGap += gap * (decision.WeightValues[asset] - decision.PreviousValues[asset]);
                squaredGap += gap * gap;
            }
        }
    }
}
