namespace InversePortfolio;

/// <summary>Decides when an active-set solve should stop changing one asset at a time, and then guesses all the weights at once.</summary>
internal sealed class BlockStart
{
    // With more factors than this, one pivot costs nearly as much as a step of the guess.
    private const int FewFactors = 16;

    // Below this many assets, pivots are always the faster way.
    private const int FewestAssets = 100;

    private readonly Covariance covariance;
    private readonly FactorStart? factorStart;
    private readonly bool hasManyFactors;

    public BlockStart(Covariance covariance, double typicalVariance)
    {
        this.covariance = covariance;
        if (covariance is FactorCovariance factors && WoodburyFreeSystem.Suits(factors, typicalVariance))
        {
            var capacitance = new Capacitance(factors);
            FreeSystem = new WoodburyFreeSystem(factors, capacitance);
            factorStart = new FactorStart(factors, capacitance);
            hasManyFactors = factors.Loadings.Length > FewFactors;
        }
        else
        {
            FreeSystem = new CholeskyFreeSystem(covariance);
        }
    }

    /// <summary>The system for the free assets, which shares its factorisation with the guess.</summary>
    public FreeSystem FreeSystem { get; }

    /// <summary>Whether a guess should replace further pivots. A dense problem in which few assets are free ends sooner without.</summary>
    public bool IsDue(int pivots, int freeAssets) => factorStart is not null
        ? pivots >= (hasManyFactors ? 2 : 40)
        : pivots >= (freeAssets >= FewestAssets ? 12 : 48) && freeAssets >= 22 && covariance is DenseCovariance { Size: >= FewestAssets };

    /// <summary>Improves the weights that a cold solve starts from, where that is cheap whatever the answer.</summary>
    public void GuessCold(AssetCost[] costs, double budget, double[] weights)
    {
        if (factorStart is not null)
        {
            Guess(costs, budget, weights);
        }
    }

    public void Guess(AssetCost[] costs, double budget, double[] weights)
    {
        if (factorStart is null)
        {
            DenseStart.Guess((DenseCovariance)covariance, costs, budget, weights);
        }
        else if (hasManyFactors)
        {
            factorStart.GuessFrom(costs, budget, weights);
        }
        else
        {
            factorStart.Guess(costs, budget, weights);
        }

        // A guess that overflowed is no guess.
        for (int asset = 0; asset < weights.Length; asset++)
        {
            weights[asset] = double.IsFinite(weights[asset]) ? weights[asset] : costs[asset].Previous;
        }
    }
}
