namespace InversePortfolio;

/// <summary>
/// A rule that every chosen portfolio obeys: a bound on a linear or absolute term. Put a model under one with
/// <see cref="PortfolioModel.SubjectTo"/>.
/// </summary>
public sealed class Limit
{
    internal const string TurnoverName = "turnover";
    internal const string LeverageName = "leverage";
    internal const string ScoreName = "score";

    private Limit(string name, Term term, double? atMost, double? atLeast)
    {
        Name = name;
        Term = term;
        AtMost = atMost is double most ? Guard.Finite(most, $"The limit on {name}") : null;
        AtLeast = atLeast is double least ? Guard.Finite(least, $"The limit on {name}") : null;
        if (term is not (LinearTerm or AbsoluteTerm) || (term is AbsoluteTerm && atLeast is not null))
        {
            throw new InputException(
                $"That limit on {name} cannot be solved. Only a linear term can have a floor, and only a linear or absolute one a cap.");
        }

        if (atLeast > atMost)
        {
            throw new InputException($"The limits on {name} conflict: {this}. Swap or widen them.");
        }
    }

    /// <summary>Its name in messages and among shadow prices.</summary>
    public string Name { get; }

    /// <summary>Its cap, if it has one.</summary>
    public double? AtMost { get; }

    /// <summary>Its floor, if it has one.</summary>
    public double? AtLeast { get; }

    internal Term Term { get; }

    internal bool IsOnWeight { get; private init; }

    /// <summary>Caps purchases plus sales, <c>sum |x - prev|</c>, at each decision.</summary>
    public static Limit Turnover(double atMost) => new(TurnoverName, AbsoluteTerm.Turnover, Guard.NonNegative(atMost, "Turnover"), null);

    /// <summary>Caps <c>sum |x|</c>: 1.6 for a 130/30 fund. It matters only where the weight bounds allow short sales.</summary>
    public static Limit Leverage(double atMost) => new(LeverageName, AbsoluteTerm.Leverage, atMost, null);

    /// <summary>Bounds the total weight of some assets. A group with no bound is only watched for a ceiling, by the assessment.</summary>
    /// <param name="name">The group's name.</param>
    /// <param name="assets">Its members' names.</param>
    /// <param name="atMost">The cap.</param>
    /// <param name="atLeast">The floor.</param>
    public static Limit Group(string name, IEnumerable<string> assets, double? atMost = null, double? atLeast = null)
    {
        var group = new AssetGroup(name, [.. assets]);
        return new(name, new LinearTerm(1, group.Membership), atMost, atLeast) { IsOnWeight = true };
    }

    /// <summary>Bounds the portfolio's ESG <c>score</c>, or its mean of another characteristic of the markets.</summary>
    public static Limit Exposure(string characteristic, double? atMost = null, double? atLeast = null)
    {
        var code = new UserCode($"limit on '{characteristic}'");
        var term = new LinearTerm(1, period =>
            (characteristic == ScoreName ? period.Market.ScoreValues : period.Market.CharacteristicValues.GetValueOrDefault(characteristic))
            ?? throw code.Refuse(period, "has no values to bound", "Give them with the markets, or check the name."));
        return new(characteristic, term, atMost, atLeast);
    }

    /// <summary>Bounds a term of your own, which is linear or absolute.</summary>
    public static Limit On(Term term, double? atMost = null, double? atLeast = null) => new(term.Name, term, atMost, atLeast);

    /// <inheritdoc/>
    public override string ToString() => (AtLeast, AtMost) switch
    {
        (double least, double most) => $"{Name} at least {Guard.Show(least)} and at most {Guard.Show(most)}",
        (double least, null) => $"{Name} at least {Guard.Show(least)}",
        (null, double most) => $"{Name} at most {Guard.Show(most)}",
        _ => $"{Name} watched",
    };

    /// <summary>Whether it bounds the very amount that a cost is charged on.</summary>
    internal bool Duplicates(Term cost, IEnumerable<Period> periods) => Term == cost || (Term is LinearTerm own && cost is LinearTerm other
        && periods.All(period => own.Coefficients(period).SequenceEqual(other.Coefficients(period))));
}
