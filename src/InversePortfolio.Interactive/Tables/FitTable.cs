using InversePortfolio.Data;

namespace InversePortfolio.Interactive;

/// <summary>
/// Fits side by side as a journal prints them: a column for each, and each estimate above its standard error or interval.
/// </summary>
internal sealed class FitTable
{
    private readonly (TableLabel Label, SavedFit Fit)[] fits;
    private readonly FitTableStyle style;
    private readonly string[] names;
    private readonly string[] typeRows;

    public FitTable(IEnumerable<(TableLabel Label, SavedFit Fit)> fits, FitTableStyle style)
    {
        this.fits = [.. fits];
        this.style = style;
        Guard.AtLeast(this.fits.Length, 1, "The number of fits");
        if (this.fits.CountBy(one => one.Label.ToString()).FirstOrDefault(pair => pair.Value > 1).Key is { } repeated)
        {
            throw new InputException($"Two fits are labelled '{repeated}'. Give each its own label.");
        }

        ParameterEstimate[] all = [.. this.fits.SelectMany(one => one.Fit.Parameters), .. this.fits.SelectMany(one => one.Fit.Ratios)];
        string[] known = [.. all.Select(row => row.Name).Distinct()];
        if (style.Rows.Concat(style.Labels.Keys).Except(known).FirstOrDefault() is { } unknown)
        {
            throw new InputException($"None of the fits has '{unknown}'. They have {Phrase.Names(known)}.");
        }

        typeRows = [.. this.fits.SelectMany(one => TypeRows(one.Fit)).Select(row => row.Label).Distinct()];
        names =
            [.. style.Rows.Count > 0 ? style.Rows : known.Where(name => this.fits.Any(one => IsTelling(one.Fit, name))), .. typeRows];
    }

    /// <summary>A .NET number format for the estimates, in place of the decimals that their errors call for.</summary>
    public string? Format { get; private set; }

    /// <summary>The number of lines that the estimates take. Below them stands what each fit is, and how well it did.</summary>
    public int EstimateLines => 2 * names.Length;

    /// <summary>The rows' labels, and then each fit.</summary>
    public Column[] Shown
    {
        get
        {
            var facts = FactValues().Select(fact => ((TableLabel)fact.Label, Array.ConvertAll(fact.Values, value => value switch
            {
                null => JournalCell.Empty,
                string words => new JournalCell(words),
                _ => JournalCell.Figures(((IFormattable)value).ToString(fact.Format, Numbers.Culture)),
            })));
            (TableLabel Label, JournalCell[] Cells)[] rows = [.. names.SelectMany(Lines), .. facts];
            IEnumerable<Column> body = fits.Select((one, fit) =>
                new Column($"{one.Label}", JournalCell.Aligned(Array.ConvertAll(rows, row => row.Cells[fit]))) { Heading = one.Label });
            return [new("", [.. rows.Select(row => row.Label)]), .. body];
        }
    }

    public string Note => string.Join(' ', Methods().Prepend(Key)).Trim();

    /// <summary>How to read the cells.</summary>
    public string Key
    {
        get
        {
            string Level(IEnumerable<(TableLabel Label, SavedFit Fit)> some) =>
                string.Join(" or ", some.Select(one => one.Fit.Confidence.ToString("0.#%", Numbers.Culture)).Distinct());
            JournalCell[] cells = [.. names.SelectMany(Lines).SelectMany(row => row.Cells)];
            var profiled = fits.Where(one => !one.Fit.HasBootstrap && !one.Fit.IsExact).Select(one => $"{one.Label}").ToArray();
            string?[] sentences =
            [
                cells.Any(cell => cell.Text.StartsWith('(')) ? "Standard errors are in parentheses." : null,
                cells.Any(cell => cell.Text.StartsWith('[')) ? $"Brackets hold {Level(fits)} intervals." : null,
                profiled.Length > 0 ? $"Those of {Phrase.List(profiled)} are profile-loss bounds." : null,
                fits.Any(one => one.Fit.HeldOutRmse is not null)
                    ? "The held-out error is the root mean squared error of a weight in the second half of the decisions."
                    : null,
            ];
            return string.Join(' ', sentences.OfType<string>());
        }
    }

    public FitTable Formatted(string format)
    {
        var copy = (FitTable)MemberwiseClone();
        copy.Format = format;
        return copy;
    }

    /// <summary>The same figures unrounded, for CSV: a row for each statistic of each quantity, and a column for each fit.</summary>
    public Column[] Exact()
    {
        (string Name, Func<ParameterEstimate, object?> Of)[] statistics =
        [
            ("estimate", row => row.Estimate),
            ("standard error", row => row.StandardError),
            ("lower", row => row.Lower),
            ("upper", row => row.Upper),
            ("status", row => row.StatusName),
        ];
        (string Term, string Statistic, object?[] Values)[] rows =
        [
            .. from name in names
               from statistic in statistics
               select (name, statistic.Name, Across(fit => Find(fit, name) is { } found ? statistic.Of(found) : null)),
            .. FactValues().Select(fact => (fact.Label, "", fact.Values)),
        ];
        return
        [
            new("term", [.. rows.Select(row => row.Term)]),
            new("statistic", [.. rows.Select(row => row.Statistic)]),
            .. fits.Select((one, column) => new Column($"{one.Label}", [.. rows.Select(row => row.Values[column])])),
        ];
    }

    /// <summary>A ratio to rho is shown only where its parameter has no estimate, and the half-life says no more than the speed.</summary>
    private static bool IsTelling(SavedFit fit, string name) => fit.Find(name) is { Status: not ParameterStatus.Fixed }
        && name != Quantity.HalfLife
        && (!name.EndsWith("/rho", StringComparison.Ordinal) || fit.Find(name[..^"/rho".Length])?.Estimate is null);

