namespace InversePortfolio.Benchmarks;

/// <summary>The same operation on many different problems, so that no figure rests on a lucky one or a trained branch predictor.</summary>
internal interface IWorkload
{
    int Count { get; }

    /// <summary>Does the operation on one problem, and returns a part of the answer so that it cannot be optimised away.</summary>
    double Run(int problem);
}
