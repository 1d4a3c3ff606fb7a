namespace InversePortfolio;

/// <summary>For a loss that moves in steps: tries each coordinate, and all of them together, with ever smaller strides.</summary>
internal sealed class PatternSearch(Surface surface, MixSpace space, InverseProblem problem) : LocalSearch(surface, space)
{
    protected override void Descend(double[] point, double[] counts, double tolerance)
    {
        double[] typical = Space.Locate(new TypicalInvestor(problem, counts).Mix);
        var trial = new double[point.Length];
        (double stride, double shortest) = tolerance < Quick ? (0.4, 5e-4) : (0.05, 2e-3);
        while (stride > shortest && AtMinimum.Value > 1e-24)
        {
            bool moved = false;
            for (int direction = 0; direction < 2 * (point.Length + 1); direction++)
            {
                Displace(point, direction % 2 == 0 ? stride : -stride, Step(point, typical, direction / 2), trial);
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
