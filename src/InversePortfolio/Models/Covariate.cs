namespace InversePortfolio;

/// <summary>A number z, known before each decision, that moves one parameter.</summary>
internal sealed record Covariate
{
    private readonly Func<Period, double[]> value;

    public Covariate(string parameter, string name, Func<DecisionContext, double> function)
    {
        // The odds of the speed are rho over lambda, so they rise by the factor by which lambda falls.
        (Moved, int sign) = parameter == Parameter.Speed ? (Parameter.Lambda, -1) : (parameter, 1);
        Name = $"{parameter}:{name}";
        var code = new UserCode($"covariate '{name}'");
        value = period => code.Call(period, function) is var z && double.IsFinite(z)
            ? [sign * z]
            : throw code.Refuse(period, $"is {Guard.Show(z)}", "Fill the gap, or leave out that decision.");
    }

    /// <summary>The name of its slope.</summary>
    public string Name { get; }

    /// <summary>The name of the parameter that it moves.</summary>
    public string Moved { get; }

    /// <summary>The z at which a fit measures that parameter. Users see it at 0.</summary>
    public double Centre { get; private init; }

    private double Unit { get; init; } = 1;

    /// <summary>z, in its own spread from its centre.</summary>
    public double At(Period period) => (period.Once(value)[0] - Centre) / Unit;

    /// <summary>The same covariate with a spread of 1 over these periods and, if asked, a mean of 0.</summary>
    public Covariate Standardised(Period[] periods, bool isCentred)
    {
        double[] values = Array.ConvertAll(periods, period => period.Once(value)[0]);
        double centre = !isCentred ? 0 : values.Min() == values.Max() ? values[0] : values.Average();
        double spread = Math.Sqrt(values.Average(z => (z - centre) * (z - centre)));
        return this with { Centre = centre, Unit = spread > 0 ? spread : 1 };
    }

    /// <summary>Its slope, as one more parameter of a model that has these.</summary>
    public Parameter Slope(Parameter[] parameters)
    {
        Parameter[] targets = Array.FindAll(parameters, parameter => parameter.Name == Moved);
        if (targets.Length == 0 || Moved == Parameter.HoldingCost)
        {
            IEnumerable<string> names = parameters.Select(parameter => parameter.Name).Except([Parameter.HoldingCost]);
            throw new InputException($"{Name} names no parameter that can vary. This model's are {string.Join(", ", names)}.");
        }

        var slope = new Parameter(Name, new FactorSlope(this, [.. targets.Select(each => each.Place)]))
        {
            IsSigned = true,
            MultipliesRisk = true,
            Unit = Unit,
            Covariate = this,
        };
        if (targets is not [{ Term: LinearTerm { IsRisk: false } linear } target])
        {
            return slope;
        }

        // A weight that moves by addition is a second linear term, whose coefficients are z times the first's.
        Func<Period, double[]> product = period =>
        {
            var coefficients = new double[linear.Coefficients(period).Length];
            Simd.AddScaled(At(period), linear.Coefficients(period), coefficients);
            return coefficients;
        };
        return slope with { Term = new LinearTerm(1, period => period.Once(product)), MultipliesRisk = target.MultipliesRisk };
    }
}
