namespace InversePortfolio;

/// <summary>
/// What indirect inference searches over: the coordinates of the preferences, and then the parameters of the noise. Each is measured
/// from its start in units of its first spread, which points the way of its sign, so that no unit or sign can steer the search.
/// </summary>
internal sealed class Unknowns
{
    // Keeps a preference that changes nothing from making the system singular. It is 30 first spreads wide.
    private const double Vague = 1e-3;

    private readonly Coordinates space;
    private readonly NoiseModel silence;
    private readonly Unknown[] all;

    /// <param name="leastSquares">Where the search starts.</param>
    /// <param name="rehearsal">The space and the scales.</param>
    /// <param name="departures">Those to fit as well.</param>
    public Unknowns(SearchResult leastSquares, Rehearsal rehearsal, Departure[] departures)
    {
        Departures = departures;
        space = rehearsal.Space;
        Scales scales = rehearsal.Scales;
        silence = new(scales.Weight, scales.Variance, leastSquares.Problem.History.Resolution);

        // The priors only keep a shape defined while its size is 0.
        all =
        [
            .. Preferences(leastSquares),
            new(scales.BeliefError, scales.BeliefError / 2, 0, double.PositiveInfinity),
            new(0.3, 0.3, 0, 1, Prior: 1),
            new(0, 0.3, -0.5, 0.97, Prior: 1),
            new(0, 0.1, -0.05, 0.5, Prior: 1 / 3.0),
            new(0, scales.WeightError, 0, 1),
            new(0.3, 0.3, 0, 1, Prior: 1),
            .. departures.Select(departure => Hypothesis.SizesOf(departure, scales))
                .Select(sizes => new Unknown(sizes.Clear / 2, sizes.Clear / 2, 0, sizes.Greatest)),
        ];
        Lower = Array.ConvertAll(all, one => Math.Min(one.InUnits(one.Least), one.InUnits(one.Greatest)));
        Upper = Array.ConvertAll(all, one => Math.Max(one.InUnits(one.Least), one.InUnits(one.Greatest)));
        Precision = Array.ConvertAll(all, one => one.Prior is double width ? Math.Pow(one.Spread / width, 2) : Vague);
    }

    public Departure[] Departures { get; }

    public int Count => all.Length;

    public double[] Lower { get; }

    public double[] Upper { get; }

    /// <summary>Of each one's prior, which is centred on its start.</summary>
    public double[] Precision { get; }

    /// <summary>The position of the persistence of errors in beliefs.</summary>
    public int Persistence => space.Size + 2;

    /// <summary>The position of the size of errors in weights.</summary>
    public int WeightErrors => space.Size + 4;

    /// <summary>What one unit of an unknown is in its own terms.</summary>
    public double Unit(int unknown) => all[unknown].Spread;

    public Hypothesis At(double[] point)
    {
        double[] values = [.. all.Zip(point, (one, units) => one.At(units))];
        double[] noise = values[space.Size..];
        var usual = new Hypothesis(space.SolverWeights(values.AsSpan(0, space.Size)), silence with
        {
            BeliefErrors = noise[0],
            Shaped = noise[1],
            Persistence = noise[2],
            Tail = noise[3],
            WeightErrors = noise[4],
            Reported = noise[5],
        });
        return Departures.Zip(noise[6..]).Aggregate(usual, (wider, departure) => wider.With(departure.First, departure.Second));
    }

    /// <summary>A first spread is a share of the start, and of the change that would move the weights as far as the residuals do.</summary>
    private IEnumerable<Unknown> Preferences(SearchResult leastSquares)
    {
        double[] start = space.Locate(leastSquares.TermWeights);
        double[] typical = space.Locate(new TypicalInvestor(leastSquares.Problem, leastSquares.Problem.EveryPeriod()).TermWeights);
        var curvature = new double[space.Size * space.Size];
        space.Project(leastSquares.SolutionAtEstimate.Total, new double[space.Size], curvature);
        return start.Select((value, i) =>
        {
            double noticeable = Math.Min(Math.Sqrt(leastSquares.Loss / curvature[i * (space.Size + 1)]), Math.Abs(typical[i]));
            double share = space.ParameterOf(i).Term is AbsoluteTerm ? 0.3 : 0.1;
            double spread = Math.Min(share * Math.Abs(value) + 0.1 * noticeable, (space.Upper[i] - space.Lower[i]) / 10);
            return new Unknown(value, value < 0 ? -spread : spread, space.Lower[i], space.Upper[i]);
        });
    }

    private sealed record Unknown(double Start, double Spread, double Least, double Greatest, double? Prior = null)
    {
        public double InUnits(double value) => (value - Start) / Spread;

        /// <summary>A point that is on a bound but for rounding is exactly on it.</summary>
        public double At(double units) =>
            Math.Abs(units - InUnits(Least)) < Tolerance.Rounding ? Least : Math.Clamp(Start + units * Spread, Least, Greatest);
    }
}
