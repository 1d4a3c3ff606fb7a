namespace InversePortfolio;

/// <summary>For a loss that moves in steps: tries each coordinate, and all of them together, with ever smaller strides.</summary>
internal sealed class PatternSearch(LossFunction loss, Coordinates space, InverseProblem problem) : LocalSearch(loss, space)
{
    protected override void Descend(double[] point, double[] counts, double tolerance)
    {
        double[] typical = Space.Locate(new TypicalInvestor(problem, counts).TermWeights);
        var trial = new double[point.Length];
        (double stride, double shortest) = tolerance < Quick ? (0.4, 5e-4) : (0.05, 2e-3);
        while (stride > shortest && AtMinimum.Value > Tolerance.SquaredRounding)
        {
            bool moved = false;
            for (int direction = 0; direction < 2 * (point.Length + 1); direction++)
            {
                Displace(point, direction % 2 == 0 ? stride : -stride, Step(point, typical, direction / 2), trial);
                if (Try(trial, counts) < AtMinimum.Value * (1 - 10 * Thorough))
                {
                    AcceptTrial();
                    trial.CopyTo(point, 0);
                    moved = true;
                }
            }

            stride /= moved ? 1 : 2;
        }
    }

    /// <summary>Along one coordinate or, past the last, along the point itself.</summary>
    private static double[] Step(double[] point, double[] typical, int coordinate)
    {
        if (coordinate == point.Length)
        {
            return [.. point];
        }

        var step = new double[point.Length];
        step[coordinate] = Math.Abs(point[coordinate]) + 0.05 * typical[coordinate];
        return step;
    }
}
