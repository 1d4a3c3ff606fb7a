using System.Numerics;
using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>
/// The conditions under which every period stays on the region that holds at one set of term weights, nearest to failing first. Distance is
/// how far the fitted weights move. By Cauchy and Schwarz a condition cannot fail within its radius, so a small step looks at few.
/// </summary>
internal sealed class RegionBoundaries
{
    private readonly double[] centre;
    private readonly double[] metric;
    private readonly double[] squaredRadii;
    private readonly int[] periods;

    // In blocks of one vector's width: the slack at the centre in the place of risk, and its slope for each other term.
    private readonly double[] table;
    private double[] offset;
    private int[] departed;
    private int[] lastSeen;
    private int visit;

    /// <param name="regions">Each period's.</param>
    /// <param name="centre">The term weights at which they hold.</param>
    /// <param name="total">The loss there.</param>
    public RegionBoundaries(CriticalRegion[] regions, double[] centre, LocalQuadratic total)
    {
        this.centre = centre;
        int terms = centre.Length;
        int count = regions.Sum(region => region.Conditions);
        metric = Metric(total);
        offset = new double[terms];
        departed = new int[regions.Length + 1];
        lastSeen = new int[regions.Length];
        squaredRadii = new double[count];
        var origins = new (int Period, int Condition)[count];
        double[] inverse = Inverse(metric, terms);
        var row = new double[terms];
        for (int t = 0, at = 0; t < regions.Length; t++)
        {
            for (int condition = 0; condition < regions[t].Conditions; condition++, at++)
            {
                origins[at] = (t, condition);
                squaredRadii[at] = SquaredRadius(Read(regions[t], condition, row), inverse);
            }
        }

        Array.Sort(squaredRadii, origins);
        periods = Array.ConvertAll(origins, origin => origin.Period);
        table = new double[Simd.Padded(count) * terms];
        for (int at = 0; at < count; at++)
        {
            (int block, int lane) = Math.DivRem(at, Vector<double>.Count);
            Read(regions[origins[at].Period], origins[at].Condition, row);
            for (int term = 0; term < terms; term++)
            {
                table[(block * terms + term) * Vector<double>.Count + lane] = row[term];
            }
        }
    }

    /// <summary>The same conditions, with working space of their own.</summary>
    public RegionBoundaries Copy()
    {
        var copy = (RegionBoundaries)MemberwiseClone();
        copy.offset = [.. offset];
        copy.departed = [.. departed];
        copy.lastSeen = [.. lastSeen];
        return copy;
    }

    /// <summary>The periods that count, and whose region at the estimate does not hold at given term weights.</summary>
    public ReadOnlySpan<int> Departed(ReadOnlySpan<double> termWeights, ReadOnlySpan<double> counts)
    {
        int width = Vector<double>.Count;
        Simd.Subtract(termWeights, centre, offset);
        double squaredDistance = Form(metric, offset);
        offset[Objective.RiskTerm] = 1;
        visit++;
        int found = 0;
        for (int first = 0; first < squaredRadii.Length && squaredRadii[first] < squaredDistance; first += width)
        {
            Vector<double> slacks = default;
            for (int term = 0; term < offset.Length; term++)
            {
                slacks += offset[term] * new Vector<double>(table, first * offset.Length + term * width);
            }

            if (!Vector.LessThanAny(slacks, Vector<double>.Zero))
            {
                continue;
            }

            // Which conditions fail is as good as random, so they are listed without a branch.
            for (int lane = 0; lane < Math.Min(width, periods.Length - first); lane++)
            {
                int t = departed[found] = periods[first + lane];
                int isNew = Unsafe.BitCast<bool, byte>(slacks[lane] < 0 & counts[t] > 0 & lastSeen[t] != visit);
                lastSeen[t] += isNew * (visit - lastSeen[t]);
                found += isNew;
            }
        }

        return departed.AsSpan(0, found);
    }

    private static double Form(double[] matrix, double[] vector)
    {
        double sum = 0;
        for (int term = 0; term < vector.Length; term++)
        {
            sum += vector[term] * Simd.Dot(vector, matrix.AsSpan(term * vector.Length));
        }

        return sum;
    }

    /// <summary>The loss's curvature, made positive in every direction. The weight of risk never changes, so it has none.</summary>
    private static double[] Metric(LocalQuadratic total)
    {
        int terms = total.Slope.Length;
        double[] metric = [.. total.Curvature];
        for (int term = 0; term < terms; term++)
        {
            metric[term * terms + Objective.RiskTerm] = metric[Objective.RiskTerm * terms + term] = 0;
            metric[term * (terms + 1)] = metric[term * (terms + 1)] * (1 + Tolerance.Input) + Tolerance.Rounding;
        }

        return metric;
    }

    /// <summary>With 0 in the place of risk.</summary>
    private static double[] Inverse(double[] metric, int terms)
    {
        NormalEquations equations = new NormalEquations(terms).Factor(metric);
        var inverse = new double[terms * terms];
        for (int term = 0; term < terms; term++)
        {
            inverse[term * (terms + 1)] = term == Objective.RiskTerm ? 0 : 1;
            equations.SolveInPlace(inverse.AsSpan(term * terms));
        }

        return inverse;
    }

    private static double SquaredRadius(double[] row, double[] inverse)
    {
        double slack = row[Objective.RiskTerm];
        return slack > 0 && Form(inverse, row) is double spread and >= 0 ? 0.99 * slack * slack / Math.Max(Tolerance.Underflow, spread) : 0;
    }

    private double[] Read(CriticalRegion region, int condition, double[] row)
    {
        for (int term = 0; term < row.Length; term++)
        {
            row[term] = region.Slacks(term)[condition];
        }

        row[Objective.RiskTerm] = Simd.Dot(centre, row);
        return row;
    }
}
