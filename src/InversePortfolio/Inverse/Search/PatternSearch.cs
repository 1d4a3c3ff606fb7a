namespace InversePortfolio;

/// <summary>For a loss that moves in steps: tries each coordinate, and all of them together, with ever smaller strides.</summary>
internal sealed class PatternSearch(Surface surface, MixSpace chart, InverseProblem problem)
    : LocalSearch(surface, chart, problem.Objective.Terms.Length)
{
    protected override void Descend(double[] point, ReadOnlySpan<double> counts, double tolerance)
    {
        double[] typical = MixSpace.Locate(problem.TypicalValues(counts)), step = new double[point.Length], trial = new double[point.Length];
        (double stride, double shortest) = tolerance < Quick ? (0.4, 5e-4) : (0.05, 2e-3);
        while (stride > shortest && AtMinimum.Value > 1e-24)
        {
            bool moved = false;
            for (int direction = 0; direction < 2 * (point.Length + 1); direction++)
            {
                for (int i = 0; i < point.Length; i++)
                {
                    step[i] = direction / 2 == point.Length ? point[i] : direction / 2 == i ? point[i] + 0.05 * typical[i] : 0;
                }

                Displace(point, direction % 2 == 0 ? stride : -stride, step, trial);
                if (Try(trial, counts) < AtMinimum.Value * (1 - 1e-10))
                {
                    AcceptTrial();
                    trial.CopyTo(point, 0);
                    moved = true;
                }
            }

            stride /= moved ? 1 : 2;
        }
    }
}
