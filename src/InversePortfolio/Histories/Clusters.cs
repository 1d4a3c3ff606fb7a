namespace InversePortfolio;

/// <summary>
/// Decisions grouped into the units that are resampled and held out together. A lone investor's decisions are a cluster each.
/// Investors share the returns of a date, so in a panel a cluster is a date, or neighbouring dates on which no investor decides twice.
/// </summary>
internal sealed class Clusters
{
    private readonly int[] clusterOf;
    private readonly int[] predecessors;
    private readonly List<int> starts = [];

    public Clusters(IReadOnlyList<Decision> decisions)
    {
        clusterOf = new int[decisions.Count];
        predecessors = new int[decisions.Count];
        Dictionary<string, int> latest = [];
        for (int t = 0; t < decisions.Count; t++)
        {
            string investor = decisions[t].Investor ?? "";
            predecessors[t] = latest.GetValueOrDefault(investor, -1);
            latest[investor] = t;
        }

        for (int first = 0, end; first < decisions.Count; first = end)
        {
            end = EndOfDate(decisions, first);
            if (first == 0 || predecessors.AsSpan(first..end).ContainsAnyInRange(starts[^1], int.MaxValue))
            {
                starts.Add(first);
            }

            clusterOf.AsSpan(first..end).Fill(starts.Count - 1);
        }
    }

    public int Count => starts.Count;

    public bool IsPanel => Count < clusterOf.Length;

    public int Of(int decision) => clusterOf[decision];

    /// <summary>The first decision of a cluster; for the cluster after the last, the number of decisions.</summary>
    public int Start(int cluster) => cluster < Count ? starts[cluster] : clusterOf.Length;

    public IEnumerable<int> Decisions(int cluster) => Enumerable.Range(Start(cluster), Start(cluster + 1) - Start(cluster));

    /// <summary>The same investor's decision before this one, if there is one.</summary>
    public int? Predecessor(int decision) => predecessors[decision] >= 0 ? predecessors[decision] : null;

    /// <summary>A count for each decision: 1 in the clusters before <paramref name="cluster"/>, and 0 from there on.</summary>
    public double[] CountsBefore(int cluster) => Array.ConvertAll(clusterOf, own => own < cluster ? 1.0 : 0);

    private static int EndOfDate(IReadOnlyList<Decision> decisions, int first)
    {
        Decision opening = decisions[first];
        int end = first + 1;
        while (opening is { Investor: not null, Date: not null } && end < decisions.Count && decisions[end].Date == opening.Date)
        {
            end++;
        }

        return end;
    }
}
