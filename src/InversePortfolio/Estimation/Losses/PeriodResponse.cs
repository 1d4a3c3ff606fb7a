namespace InversePortfolio;

/// <summary>One period's optimum as a function of the term weights, with the regions met so far kept, most recently used first.</summary>
internal sealed class PeriodResponse(Objective objective, Period period, int periods)
{
    private const int BytesPerPeriod = 1 << 18;
    private const int BytesInAll = 1 << 26;

    private PeriodSolver? solver;
    private Entry[] entries = [];
    private int count;

    /// <summary>The region that holds at given term weights where the last one returned does not.</summary>
    public Entry Next(ReadOnlySpan<double> termWeights)
    {
        int position = 1;
        while (position < count && !entries[position].Region.Contains(termWeights))
        {
            position++;
        }

        if (position >= count)
        {
            position = Solve(termWeights);
        }

        Entry found = entries[position];
        for (; position > 0; position--)
        {
            entries[position] = entries[position - 1];
        }

        return entries[0] = found;
    }

    /// <summary>Solves into a new entry, or over the least recently used one, and returns its position.</summary>
    private int Solve(ReadOnlySpan<double> termWeights)
    {
        if (solver is null || solver.TrySolve(termWeights) == SolveStatus.Failed)
        {
            // What a failed solve leaves behind is no start for another.
            solver = null;
            PeriodSolver fresh = objective.CreateSolver(period);
            fresh.Solve(termWeights);
            solver = fresh;
        }

        if (entries.Length == 0)
        {
            long bytes = (long)sizeof(double) * termWeights.Length * (period.Size + solver.MostConditions + termWeights.Length);
            int useful = solver.MostConditions == 0 ? 1 : objective.Method.HasSlopes ? 12 : 128;
            entries = new Entry[Math.Clamp(Math.Min(BytesPerPeriod, BytesInAll / periods) / bytes, 1, useful)];
        }

        if (count < entries.Length)
        {
            entries[count++] =
                new Entry(new CriticalRegion(termWeights.Length, period.Size, solver.MostConditions), termWeights.Length, period.Size);
        }

        Entry entry = entries[count - 1];
        solver.Describe(termWeights, entry.Region);
        entry.Version = 0;
        return count - 1;
    }

    /// <summary>A region, and what <see cref="DistanceLoss"/> has computed from it.</summary>
    internal sealed class Entry(CriticalRegion region, int terms, int assets)
    {
        public CriticalRegion Region { get; } = region;

        /// <summary>Inner products of the region's slopes, with the residual in place of the constant.</summary>
        public double[] Products { get; } = new double[terms * terms];

        /// <summary>The region's weights at the loss's centre.</summary>
        public double[] AtCentre { get; } = new double[assets];

        /// <summary>Which observations and centre the products belong to; 0 for none.</summary>
        public int Version { get; set; }
    }
}
