namespace InversePortfolio.Benchmarks;

internal static class Draws
{
    public static double Normal(this Random random) => MathNet.Numerics.Distributions.Normal.Sample(random, 0, 1);

    public static double[] Normals(this Random random, int count, double deviation) =>
        [.. Enumerable.Range(0, count).Select(_ => deviation * random.Normal())];
}
