using Deedle;

namespace InversePortfolio.Data;

/// <summary>A fit's results as Deedle frames.</summary>
public static class ResultFrames
{
    /// <summary>
    /// A row for each decision and each asset of its universe: <c>decision</c> (its position, from 0), <c>date</c> and <c>investor</c>
    /// if there are any, <c>asset</c>, and the weights <c>previous</c>, <c>held</c>, <c>fitted</c> and <c>residual</c> (held less fitted).
    /// </summary>
    public static Frame<int, string> ToFrame(this Fit fit)
    {
        IReadOnlyList<Decision> decisions = fit.History.Decisions;
        double[][] fitted = fit.Result.Predicted;
        (int T, int Place, int Asset)[] rows =
            [.. decisions.SelectMany((decision, t) => decision.Universe.Select((asset, place) => (t, place, asset)))];
        Frame<int, string> frame = Frame.CreateEmpty<int, string>();
        void Add<T>(string name, Func<(int T, int Place, int Asset), T> value) =>
            frame.AddColumn(name, rows.Select(value).ToOrdinalSeries());

        Add("decision", row => row.T);
        if (decisions.All(decision => decision.Date is not null))
        {
            Add("date", row => decisions[row.T].Date.GetValueOrDefault());
        }

        if (decisions[0].Investor is not null)
        {
            Add("investor", row => decisions[row.T].Investor);
        }

        Add("asset", row => fit.History.Assets[row.Asset]);
        Add("previous", row => decisions[row.T].PreviousValues[row.Place]);
        Add("held", row => decisions[row.T].WeightValues[row.Place]);
        Add("fitted", row => fitted[row.T][row.Place]);
        Add("residual", row => decisions[row.T].WeightValues[row.Place] - fitted[row.T][row.Place]);
        return frame;
    }
}
