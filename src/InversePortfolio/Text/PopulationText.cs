using System.Globalization;

namespace InversePortfolio;

/// <summary>A population in words.</summary>
internal static class PopulationText
{
    // On the scale of BIC, a difference below this is not strong evidence (Kass and Raftery, 1995).
    private const double Close = 6;

    private const string Biernacki =
        "Biernacki, Celeux and Govaert (2000), Assessing a mixture model for clustering with the integrated completed likelihood, " +
        "IEEE Transactions on Pattern Analysis and Machine Intelligence 22";

    public static string Of(PanelSpread spread, int investors, bool hasCovariates)
    {
        string who = spread.Investors < investors
            ? $"the {spread.Investors} of {investors} investors who identify it"
            : $"{investors} investors";
        string where = hasCovariates ? " where the covariates are 0" : "";
        return $"Across {who}, their own {spread.Name} has the mean {Range(spread.Mean, spread.Lower, spread.Upper)} and, net of " +
            "sampling error, the standard deviation " +
            $"{Range(spread.StandardDeviation, spread.StandardDeviationLower, spread.StandardDeviationUpper)}." +
            (double.IsNaN(spread.Pooled) ? "" : $" Pooled, it is {Guard.Show(spread.Pooled)}{where}.");
    }

    public static string Of(PreferenceType type) =>
        $"Type {type.Name} is {Percent(type.Share.Estimate.GetValueOrDefault())} of the investors" +
        (type.Share.Length > 0 ? $" ({Percent(type.Share.Lower)} to {Percent(type.Share.Upper)}), with " : ", with ") +
        $"{MethodText.List([.. type.Parameters.Select(one => $"{one.Name} {(one.Estimate is null ? "not identified" : one.Brief)}")])}.";

    public static string Verdict(Population population)
    {
        int count = population.Types.Count;
        KeyValuePair<int, double>[] others = [.. population.Icl.Where(other => other.Key != count).OrderBy(other => other.Value)];
        double lead = others is [] ? double.PositiveInfinity : others[0].Value - population.Icl[count];
        string caveat = count == 1 ? ", within which they may still differ" : "";
        string found = !population.IsChosen ? $"As asked, the {population.Investors.Count} investors are taken as {Types(count)}."
            : $"The {population.Investors.Count} investors are best described as {Types(count)}{caveat}.";
        string rival = lead < 0 ? $" The data favour {Types(others[0].Key)}."
            : lead < Close ? $" The evidence against {Types(others[0].Key)} is weak."
            : "";
        double chance = population.Investors.Values.Average(one => one.TypeProbability);
        string placed = count == 1 ? "" : $" On average, an investor's likeliest type has a chance of {Percent(chance)}.";
        return found + rival + placed;
    }

    public static string Method(Population population)
    {
        OwnEstimates own = population.Panel.Own;
        KeyValuePair<string, int>[] used = [.. own.Fits.CountBy(fit => fit.Options.Estimator.Name)];
        string[] estimators = Array.ConvertAll(used, one => used.Length > 1 ? $"{one.Key} for {one.Value}" : one.Key);
        string[] names = [.. population.Data.Columns.Select(column => (column.IsLog ? "log " : "") + column.Quantity.Name)];
        string[] traits = [.. population.Traits.Select(trait => trait.Covariate.Name.Split(':', 2)[1]).Distinct()];
        string?[] sentences =
        [
            $"Each of {own.Fits.Length} investors was fitted alone, by {MethodText.List(estimators)}.",
            population.Panel.HoldsTau ? "The pooled fit shows no trading cost, so tau was held at 0." : null,
            $"A mixture of normal types was fitted by EM to the estimates of {MethodText.List(names)} that each identifies, with each " +
                "investor's sampling covariance added to the type's (Bovy, Hogg and Roweis, 2011).",
            traits is [] ? null : $"On those scales the types' means are linear in {MethodText.List(traits)}, and are given at 0.",
            population.IsChosen
                ? "The number of types was chosen by ICL, which is BIC with a charge for overlap (Biernacki, Celeux and Govaert, 2000), " +
                    $"each having at least {MixtureSearch.FewestMembers} investors and {Percent(MixtureSearch.LeastShare)} of all."
                : "The number of types was given.",
            population.Types.Count == 1 ? null
                : $"By ICL, the types {(population.Mixture.IsShared ? "share one covariance" : "each have their own covariance")}.",
            "The 95% intervals take the number of types as known. They allow for the choice of investors, for doubt about who belongs, " +
                "and for errors that investors share at a date. Shrunk estimates are posterior means.",
            "References: Bovy, Hogg and Roweis (2011), Extreme deconvolution, Annals of Applied Statistics 5" +
                (population.IsChosen ? $"; {Biernacki}." : "."),
        ];
        return string.Join(' ', sentences.OfType<string>());
    }

    private static string Types(int count) => count == 1 ? "one type" : $"{count} types";

    private static string Percent(double share) => share.ToString("0%", CultureInfo.InvariantCulture);

    private static string Range(double value, double lower, double upper) =>
        $"{Guard.Show(value)} ({Guard.Show(lower)} to {Guard.Show(upper)})";
}
