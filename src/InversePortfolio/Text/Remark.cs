using System.Runtime.CompilerServices;

namespace InversePortfolio;

/// <summary>
/// A finding, in words and by its code. Each has one function in this folder, which takes its numbers and gives the code its name.
/// So the rest of the engine decides what is so, and holds no sentence on it.
/// </summary>
internal sealed record Remark(string Words, [CallerMemberName] string Code = "")
{
    /// <summary>This finding, followed by a lesser one if there is any.</summary>
    public Remark And(Remark? other) => other is null ? this : this with { Words = $"{Words} {other}" };

    public override string ToString() => Words;
}
