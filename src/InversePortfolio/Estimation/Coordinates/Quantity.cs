namespace InversePortfolio;

/// <summary>
/// Something to estimate: one term's weight over another's. A parameter is a weight over that of return, and a ratio such as
/// <c>tau/rho</c> is a weight over that of risk. Either can be infinite, or 0/0, where the other is still well defined.
/// </summary>
internal sealed record Quantity(string Name, Objective Objective, int Numerator, int Denominator)
{
    public const string Speed = Parameter.Speed;
    public const string HalfLife = "half-life";

    /// <summary>Whether it is the first weight's share of both, as the speed is, rather than their quotient.</summary>
    public bool IsShare { get; private init; }

    /// <summary>The parameter whose term is the numerator.</summary>
    public Parameter Parameter => Objective.At(Numerator);

    /// <summary>The name of the parameter that it tells of. The speed stands for lambda.</summary>
    public string Subject => IsShare ? Parameter.Lambda : Parameter.Name;

    public bool IsRho => Numerator == Objective.RiskTerm && !IsShare;

    /// <summary>Whether it is measured against expected returns, and so doubles when they do.</summary>
    public bool IsUnscaled => Denominator == Objective.ReturnTerm;

    /// <summary>Whether a fit measures it at the covariates' centres, while users see it where they are 0.</summary>
    public bool IsShifted => ShiftedBy.Any();

    /// <summary>The slopes that make it so.</summary>
    public IEnumerable<Parameter> ShiftedBy =>
        Objective.SlopesOffCentre(Numerator).Concat(Denominator == Parameter.RelativeTo ? [] : Objective.SlopesOffCentre(Denominator));

    public double Least => Parameter.IsSigned ? double.NegativeInfinity : 0;

    public double Greatest => IsShare ? 1 : double.PositiveInfinity;

    public static Quantity[] Parameters(Objective objective, IReadOnlyList<string> assets) =>
        [.. objective.Parameters.Select(parameter =>
            new Quantity(parameter.Label(assets), objective, parameter.Place, parameter.RelativeTo))];

    /// <summary>Each level over rho, and the speed in place of <c>lambda/rho</c>.</summary>
    public static Quantity[] Ratios(Quantity[] parameters) => [.. parameters
        .Where(parameter => parameter.IsUnscaled && !parameter.IsRho)
        .Select(parameter => parameter.Parameter.Term.IsRisk
            ? new Quantity(Speed, parameter.Objective, Objective.RiskTerm, parameter.Numerator) { IsShare = true }
            : parameter with { Name = $"{parameter.Name}/rho", Denominator = Objective.RiskTerm })];

    /// <summary>Whether a slope moves one of its weights and not the other.</summary>
    public bool IsMovedBy(FactorSlope slope) => slope.Moves(Parameter) != (!IsUnscaled && slope.Moves(Objective.At(Denominator)));

    /// <summary>A value that the quantity can take.</summary>
    public double Checked(double value)
    {
        double allowed = IsRho ? Guard.Positive(value, Name)
            : Parameter.IsSigned ? Guard.Finite(value, Name)
            : Guard.NonNegative(value, Name);
        return allowed <= Greatest ? allowed : throw new InputException($"{Name} must be at most 1, but is {Guard.Show(value)}.");
    }

    public double Top(ReadOnlySpan<double> termWeights) => Objective.OwnWeight(termWeights, Numerator) / Parameter.Unit;

    public double Bottom(ReadOnlySpan<double> termWeights) =>
        IsShare ? termWeights[Objective.RiskTerm] : Objective.OwnWeight(termWeights, Denominator);

    public double Value(ReadOnlySpan<double> termWeights) => Top(termWeights) / Bottom(termWeights);

    /// <summary>Its value for an investor whose parameters are laid out by term.</summary>
    public double Of(double[] values) => Denominator == Parameter.RelativeTo && !IsShare
        ? values[Numerator]
        : Objective.Tidy(values[Numerator] / (values[Denominator] + (IsShare ? values[Numerator] : 0)));

    /// <summary>The proportion between the two weights at a value.</summary>
    public (double Numerator, double Denominator) Proportion(double value) => (value * Parameter.Unit, IsShare ? 1 - value : 1);

    /// <summary><see cref="Top"/>, as a linear function of the term weights.</summary>
    public double[] TopRow() => Array.ConvertAll(Row(Numerator), entry => entry / Parameter.Unit);

    /// <summary><see cref="Bottom"/>, as a linear function of the term weights.</summary>
    public double[] BottomRow() => IsShare ? Row(Denominator, Numerator) : Row(Denominator);

    /// <summary>The gradient of the value with respect to the term weights.</summary>
    public double[] Gradient(ReadOnlySpan<double> termWeights)
    {
        double bottom = Bottom(termWeights);
        var gradient = new double[termWeights.Length];
        Simd.AddScaled(1 / bottom, TopRow(), gradient);
        Simd.AddScaled(-Top(termWeights) / (bottom * bottom), BottomRow(), gradient);
        return gradient;
    }

    /// <summary>The term weights in which this has a value, reached by changing the numerator's weight where that can do it.</summary>
    public double[] Moved(double[] termWeights, double value)
    {
        double[] weights = Objective.OwnWeights(termWeights);
        if (IsShare)
        {
            weights[Numerator] = value * termWeights[Objective.RiskTerm];
            weights[Denominator] = (1 - value) * termWeights[Objective.RiskTerm];
        }
        else if (weights[Denominator] > 0 || value == 0)
        {
            weights[Numerator] = value * Parameter.Unit * weights[Denominator];
        }
        else
        {
            return Rescaled(termWeights, value);
        }

        // Rho and lambda share the variance's weight, which cannot be 0. If one is moved to nothing, the other takes it over.
        if (Objective.HasSpeed && Objective.RiskWeight(weights) < Tolerance.Solved)
        {
            weights[Objective.RiskTerms.First(term => term != Numerator)] = 1;
        }

        return Objective.FromOwnWeights(weights);
    }

    /// <summary>The same by changing the denominator's weight. For a parameter, that scales all parameters together.</summary>
    public double[] Rescaled(double[] termWeights, double value)
    {
        double[] weights = Objective.OwnWeights(termWeights);
        (double top, double bottom) = Proportion(value);
        weights[Denominator] = Math.Abs(weights[Numerator] * bottom / top);
        return Objective.FromOwnWeights(weights);
    }

    /// <summary>The sum of some terms' own weights, as a linear function of the term weights.</summary>
    private double[] Row(params ReadOnlySpan<int> terms)
    {
        var row = new double[Objective.Terms.Length];
        foreach (int term in terms)
        {
            row[term]++;
            if (term == Objective.RiskTerm && Objective.HasSpeed)
            {
                row[Objective.RiskTerms[1]]--;
            }
        }

        return row;
    }
}
