namespace InversePortfolio;

/// <summary>A number z, known before each decision, that moves one parameter.</summary>
internal sealed class Covariate
{
    private readonly string moved;
    private readonly Func<Period, double[]> value;

    public Covariate(string parameter, string name, Func<DecisionContext, double> function)
    {
        moved = parameter;
        Name = $"{parameter}:{name}";
        var code = new UserCode($"covariate '{name}'");
        value = period => code.Call(period, function) is var z && double.IsFinite(z)
            ? [z]
            : throw code.Refuse(period, $"is {Guard.Show(z)}", "Fill the gap, or leave out that decision.");
    }

    /// <summary>The name of its slope.</summary>
    public string Name { get; }

    public double At(Period period) => period.Once(value)[0];

    /// <summary>Its slope, as one more parameter of a model that has these.</summary>
    public Parameter Slope(Parameter[] parameters)
    {
        Parameter[] targets = Array.FindAll(parameters, parameter => parameter.Name == moved);
        if (targets.Length == 0 || moved == Parameter.HoldingCost)
        {
            IEnumerable<string> names = parameters.Select(parameter => parameter.Name).Except([Parameter.HoldingCost]);
            throw new InputException($"{Name} names no parameter that can vary. This model's are {string.Join(", ", names)}.");
        }

        if (targets is not [{ Term: LinearTerm { IsRisk: false } linear } target])
        {
            return new(Name, new FactorSlope(this, [.. targets.Select(each => each.Place)])) { IsSigned = true, MultipliesRisk = true };
        }

        // A weight that moves by addition is a second linear term, whose coefficients are z times the first's.
        Func<Period, double[]> product = period => Array.ConvertAll(linear.Coefficients(period).ToArray(), entry => entry * At(period));
        return target with { Name = Name, Term = new LinearTerm(1, period => period.Once(product)), IsSigned = true };
    }
}
