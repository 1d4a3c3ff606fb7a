namespace InversePortfolio.Interactive;

/// <summary>Where values are displayed: under a notebook's cell or, in a plain program, as text on the console.</summary>
internal static class Host
{
    /// <summary>A plain program lacks the kernel's assembly, so nothing may touch <see cref="KernelHost"/> unless this holds.</summary>
    public static bool HasKernel =>
        AppDomain.CurrentDomain.GetAssemblies().Any(loaded => loaded.GetName().Name is "Microsoft.DotNet.Interactive")
            && KernelHost.IsRunningCell;

    public static void Display(Output output)
    {
        if (HasKernel)
        {
            KernelHost.Display(output);
        }
        else if (output.TryGetValue(Output.Plain, out string? text))
        {
            Console.WriteLine(text + Environment.NewLine);
        }
    }

    /// <summary>Displays a value that is none of ours, as its host would.</summary>
    public static void DisplayForeign(object? value)
    {
        if (HasKernel)
        {
            KernelHost.DisplayAsKernelDoes(value);
        }
        else
        {
            Console.WriteLine(Numbers.Label(value));
        }
    }
}
