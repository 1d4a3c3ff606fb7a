using System.Xml.Linq;

namespace InversePortfolio.Cli.Tests;

public sealed class FormulaTests
{
    [Theory]
    [InlineData(@"\frac12", "mfrac(1 2)")]
    [InlineData(@"x_{t-1}^\top", "msubsup(x t − 1 ⊤)")]
    [InlineData(@"\hat\rho^2 \le 10.5", "msup(mover(ρ ˆ) 2) ≤ 10.5")]
    [InlineData(@"\sum_{t=1}^T", "munderover(∑ t = 1 T)")]
    [InlineData(@"\arg\min_\theta", "munder(arg\u2009min θ)")]
    [InlineData(@"\sqrt[3]{x} \sqrt y", "mroot(x 3) msqrt(y)")]
    [InlineData(@"\left\| x \right\|_1", "msub(‖ x ‖ 1)")]
    [InlineData(@"\mathbf{1}\mathbb{E}\mathbb{R}\mathcal{L}\boldsymbol\mu", "𝟏 𝔼 ℝ ℒ 𝝁")]
    [InlineData(@"x < \text{a<b 5\%}", "x < a<b\u00A05%")]
    [InlineData(@"\begin{cases} 1 & a \\[2pt] 0 & b \\ \end{cases}", "{ mtable(mtr(mtd(1) mtd(a)) mtr(mtd(0) mtd(b)))")]
    public void TeX_becomes_MathML(string tex, string outline) =>
        Assert.Equal($"math({outline})", Outline(XElement.Parse(MathMl.FromTex(tex, false))));

    [Theory]
    [InlineData(@"\unknown{<b>}")]
    [InlineData(@"\frac{1}")]
    [InlineData(@"{x")]
    [InlineData(@"x}")]
    [InlineData(@"x^")]
    [InlineData(@"\left( x")]
    [InlineData(@"\begin{cases} x \end{aligned}")]
    public void Anything_else_is_shown_as_its_source(string tex)
    {
        var shown = XElement.Parse(MathMl.FromTex(tex, false));
        Assert.Equal(("code", tex), (shown.Name.LocalName, shown.Value));
    }

    [Theory]
    [InlineData("the $i$th and $a_1 * b_2 * c$", 2)]
    [InlineData("$5 and $10", 0)]
    [InlineData("`$x$` and \\$x\\$", 0)]
    [InlineData("$$a\n= b$$", 1)]
    [InlineData("$$\na\n- b\n$$", 1)]
    [InlineData("| a |\n|---|\n| $|x|$ |", 1)]
    public void Formulas_are_found_where_Jupyter_finds_them(string markdown, int count) =>
        Assert.Equal(count, new MarkdownHtml().Render(markdown, allowHtml: true).Split("<math").Length - 1);

    private static string Outline(XElement element)
    {
        string inside = string.Join(' ', element.Elements().Select(Outline));
        return !element.HasElements ? element.Value : element.Name == "mrow" ? inside : $"{element.Name}({inside})";
    }
}
