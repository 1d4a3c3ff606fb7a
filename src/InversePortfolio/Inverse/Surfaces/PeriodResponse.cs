namespace InversePortfolio;

/// <summary>One period's optimum as a function of the mix, with the pieces met so far kept, most recently used first.</summary>
internal sealed class PeriodResponse(Objective objective, Period period, int periods)
{
    private const int BytesPerPeriod = 1 << 18;
    private const int BytesInAll = 1 << 26;

    private PeriodSolver? solver;
    private Entry[] entries = [];
    private int count;

    /// <summary>The piece that holds at a mix where the last one returned does not.</summary>
    public Entry Next(ReadOnlySpan<double> mix)
    {
        int position = 1;
        while (position < count && !entries[position].Piece.Contains(mix))
        {
            position++;
        }

        if (position >= count)
        {
            position = Solve(mix);
        }

        Entry found = entries[position];
        for (; position > 0; position--)
        {
            entries[position] = entries[position - 1];
        }

        return entries[0] = found;
    }

    /// <summary>Solves into a new entry, or over the least recently used one, and returns its position.</summary>
    private int Solve(ReadOnlySpan<double> mix)
    {
        if (solver is null || solver.TrySolve(mix) == SolveStatus.Failed)
        {
            // What a failed solve leaves behind is no start for another.
            solver = null;
            PeriodSolver fresh = objective.CreateSolver(period);
            fresh.Solve(mix);
            solver = fresh;
        }

        if (entries.Length == 0)
        {
            long bytes = (long)sizeof(double) * mix.Length * (period.Size + solver.MostConditions + mix.Length);
            int useful = solver.MostConditions == 0 ? 1 : objective.Model.IsContinuous ? 12 : 128;
            entries = new Entry[Math.Clamp(Math.Min(BytesPerPeriod, BytesInAll / periods) / bytes, 1, useful)];
        }

        if (count < entries.Length)
        {
            entries[count++] = new Entry(new AffinePiece(mix.Length, period.Size, solver.MostConditions), mix.Length, period.Size);
        }

        Entry entry = entries[count - 1];
        solver.Describe(mix, entry.Piece);
        entry.Version = 0;
        return count - 1;
    }

    /// <summary>A piece, and what <see cref="DistanceSurface"/> has computed from it.</summary>
    internal sealed class Entry(AffinePiece piece, int terms, int assets)
    {
        public AffinePiece Piece { get; } = piece;

        /// <summary>Inner products of the piece's slopes, with the residual in place of the constant.</summary>
        public double[] Products { get; } = new double[terms * terms];

        /// <summary>The piece's weights at the surface's centre.</summary>
        public double[] AtCentre { get; } = new double[assets];

        /// <summary>Which observations and centre the products belong to; 0 for none.</summary>
        public int Version { get; set; }
    }
}
