namespace InversePortfolio.Data;

/// <summary>One combination of design, investor and shock: a history to simulate and fit in each trial.</summary>
internal sealed class StudyCase(Study study, Named<SyntheticDesign> design, Named<Func<long, Preferences>> investor, Named<Shock?> shock)
{
    /// <summary>A row per estimator and quantity. All cases of a trial share its seed, and so its markets.</summary>
    public StudyRow[] Run(Trial trial, Action<string> warn)
    {
        Preferences calm = investor.Value(trial.Seed);
        Preferences truth = shock.Value?.Apply(calm) ?? calm;
        Quantity[] quantities = StudyDesigns.Quantities(design.Value);
        Objective objective = quantities[0].Objective;
        double[] values = objective.Values(truth);
        var history = new Lazy<History>(() => design.Value.Simulate(calm, trial.Seed, shock.Value));
        return [.. study.Estimators.SelectMany(estimator => Rows(estimator.Value))];

        StudyRow[] Rows(Estimator estimator)
        {
            StudyRow[] unfitted = [.. quantities.Select(quantity => new StudyRow
            {
                Trial = trial.Index,
                Seed = trial.Seed,
                Design = design.Name,
                Investor = investor.Name,
                Shock = shock.Name,
                Estimator = estimator.Name,
                Parameter = quantity.Name,
                Truth = quantity.Of(values),
                Status = StudyRow.Failed,
            })];
            try
            {
                Fit fit = Recovery.Fit(history.Value, new FitOptions { Model = design.Value.Model, Estimator = estimator });
                BootstrapResult? bootstrap = study.Resamples > 0 ? fit.Bootstrap(study.Resamples, trial.Seed) : null;
                double[] reached = objective.Values(fit.Minimiser);
                return [.. unfitted.Zip(quantities, (row, quantity) =>
                    Fitted(row, quantity.Of(reached), bootstrap?[quantity.Name]
                        ?? fit[quantity.Name], bootstrap?.Percentile(quantity.Name)))];
            }
            catch (ComputationException failure)
            {
                // It would fail again on every resubmission, so stopping here would make the whole study unloadable.
                warn($"{Describe(trial, estimator)} is recorded as failed. {failure.Message}");
                return unfitted;
            }
            catch (InputException failure)
            {
                throw new InputException($"{study.Source}: {Describe(trial, estimator)} cannot run. {failure.Message}", failure);
            }
        }
    }

    private static StudyRow Fitted(StudyRow row, double minimiser, ParameterEstimate interval, ParameterEstimate? percentile) => row with
    {
        Status = interval.StatusName,
        Estimate = interval.Estimate,
        Minimiser = minimiser,
        Lower = interval.Lower,
        Upper = interval.Upper,
        Covered = interval.Contains(row.Truth),
        PercentileLower = percentile?.Lower,
        PercentileUpper = percentile?.Upper,
        PercentileCovered = percentile?.Contains(row.Truth),
    };

    private string Describe(Trial trial, Estimator estimator) =>
        $"trial {trial.Index} (design {Phrase.Quote(design.Name)}, investor {Phrase.Quote(investor.Name)}, " +
        $"shock {Phrase.Quote(shock.Name)}, estimator {estimator.Name})";
}
