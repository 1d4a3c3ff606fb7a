using System.Diagnostics;
using System.Reflection;
using System.Reflection.Emit;

namespace InversePortfolio.Interactive;

/// <summary>
/// How far a cell got before it threw. Values cannot tell, since one that was set to 0, false or null looks like one that was not set.
/// But the kernel compiles a cell into one method, without optimising it, and keeps each variable in a field.
/// </summary>
internal static class ThrowingCell
{
    private const int InstructionLength = 5;
    private const byte OwnField = 0x04, EarlierCellsField = 0x0A;

    /// <summary>The variables that the instructions before the failing one store, or pass as <c>out</c>.</summary>
    public static IEnumerable<string> VariablesSet(Exception failure)
    {
        StackFrame? frame = new StackTrace(failure).GetFrames()
            .LastOrDefault(one => one.GetMethod()?.DeclaringType?.Name.StartsWith("<<Initialize>>", StringComparison.Ordinal) is true);
        if (frame?.GetMethod() is not { } cell || cell.GetMethodBody()?.GetILAsByteArray() is not { } code)
        {
            return [];
        }

        return Enumerable.Range(0, Math.Max(0, frame.GetILOffset() - InstructionLength + 1))
            .Where(at => code[at] == OpCodes.Stfld.Value || code[at] == OpCodes.Ldflda.Value)
            .Where(at => code[at + InstructionLength - 1] is OwnField or EarlierCellsField)
            .Select(at => VariableOf(cell.Module, BitConverter.ToInt32(code, at + 1))).OfType<string>();
    }

    // Those bytes may also be part of another instruction, and then name no field.
    private static string? VariableOf(Module module, int token)
    {
        try
        {
            FieldInfo? field = module.ResolveField(token);
            return field?.DeclaringType?.Name.StartsWith("Submission#", StringComparison.Ordinal) is true ? field.Name : null;
        }
        catch (ArgumentException)
        {
            return null;
        }
    }
}
