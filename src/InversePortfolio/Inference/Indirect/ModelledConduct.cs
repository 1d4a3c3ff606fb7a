namespace InversePortfolio;

/// <summary>An investor who errs as a hypothesis says, along one path of stored shocks.</summary>
internal sealed class ModelledConduct(Hypothesis hypothesis, Shocks shocks, int path, Workbench bench) : Conduct
{
    public override double[] Misjudge(int t, Period period, double[]? lastErrors)
    {
        shocks.Read(t, path, bench.Normals.AsSpan(0, Shocks.Kinds * period.Size));
        return hypothesis.Noise.Misjudge(Normals(Shocks.Own, period), Normals(Shocks.Shaped, period), lastErrors);
    }

    public override double[] Choose(int t, Period period, double[]? errors)
    {
        if (hypothesis.Asleep > 0 && Shocks.Uniform(t, path) < hypothesis.Asleep)
        {
            return period.Previous;
        }

        if (hypothesis.Views + hypothesis.Smoothing > 0)
        {
            errors = [.. errors ?? []];
            Simd.AddScaled(Math.Sqrt(hypothesis.Views), Normals(Shocks.Views, period), errors);
            Simd.AddScaled(hypothesis.Smoothing * hypothesis.TermWeights[Objective.ReturnTerm], shocks.Roughness[t], errors);
        }

        return bench.Solve(period, hypothesis.TermWeights, errors).Weights.ToArray();
    }

    public override double[] Execute(int t, Period period, double[] intended)
    {
        double[] held = [.. intended];
        hypothesis.Noise.Disturb(held, period.Bounds, Normals(Shocks.Execution, period));
        return held;
    }

    public override double[] Report(int t, Period period, double[] held)
    {
        double[] shown = [.. held];
        hypothesis.Noise.Misreport(shown, period.Bounds, Normals(Shocks.Reporting, period));
        return shown;
    }

    private ReadOnlySpan<double> Normals(int kind, Period period) => bench.Normals.AsSpan(kind * period.Size, period.Size);
}
