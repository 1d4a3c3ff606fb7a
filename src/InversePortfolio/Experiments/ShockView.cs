namespace InversePortfolio;

/// <summary>
/// Hides a volatility shock from an estimator, or tells it of a cost shock. Either is a change of scale in the markets that it is shown:
/// a covariance times k is the same to an investor as rho times k, and tau times k the same as every other term over k.
/// </summary>
internal sealed class ShockView
{
    private readonly Shock? shock;
    private readonly bool hidesVolatility, revealsCost;

    public ShockView(Shock? shock, ShocksSeen seen, PortfolioModel model)
    {
        this.shock = shock;
        hidesVolatility = seen is ShocksSeen.Neither && shock?.Name == Shock.Volatility().Name;
        revealsCost = seen is ShocksSeen.Both && shock?.Name == Shock.Cost().Name;
        if ((hidesVolatility || revealsCost) && model != new MeanVarianceModel())
        {
            throw new InputException("Only the plain mean-variance model can have a shock hidden or revealed. Use ShocksSeen.Volatility.");
        }
    }

    private double Factor => 1 + shock!.Size;

    /// <summary>The same decisions, in the markets that the estimator takes them to have been made in.</summary>
    public History Shown(History history) => hidesVolatility || revealsCost
        ? history.With([.. history.Decisions.Select((decision, t) => t < shock!.Start ? decision : Shown(decision))])
        : history;

    /// <summary>The preferences that choose, in the true markets, what these estimates choose in the markets shown.</summary>
    public PreferencePath InTrueMarkets(PreferencePath estimates)
    {
        if (hidesVolatility)
        {
            return new(estimates.Select((estimate, t) =>
                t < shock!.Start ? estimate : estimate with { RiskAversion = estimate.RiskAversion / Factor }));
        }

        return revealsCost ? shock!.Apply(estimates) : estimates;
    }

    private Decision Shown(Decision decision)
    {
        Market market = decision.Market;
        double[]? Rescaled(IReadOnlyList<double>? values) => values?.Select(value => revealsCost ? value / Factor : value).ToArray();
        var shown = new Market(Rescaled(market.Mean)!, market.Covariance.Scale(1 / Factor), Rescaled(market.Scores));
        return decision.WithMarket(shown);
    }
}
