using System.Text.RegularExpressions;
using Markdig.Extensions.Mathematics;
using Markdig.Helpers;
using Markdig.Parsers;

namespace InversePortfolio.Cli;

/// <summary>
/// Finds <c>$x$</c> and <c>$$x$$</c> by Pandoc's rule, under which "$5 and $10" is no formula.
/// Markdig's own parser misses what Jupyter accepts: a formula that touches a letter or runs over lines.
/// </summary>
internal sealed partial class FormulaParser : InlineParser
{
    public FormulaParser() => OpeningCharacters = ['$'];

    public override bool Match(InlineProcessor processor, ref StringSlice slice)
    {
        Match formula = Formula().Match(slice.Text, slice.Start, slice.Length);
        if (formula.Success)
        {
            int dollars = formula.Value.StartsWith("$$", StringComparison.Ordinal) ? 2 : 1;
            var tex = new StringSlice(formula.Groups["tex"].Value);
            processor.Inline = new MathInline { Delimiter = '$', DelimiterCount = dollars, Content = tex };
            slice.Start += formula.Length;
        }

        return formula.Success;
    }

    [GeneratedRegex(@"^(?:\$\$(?<tex>.+?)\$\$|\$(?!\s)(?<tex>(?:\\.|[^\\$])+)(?<!\s)\$(?!\d))", RegexOptions.Singleline)]
    private static partial Regex Formula();
}
