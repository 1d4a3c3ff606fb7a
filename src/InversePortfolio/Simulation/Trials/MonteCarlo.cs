namespace InversePortfolio;

/// <summary>Runs trials on all cores, with progress. Results come back in order and do not depend on the number of threads.</summary>
public static class MonteCarlo
{
    /// <summary>Runs <paramref name="trials"/> independent trials.</summary>
    public static IReadOnlyList<TResult> Run<TResult>(int trials, long seed, Func<Trial, TResult> experiment)
    {
        var results = new TResult[Guard.AtLeast(trials, 1)];
        using IWorkProgress? progress = Work.Begin("Monte Carlo trials", trials);
        Work.For(trials, index =>
        {
            results[index] = experiment(Trial.Of(seed, index));
            progress?.Advance();
        });
        return results.AsReadOnly();
    }

    /// <summary>Runs <paramref name="trials"/> trials in each setting, and returns the results by setting, in order.</summary>
    /// <param name="settings">What the experiment varies.</param>
    /// <param name="trials">Trials per setting.</param>
    /// <param name="seed">The experiment's seed.</param>
    /// <param name="experiment">One trial in one setting.</param>
    /// <param name="paired">
    /// Whether settings share their trials' seeds, and so their markets, as paired tests need. Otherwise all are independent.
    /// </param>
    public static ILookup<TSetting, TResult> Run<TSetting, TResult>(
        IEnumerable<TSetting> settings, int trials, long seed, Func<TSetting, Trial, TResult> experiment, bool paired = true) =>
        Run(settings, _ => trials, seed, experiment, paired);

    /// <summary>The same for each pair of a first setting and a second. Look the results up as <c>results[(first, second)]</c>.</summary>
    public static ILookup<(TFirst First, TSecond Second), TResult> Run<TFirst, TSecond, TResult>(
        IEnumerable<TFirst> firsts,
        IEnumerable<TSecond> seconds,
        int trials,
        long seed,
        Func<TFirst, TSecond, Trial, TResult> experiment,
        bool paired = true)
    {
        var pairs = firsts.SelectMany(_ => seconds, (first, second) => (First: first, Second: second));
        return Run(pairs, trials, seed, (pair, trial) => experiment(pair.First, pair.Second, trial), paired);
    }

    /// <summary>The same with a number of trials for each setting, to spend the most on those that matter most.</summary>
    public static ILookup<TSetting, TResult> Run<TSetting, TResult>(
        IEnumerable<TSetting> settings, Func<TSetting, int> trials, long seed, Func<TSetting, Trial, TResult> experiment,
        bool paired = true)
    {
        (TSetting Setting, int Index)[] jobs =
        [
            .. from setting in settings
               from index in Enumerable.Range(0, Guard.AtLeast(trials(setting), 1, nameof(trials)))
               select (setting, index),
        ];
        IReadOnlyList<TResult> results = Run(jobs.Length, seed, step =>
        {
            (TSetting setting, int index) = jobs[step.Index];
            return experiment(setting, paired ? Trial.Of(seed, index) : step with { Index = index });
        });
        return jobs.Zip(results).ToLookup(pair => pair.First.Setting, pair => pair.Second);
    }
}