    private static IEnumerable<(string Label, ParameterEstimate Row)> TypeRows(SavedFit fit) =>
        from type in fit.Types
        from row in fit.Types.Count > 1 ? type.Parameters.Prepend(type.Share) : type.Parameters
        select ($"Type {type.Name}, {ParameterNames.Short(row.Name)}", row);

    private static ParameterEstimate? Find(SavedFit fit, string name) =>
        fit.Find(name) ?? TypeRows(fit).FirstOrDefault(row => row.Label == name).Row;

    /// <summary>Each fit's methods paragraph. A later one by the same estimator gives only the sentences that are its own.</summary>
    public IEnumerable<string> Methods()
    {
        HashSet<(string Estimator, string Sentence)> said = [];
        foreach ((TableLabel label, SavedFit fit) in fits.Where(one => one.Fit.Method is not null))
        {
            string[] sentences = fit.Method!.TrimEnd('.').Split(". ");
            string[] own = Array.FindAll(sentences, sentence => said.Add((fit.Estimator, sentence)));
            string heading = fits.Length == 1 ? "" : $"{label}{(own.Length < sentences.Length ? ", otherwise as before" : "")}: ";
            yield return own is [] ? $"{label}: as before." : $"{heading}{string.Join(". ", own)}.";
        }
    }

    private object?[] Across(Func<SavedFit, object?> value) => Array.ConvertAll(fits, one => value(one.Fit));

    private IEnumerable<(string Label, string Format, object?[] Values)> FactValues()
    {
        object?[] IfTheyDiffer(Func<SavedFit, string> setting) =>
            Across(fit => fits.Any(one => setting(one.Fit) != setting(fit)) ? setting(fit) : null);
        (string, string, object?[]) Figures(string label, Func<SavedFit, double?> value) =>
            (label, Numbers.SharedFormat(fits.Select(one => value(one.Fit) ?? 0)), Across(fit => value(fit)));
        (string Label, string Format, object?[] Values)[] facts =
        [
            .. from name in names.Intersect(fits.SelectMany(one => one.Fit.Spreads.Keys))
               let label = $"Spread across investors, {ParameterNames.Short(name)}"
               select Figures(label, fit => fit.Spreads.GetValueOrDefault(name)?.StandardDeviation),
            Figures($"Tau in {Meanings.BasisPoints}", fit => names.Contains(Parameter.Tau) ? fit.TauInBasisPoints : null),
            .. from limit in fits.SelectMany(one => one.Fit.Limits.Keys).Distinct()
               select Figures($"Shadow price, {limit}", fit => fit.ShadowPrices.TryGetValue(limit, out double price) ? price : null),
            ("Model", "", IfTheyDiffer(fit => fit.Model)),
            ("Limits", "", IfTheyDiffer(fit => string.Join(", ", fit.Limits.Keys.DefaultIfEmpty("none")))),
            ("Benchmark", "", IfTheyDiffer(fit => fit.Benchmark)),
            ("Estimator", "", IfTheyDiffer(fit => fit.Estimator)),
            ("Investors", "N0", Across(fit => fits.Any(one => one.Fit.Investors > 1) ? fit.Investors : null)),
            ("Types", "N0", Across(fit => fit.Types.Count > 0 ? fit.Types.Count : null)),
            ("Decisions", "N0", Across(fit => fit.Decisions)),
            ("Held-out error", Numbers.WeightError(fits.Max(one => one.Fit.HeldOutRmse) ?? 0), Across(fit => fit.HeldOutRmse)),
            ("Relative to never trading", "F2", Across(fit => fit.ErrorRatio)),
            ("Verdict", "", Across(fit => fit.Level is { } level ? Spelling.Of(level) : null)),
            .. from tilt in fits.SelectMany(one => one.Fit.Tilts.Keys).Distinct()
               select ($"Tilt in {tilt}", "", Across(fit => fit.Tilts.TryGetValue(tilt, out TiltLevel level) ? Spelling.Of(level) : null)),
        ];
        return facts.Where(fact => fact.Values.Any(value => value is not null));
    }

    private (TableLabel Label, JournalCell[] Cells)[] Lines(string name)
    {
        ParameterEstimate?[] row = Array.ConvertAll(fits, one => Find(one.Fit, name));
        string format = Format ?? $"F{Numbers.DecimalsFor([.. row.OfType<ParameterEstimate>()])}";
        string Digits(double value) => double.IsFinite(value) ? Numbers.WithoutNegativeZero(value, format) : Numbers.Show(value);
        JournalCell Range(ParameterEstimate one) => JournalCell.Figures($"[{Digits(one.Lower)}, {Digits(one.Upper)}]");

        var top = row.Select(one => one switch
        {
            null => JournalCell.Empty,
            { Estimate: double value } => JournalCell.Number(Digits(value)),
            { Status: ParameterStatus.Bounded } => new JournalCell("bounded"),
            _ => new JournalCell("not identified"),
        });
        var under = row.Zip(fits, (one, column) => one switch
        {
            null or { Status: ParameterStatus.NotIdentified } => JournalCell.Empty,
            { Status: ParameterStatus.Fixed } => new JournalCell("fixed"),
            { Estimate: not null } when column.Fit.IsExact => new JournalCell("exact"),
            { StandardError: double error } when !style.Intervals => JournalCell.Number($"({Digits(error)})"),
            _ => Range(one),
        });
        TableLabel label = typeRows.Contains(name) ? name : style.Labels.GetValueOrDefault(name) ?? ParameterNames.Of(name);
        return [(label, [.. top]), ("", [.. under])];
    }
}
