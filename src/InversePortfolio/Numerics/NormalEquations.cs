namespace InversePortfolio;

/// <summary>Solves <c>A x = b</c> for a positive semidefinite A, with 0 for each unknown whose column the earlier ones span.</summary>
internal sealed class NormalEquations
{
    private readonly Cholesky factor = new();
    private readonly List<int> independent = [];

    /// <param name="matrix">Row-major.</param>
    /// <param name="size">The number of unknowns.</param>
    public NormalEquations(double[] matrix, int size)
    {
        for (int i = 0; i < size; i++)
        {
            double diagonal = matrix[i * size + i];
            if (factor.TryAppend([.. independent.Select(j => matrix[i * size + j])], diagonal, 1e-10 * diagonal + 1e-24))
            {
                independent.Add(i);
            }
        }
    }

    public double[] Solve(double[] right)
    {
        double[] solved = [.. independent.Select(i => right[i])];
        factor.Solve(solved);
        var solution = new double[right.Length];
        foreach ((int i, double value) in independent.Zip(solved))
        {
            solution[i] = value;
        }

        return solution;
    }
}
