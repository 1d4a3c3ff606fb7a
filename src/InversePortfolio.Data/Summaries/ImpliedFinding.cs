namespace InversePortfolio.Data;

/// <summary>The risk aversion that the user's forecasts imply for the policy portfolio, over the decisions.</summary>
/// <param name="Last">At the last date; in a panel, the median investor's.</param>
/// <param name="Median">Over all decisions.</param>
/// <param name="Least">Over all decisions.</param>
/// <param name="Greatest">Over all decisions.</param>
/// <param name="Basis">Which portfolio and riskless return it rests on, in words.</param>
internal sealed record ImpliedFinding(double Last, double Median, double Least, double Greatest, string Basis)
{
    /// <summary>Null if no decision's portfolio has both risk and forecasts.</summary>
    public static ImpliedFinding? Of(History history, double? risklessReturn)
    {
        (Decision Decision, double Value)[] known = history.HasForecasts
            ? [.. history.Decisions.Zip(ImpliedRiskAversion.Over(history, risklessReturn)).Where(pair => double.IsFinite(pair.Second))]
            : [];
        if (known.Length == 0)
        {
            return null;
        }

        Decision last = known[^1].Decision;
        string riskless = risklessReturn is double given ? $"a riskless return of {Guard.Show(given)}"
            : ImpliedRiskAversion.Cash(last.Market) is int cash
                ? $"the forecast for {Phrase.Quote(history.Assets[last.Universe[cash]])} as riskless"
            : "the forecasts as excess returns, since no asset is cash (--riskless-return says otherwise)";
        double[] values = Array.ConvertAll(known, pair => pair.Value);
        return new(
            Data.Median.Of(known.Where(pair => pair.Decision.Date == last.Date).Select(pair => pair.Value)),
            Data.Median.Of(values),
            values.Min(),
            values.Max(),
            $"the {(history.HasBenchmark ? "benchmark" : "portfolio held")}, taking {riskless}");
    }

    public override string ToString() =>
        $"Implied risk aversion, the forecast excess return over the variance of {Basis}: {Guard.Show(Last)} at the last date, " +
        $"and from {Guard.Show(Least)} to {Guard.Show(Greatest)} over all.";
}
