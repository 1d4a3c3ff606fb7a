using MathNet.Numerics;
using MathNet.Numerics.Distributions;
using MathNet.Numerics.LinearAlgebra;
using MathNet.Numerics.Statistics;

namespace InversePortfolio;

/// <summary>
/// Indirect inference (Gouriéroux, Monfort and Renault, 1993): the preferences and noise under which simulated histories match the
/// observed one. The simulations also give the estimate's sampling law, and a test of the model of noise.
/// </summary>
internal sealed class IndirectFit
{
    /// <summary>The p-value below which the data reject the model of noise.</summary>
    public const double Rejection = 0.01;

    private const int Independent = CloudSearch.FinePaths / 2;
    private const int ProbePaths = 32;
    private const int MostAttempts = 3;

    // Errors in beliefs that are more persistent than this are private views by another name.
    private const double Lasting = 0.85;

    private readonly Rehearsal rehearsal;
    private readonly Unknowns unknowns;

    // Each path's error in the unknowns, had it been the data: a linearised parametric bootstrap.
    private readonly double[][] errors;
    private readonly Sandwich? panel;

    private IndirectFit(Rehearsal rehearsal, Unknowns unknowns, IWorkProgress? progress)
    {
        this.rehearsal = rehearsal;
        this.unknowns = unknowns;
        var search = new CloudSearch(rehearsal, unknowns, progress);
        Round round = search.Round;
        Matrix<double> covariance = search.Precision.Inverse();
        double[] ErrorOf(double[] gap) => [.. covariance * round.Score(gap)];
        errors = Array.ConvertAll(round.Surprises, ErrorOf);
        Hypothesis = unknowns.At(search.Centre);
        HasConverged = search.HasConverged;
        PValue = PValueOf(round.Distance(round.Gap, ErrorOf(round.Gap)), [.. round.Surprises.Zip(errors, round.Distance)]);
        Suspicions = search.IsHopeless ? [] : Suspect(round, ErrorOf);
        if (rehearsal.Problem.History.Clusters.IsPanel)
        {
            double[][] influences = [.. round.GapsByDecision().Select(ErrorOf)];
            double[] mean = [.. influences[0].Select((_, unknown) => influences.Average(influence => influence[unknown]))];
            panel = new(rehearsal.Problem, Array.ConvertAll(influences, influence => Simd.Difference(influence, mean)));
        }
    }

    /// <summary>The estimate.</summary>
    public Hypothesis Hypothesis { get; }

    public bool HasConverged { get; }

    /// <summary>Of Hansen's J, against its values on the simulated paths.</summary>
    public double PValue { get; }

    public bool IsAccepted => HasConverged && PValue >= Rejection;

    /// <summary>Those that were fitted beside the usual noise.</summary>
    public Departure[] Departures => unknowns.Departures;

    /// <summary>Each that was fitted on clear evidence, with the p-value of its score test.</summary>
    public IEnumerable<(Departure Departure, double PValue)> Shown =>
        Grounds.Append(new(Departure.Views, Hypothesis.Noise.Persistence > Lasting ? EvidenceOfPersistence : 0))
            .Where(one => one.Value >= Clear(one.Key))
            .Select(one => (one.Key, Normal.CDF(0, 1, -one.Value)));

    /// <summary>The score test of each that was not fitted, in standard errors.</summary>
    private Dictionary<Departure, double> Suspicions { get; }

    /// <summary>The score test of each that was, when it was added.</summary>
    private Dictionary<Departure, double> Grounds { get; init; } = [];

    public int Statistics => rehearsal.Statistics;

    /// <summary>The fitted noise, with beliefs in annual expected returns.</summary>
    public NoiseModel Noise => Hypothesis.Noise with
    {
        BeliefErrors = Hypothesis.Noise.BeliefErrors / Math.Max(Hypothesis.TermWeights[Objective.ReturnTerm], Tolerance.Rounding),
    };

    /// <summary>The persistence of errors in beliefs, in standard errors.</summary>
    public double EvidenceOfPersistence => Hypothesis.Noise.Persistence / StandardError(unknowns.Persistence);

    /// <summary>The size of errors in weights, likewise.</summary>
    public double EvidenceOfWeightErrors =>
        Hypothesis.Noise.Fill > 0 ? double.PositiveInfinity : Hypothesis.Noise.WeightErrors / StandardError(unknowns.WeightErrors);

    /// <summary>Whether the errors in beliefs are at least two standard errors in size.</summary>
    public bool HasBeliefErrors => Hypothesis.Noise.BeliefErrors > 2 * StandardError(rehearsal.Space.Size);

