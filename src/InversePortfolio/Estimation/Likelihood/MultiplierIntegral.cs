namespace InversePortfolio;

/// <summary>
/// The chance that errors in beliefs make one portfolio optimal. Given the budget's multiplier each asset stands alone: the multiplier
/// less its error must lie between the marginal costs of a sale and of a purchase. So this is a product, integrated over the multiplier.
/// Costs are in units of the errors' scale.
/// </summary>
internal sealed class MultiplierIntegral
{
    // The integrand is followed until its logarithm has fallen by this much.
    private const double Drop = 8;
    private const int MostNodes = 400;

    // An asset this close to changing its position bends the integrand.
    private const double Near = 2;

    private readonly ErrorLaw law;
    private readonly double reach;
    private readonly double[] sale;
    private readonly double[] purchase;
    private readonly bool[] isFree;
    private readonly bool anyFree;
    private readonly ErrorLaw.Chance[] atNode;

    /// <param name="law">The law of each error.</param>
    /// <param name="sale">Each asset's marginal cost just below its weight, or minus infinity if it cannot be sold.</param>
    /// <param name="purchase">The same just above, or infinity if it cannot be bought.</param>
    /// <param name="isFree">Whether it is on no bound or kink, so that the two are equal and it contributes a density.</param>
    public MultiplierIntegral(ErrorLaw law, double[] sale, double[] purchase, bool[] isFree)
    {
        this.law = law;
        reach = law.Reach;
        this.sale = sale;
        this.purchase = purchase;
        this.isFree = isFree;
        anyFree = isFree.Contains(true);
        atNode = new ErrorLaw.Chance[sale.Length];
        BySale = new double[sale.Length];
        ByPurchase = new double[sale.Length];
        Integrate();
    }

    /// <summary>The logarithm of the integral.</summary>
    public double Log { get; private set; } = double.NegativeInfinity;

    /// <summary>Its slope in each asset's cost of a sale.</summary>
    public double[] BySale { get; }

    /// <summary>Its slope in each asset's cost of a purchase.</summary>
    public double[] ByPurchase { get; }

    /// <summary>Its slope in the law's tail.</summary>
    public double ByTail { get; private set; }

    /// <summary>The trapezoid rule, which on a smooth bell is good to three digits with nodes 1.5 standard deviations apart.</summary>
    private void Integrate()
    {
        (double centre, double spacing) = Locate();
        double highest = double.NegativeInfinity;
        for (int direction = 1; direction >= -1; direction -= 2)
        {
            for (int node = direction > 0 ? 0 : 1; node < MostNodes; node++)
            {
                double log = Integrand(centre + direction * node * spacing);
                highest = Math.Max(highest, log);
                if (!(log > highest - Drop))
                {
                    break;
                }

                Add(log + Math.Log(spacing));
            }
        }
    }

    /// <summary>Newton steps towards the peak. Each asset near its limit adds about 1 to the curvature, at most.</summary>
    private (double Centre, double Spacing) Locate()
    {
        double centre = anyFree ? purchase.Where((_, asset) => isFree[asset]).Average() : purchase.Min();
        for (int attempt = 0; ; attempt++)
        {
            Integrand(centre);
            double slope = 0;
            double curvature = 2;
            for (int asset = 0; asset < atNode.Length; asset++)
            {
                slope += atNode[asset].ByLower + atNode[asset].ByUpper;
                curvature += centre > purchase[asset] - Near || centre < sale[asset] + Near ? 1 : 0;
            }

            double spacing = 1.5 / Math.Sqrt(curvature * (1 + law.Tail));
            centre += slope / curvature;
            if (!(Math.Abs(slope / curvature) > 2 * spacing) || attempt == 30)
            {
                return (centre, spacing);
            }
        }
    }

    /// <summary>Returns its logarithm, and leaves each asset's slopes in <see cref="atNode"/>.</summary>
    private double Integrand(double multiplier)
    {
        double log = 0;
        for (int asset = 0; asset < atNode.Length; asset++)
        {
            double least = multiplier - purchase[asset];
            double most = multiplier - sale[asset];
            atNode[asset] = isFree[asset] ? law.Density(least) : least < -reach && most > reach ? default : law.Between(least, most);
            log += atNode[asset].Log;
        }

        return anyFree ? log : log + AddHazards(multiplier);
    }

    /// <summary>
    /// With no free asset many multipliers would do. The cheapest purchase is taken as the one, so each asset in turn has a density in
    /// place of its probability.
    /// </summary>
    private double AddHazards(double multiplier)
    {
        double hazards = atNode.Sum(chance => -chance.ByLower);
        for (int asset = 0; asset < atNode.Length; asset++)
        {
            ErrorLaw.Chance chance = atNode[asset];
            if (chance.ByLower < 0)
            {
                double share = -chance.ByLower / hazards;
                ErrorLaw.Chance density = law.Density(multiplier - purchase[asset]);
                atNode[asset] = new(
                    chance.Log,
                    double.Lerp(chance.ByLower, density.ByLower, share),
                    (1 - share) * chance.ByUpper,
                    double.Lerp(chance.ByTail, density.ByTail, share));
            }
        }

        return Math.Log(hazards);
    }

    /// <summary>The slopes of the logarithm are running means of the nodes' own.</summary>
    private void Add(double log)
    {
        Log = Math.Max(Log, log) + Math.Log(1 + Math.Exp(-Math.Abs(Log - log)));
        double share = Math.Exp(log - Log);
        double byTail = 0;
        for (int asset = 0; asset < atNode.Length; asset++)
        {
            ByPurchase[asset] += share * (-atNode[asset].ByLower - ByPurchase[asset]);
            BySale[asset] += share * (-atNode[asset].ByUpper - BySale[asset]);
            byTail += atNode[asset].ByTail;
        }

        ByTail += share * (byTail - ByTail);
    }
}
