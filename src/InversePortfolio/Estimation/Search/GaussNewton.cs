namespace InversePortfolio;

/// <summary>
/// Gauss-Newton steps within the space's box, shortened until the loss falls. On one quadratic region, one step is exact.
/// </summary>
internal sealed class GaussNewton(LossFunction loss, Coordinates space) : LocalSearch(loss, space)
{
    private const int MostSteps = 100;
    private const double Rounding = 1e-27;

    private readonly BoxedQuadratic model = new(space.Size);
    private readonly double[] trial = new double[space.Size];

    protected override void Descend(double[] point, double[] counts, double tolerance)
    {
        IsUnfinished = false;
        for (int step = 0; step < MostSteps; step++)
        {
            double value = AtMinimum.Value;
            double worthwhile = tolerance * value + Rounding;
            Space.Project(AtMinimum, model.Slope, model.Curvature);
            double promised = model.Solve(point, Space.Lower, Space.Upper, value);
            double length = 1;
            while (true)
            {
                if (!(length * promised > worthwhile) || length < 1e-7)
                {
                    return;
                }

                Displace(point, length, model.Step, trial);
                if (Try(trial, counts) < value - 1e-3 * length * promised)
                {
                    break;
                }

                length *= 0.3;
            }

            AcceptTrial();
            trial.CopyTo(point, 0);
            if (value - AtMinimum.Value <= worthwhile)
            {
                return;
            }

            IsUnfinished = step == MostSteps - 1 && value - AtMinimum.Value > Quick * value;
        }
    }
}