    /// <summary>The kinds of noise that are so large.</summary>
    public string Sources => HasBeliefErrors && EvidenceOfWeightErrors <= 2
        ? "beliefs"
        : (HasBeliefErrors ? "beliefs and " : "") + (Hypothesis.Noise switch
        {
            { Fill: > 0 } noise when noise.Fill > noise.WeightErrors / 2 => "clipped execution",
            { Reported: > 0.5 } => "reporting",
            _ => "execution",
        });

    public SamplingLaw Law => new(
        rehearsal.Space,
        Hypothesis.TermWeights,
        [.. Enumerable.Range(0, rehearsal.Space.Size).Select(StandardError)],
        Array.ConvertAll(errors, error => error.Take(rehearsal.Space.Size).Select((units, i) => units * unknowns.Unit(i)).ToArray()));

    /// <summary>
    /// Fits the usual noise, and then adds the likeliest departure for as long as one is clear or the data reject the fit. Filled zeros
    /// are so unlike the usual noise that a search under it gets nowhere.
    /// </summary>
    public static IndirectFit Of(SearchResult leastSquares)
    {
        var rehearsal = new Rehearsal(leastSquares, Independent);
        IndirectFit? best = null;
        for (Dictionary<Departure, double> added = []; ;)
        {
            using IWorkProgress? progress = Work.Begin("Simulating histories", CloudSearch.MostRounds);
            var fit = new IndirectFit(rehearsal, new(leastSquares, rehearsal, [.. added.Keys]), progress) { Grounds = new(added) };
            best = fit.IsAccepted || best is not { IsAccepted: true } ? fit : best;
            (Departure next, double evidence) = fit.Suspicions
                .DefaultIfEmpty(new(Departure.Fill, double.PositiveInfinity)).MaxBy(one => one.Value - Clear(one.Key));
            if ((fit.IsAccepted && evidence < Clear(next)) || added.Count + 1 == MostAttempts || !added.TryAdd(next, evidence))
            {
                return best;
            }
        }
    }

    /// <summary>A history that the fitted investor might have reported. Each number gives another.</summary>
    public History Replay(int number) => rehearsal.Replay(Hypothesis, number);

    /// <summary>
    /// The evidence, in standard errors, at which a departure is fitted: one side of the same 1%. Private views get 5%, since those that
    /// are missed pass wholly for an ESG penalty.
    /// </summary>
    private static double Clear(Departure departure) => Normal.InvCDF(0, 1, departure == Departure.Views ? 0.95 : 1 - Rejection);

    /// <summary>By the scaled chi-square law that has the simulated values' mean and variance.</summary>
    private static double PValueOf(double observed, double[] simulated)
    {
        (double mean, double variance) = simulated.MeanVariance();
        double scale = variance / (2 * mean);
        return scale > 0 ? SpecialFunctions.GammaUpperRegularized(mean / scale / 2, observed / scale / 2) : 0;
    }

    /// <summary>
    /// How far the data lie along each departure's effect, beyond what the unknowns can mimic and in the paths' own spread.
    /// </summary>
    private Dictionary<Departure, double> Suspect(Round round, Func<double[], double[]> errorOf)
    {
        Departure[] absent = [.. Enum.GetValues<Departure>().Except(Departures)];
        Hypothesis[] others = Array.ConvertAll(absent, one => Hypothesis.With(one, Hypothesis.SizesOf(one, rehearsal.Scales).Clear));
        return absent.Zip(round.Shifts(others, ProbePaths)).ToDictionary(pair => pair.First, pair =>
        {
            double[] direction = round.Weighted(round.Left(pair.Second, errorOf(pair.Second)));
            double spread = round.Surprises.Select(surprise => Simd.Dot(direction, surprise)).RootMeanSquare();
            return Simd.Dot(direction, round.Gap) / (spread + Tolerance.Underflow);
        });
    }

    /// <summary>
    /// It allows for the simulated mean, slopes and weights being estimates themselves. Simulated investors are all alike and share
    /// no errors, so in a panel it is at least what the real ones' differences imply.
    /// </summary>
    private double StandardError(int unknown)
    {
        double inflation = 1 + (2 + 2.0 * (Statistics - unknowns.Count) / rehearsal.Blocks) / Independent;
        double simulated = errors.Average(error => error[unknown] * error[unknown]) * inflation * Sandwich.Widening(Independent - 1);
        double[] direction = [.. errors[0].Select((_, i) => i == unknown ? 1.0 : 0)];
        return Math.Abs(unknowns.Unit(unknown)) * Math.Sqrt(Math.Max(simulated, panel?.Variance(direction) ?? 0));
    }
}
