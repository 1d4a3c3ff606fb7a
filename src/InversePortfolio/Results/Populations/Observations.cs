using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>The data of the second stage: a vector of estimates for each investor, with its sampling covariance.</summary>
internal sealed record Observations
{
    // In units of a column's variance: the error of a value that an investor does not identify, and the least error of one they do.
    private const double Unknown = 1e8;
    private const double Least = 1e-6;

    private readonly int[][] dates;

    public Observations(Column[] columns, Trait[] traits, int[][] dates)
    {
        Columns = columns;
        this.dates = dates;
        Slopes = [..
            from trait in traits
            from column in columns.Index()
            where trait.Moves(column.Item.Quantity)
            select (column.Index, trait.Values)];
        Values = [.. dates.Select((_, i) => Array.ConvertAll(columns, column => column.Own[i]?.Value ?? column.Median))];
        Errors = [.. dates.Select((_, i) => columns.SelectMany(_ => columns, (row, column) => (row.Own[i], column.Own[i]) switch
        {
            (var own, _) when row == column => own?.Variance + Least * row.Scale ?? Unknown * row.Scale,
            ({ } first, { } second) => Simd.Dot(first.Loadings, second.Loadings),
            _ => 0,
        }).ToArray())];
    }

    public Column[] Columns { get; }

    /// <summary>Each column that a trait moves, with the trait's values.</summary>
    public (int Column, double[] Trait)[] Slopes { get; }

    public double[][] Values { get; }

    /// <summary>Each investor's covariance, by rows.</summary>
    public double[][] Errors { get; init; }

    public int Size => Columns.Length;

    public int Count => Values.Length;

    /// <summary>The number of investors who identify anything.</summary>
    public int Informative => Enumerable.Range(0, Count).Count(i => Columns.Any(column => column.Own[i] is not null));

    /// <summary>What errors that investors share at a date add to the variance of a weighted mean, widened for being an estimate.</summary>
    public double SharedVariance(int column, double[] weights)
    {
        (int Date, double Effect)[] parts = [.. Columns[column].Own.SelectMany((own, i) =>
            dates[i].Zip(own?.Effects ?? [], (date, effect) => (date, weights[i] * effect)))];
        double[] byDate = [.. parts.AggregateBy(part => part.Date, 0.0, (sum, part) => sum + part.Effect).Select(date => date.Value)];
        double freedom = Math.Max(1, byDate.Length - 1);
        double excess = Simd.Dot(byDate, byDate) - parts.Sum(part => part.Effect * part.Effect);
        return Math.Max(0, excess) * byDate.Length / freedom * Sandwich.Widening(freedom);
    }

    /// <summary>One quantity, which is null for an investor who does not identify it.</summary>
    internal sealed class Column(Quantity quantity, bool isLog, OwnValue?[] own)
    {
        public Quantity Quantity => quantity;

        public bool IsLog => isLog;

        public OwnValue?[] Own { get; } = own;

        public double Median { get; } = own.OfType<OwnValue>().Select(one => one.Value).Median();

        public double UsualVariance { get; } = own.OfType<OwnValue>().Select(one => one.Variance).Median();

        /// <summary>A variance of the size of the column's own, so that no unit matters. A few wild estimates do not count.</summary>
        public double Scale => field > 0 ? field : field = Tolerance.Underflow + UsualVariance
            + Own.OfType<OwnValue>().Select(one => Math.Pow(one.Value - Median, 2)).Quantile(0.9);

        /// <summary>A value of the column, in the quantity's own unit and range.</summary>
        public double Natural(double value) => Math.Clamp(isLog ? Math.Exp(value) : value, quantity.Least, quantity.Greatest);
    }
}
