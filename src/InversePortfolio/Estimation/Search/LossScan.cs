namespace InversePortfolio;

/// <summary>
/// Looks for a lower minimum where a profile would: it holds each of rho, tau and eta at a ladder of values, refits the rest, and
/// descends freely from every dip. A loss that moves in steps is also searched by a population.
/// </summary>
/// <param name="problem">The problem.</param>
/// <param name="loss">Its loss.</param>
/// <param name="counts">How often each period counts.</param>
/// <param name="descend">A free descent from given term weights.</param>
internal sealed class LossScan(InverseProblem problem, LossFunction loss, double[] counts, Func<double[], LocalMinimum> descend)
{
    private const int MostPasses = 3;
    private const double RealGain = 1e-4;

    private static readonly double[] Rungs = [1.12, 1.25, 1.5, 1.8, 2.3, 3, 4.5, 8, 20];

    private readonly TypicalInvestor typical = new(problem, counts);

    public LocalMinimum Improve(LocalMinimum best)
    {
        for (int pass = 0; pass < MostPasses; pass++)
        {
            LocalMinimum before = best;
            foreach (Quantity quantity in Scanned())
            {
                best = Scan(quantity, best, upwards: true);
                best = Scan(quantity, best, upwards: false);
            }

            best = problem.HasSlopes ? best : Evolve(best, pass);
            if (best == before)
            {
                break;
            }
        }

        return best;
    }

    private static LocalMinimum Better(LocalMinimum best, LocalMinimum other) => other.Loss < best.Loss * (1 - RealGain) ? other : best;

    /// <summary>
    /// A tracker's levels may be infinite, so their ratios are scanned instead. A pattern search is slow, so only rho is.
    /// </summary>
    private IEnumerable<Quantity> Scanned() => (problem.IsTracker ? [problem.Rho, .. problem.Ratios] : problem.Parameters)
        .Where(quantity => quantity.Parameter.IsBase && !quantity.IsShare && !problem.Restrictions.Determines(quantity))
        .Take(problem.HasSlopes ? 3 : 1);

    private LocalMinimum Scan(Quantity quantity, LocalMinimum best, bool upwards)
    {
        double size = typical.Size(quantity);
        double value = quantity.Value(best.TermWeights);
        double centre = double.IsFinite(value) ? Math.Clamp(value, size / 20, size * 20) : size * 20;
        List<LocalMinimum> ladder = [best];
        foreach (double rung in Rungs)
        {
            ladder.Add(Hold(quantity, upwards ? centre * rung : centre / rung, ladder[^1].TermWeights));
            if (ladder[^1].Loss > 2 * best.Loss)
            {
                break;
            }
        }

        for (int rung = 1; rung < ladder.Count; rung++)
        {
            bool isDip = ladder[rung].Loss < ladder[rung - 1].Loss * (1 - RealGain)
                && (rung + 1 == ladder.Count || ladder[rung].Loss <= ladder[rung + 1].Loss);
            best = isDip || ladder[rung].Loss < best.Loss ? Better(best, descend(ladder[rung].TermWeights)) : best;
        }

        return best;
    }

    /// <summary>Far and wide, to find the valley, and then close by.</summary>
    private LocalMinimum Evolve(LocalMinimum best, int pass)
    {
        var search = new PopulationSearch(problem, loss, counts, typical);
        best = Better(best, search.Around(best, spread: 1.2, seed: 2 * pass));
        return Better(best, search.Around(best, spread: 0.25, seed: 2 * pass + 1));
    }

    private LocalMinimum Hold(Quantity quantity, double value, double[] from)
    {
        LocalSearch search = LocalSearch.OfLoss(loss, problem, problem.Restrictions.And(quantity, value));
        LocalMinimum From(double[] start) => new(search.Minimise(start, counts, 1e-4), search.AtMinimum.Value);
        LocalMinimum alone = From(quantity.Moved(from, value));
        return quantity.Top(from) > 0 ? Better(alone, From(quantity.Rescaled(from, value))) : alone;
    }
}
