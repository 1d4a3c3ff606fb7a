namespace InversePortfolio;

/// <summary>Calls a user's function, so that whatever goes wrong in it names the function and the decision.</summary>
/// <param name="name">As in "term 'mine'".</param>
internal sealed class UserCode(string name)
{
    public T Call<T>(Period period, Func<DecisionContext, T> function)
    {
        try
        {
            return function(period.Context);
        }
        catch (Exception failure) when (failure is not OperationCanceledException)
        {
            string advice = failure is InputException ? "" : " It must give a value at every decision.";
            throw new InputException($"The {name} failed{period.Where}: {failure.Message.TrimEnd('.')}.{advice}", failure);
        }
    }

    /// <summary>A function of a period that gives a finite number for each asset, and is called once for each period.</summary>
    public Func<Period, ReadOnlySpan<double>> PerAsset(
        string what, Func<DecisionContext, IEnumerable<double>> function, bool isSigned = true)
    {
        Func<Period, double[]> compute = period =>
        {
            double[] values = Checked(period, what, Call<double[]>(period, at => [.. function(at)]));
            return isSigned || Array.FindIndex(values, value => value < 0) is not (>= 0 and int asset)
                ? values
                : throw Refuse(period, $"has a negative {what} for {period.Context.Assets[asset]}", "That is not convex: give 0 or more.");
        };
        return period => period.Once(compute);
    }

    public double[] Checked(Period period, string what, double[] values)
    {
        if (values.Length != period.Size)
        {
            throw Refuse(period, $"has a {what} of {values.Length} values for {period.Size} assets", "Give one for each of at.Assets.");
        }

        int bad = Array.FindIndex(values, value => !double.IsFinite(value));
        return bad < 0 ? values : throw Refuse(
            period,
            $"has a {what} of {Guard.Show(values[bad])} for {period.Context.Assets[bad]}",
            "It must be finite, at a weight of 0 too.");
    }

    public InputException Refuse(Period period, string fault, string advice) => new($"The {name} {fault}{period.Where}. {advice}");
}
