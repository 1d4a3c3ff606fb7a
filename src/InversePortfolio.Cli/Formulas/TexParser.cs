using System.Text;
using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>Translates a subset of TeX to MathML by recursive descent, and throws <see cref="FormatException"/> at anything else.</summary>
internal sealed class TexParser(string tex)
{
    private const int DeepestNesting = 100;
    private const string ThinSpace = "<mspace width=\"0.17em\"></mspace>";
    private readonly TexTokens tokens = new(tex);
    private string font = "";
    private int depth;

    public string Formula()
    {
        string row = Row();
        return tokens.Peek() is "" ? row : throw new FormatException($"{tokens.Peek()} is out of place.");
    }

    private static string Tag(string name, string content, string attributes = "") => $"<{name}{attributes}>{content}</{name}>";

    private static string Operator(string symbol, string attributes = "") => Tag("mo", Html.Text(symbol), attributes);

    private static string Upright(string text) => Tag("mi", Html.Text(text), " mathvariant=\"normal\"");

    // A fence grows only after \left or \right, and takes no space of its own.
    private static string Fence(string symbol, string growth = "stretchy=\"false\"") =>
        symbol is "" ? "" : Operator(symbol, $" {growth} lspace=\"0\" rspace=\"0\"");

    private static string Enclose(string open, string content, string close) =>
        Tag("mrow", Fence(open, "stretchy=\"true\"") + content + Fence(close, "stretchy=\"true\""));

    private static string Style(bool display) => $" displaystyle=\"{(display ? "true" : "false")}\"";

    private static string WithLimits(string name) => Operator(name, " movablelimits=\"true\" lspace=\"0\" rspace=\"0.17em\"");

    private string Row(string end = "")
    {
        var row = new StringBuilder();
        string previous = "";
        while (tokens.Peek() is not ("" or "}" or "&" or @"\\" or @"\right" or @"\end") and var token && token != end)
        {
            // A sign after an opening or a relation is unary, and MathML would space it as binary.
            bool isUnary =
                token is "-" or "+" && previous is "(" or "[" or @"\{" or "=" or "," or "<" or ">" or @"\le" or @"\ge" or @"\approx";
            row.Append(isUnary ? Fence(tokens.Next().Replace('-', '−')) : Scripted());
            previous = token;
        }

        return Tag("mrow", row.ToString());
    }

    private string Scripted()
    {
        string nucleus = tokens.Peek() is "_" or "^" ? Tag("mrow", "") : Atom(wholeNumber: true);
        bool hasLimits = nucleus.Contains("movablelimits", StringComparison.Ordinal) && nucleus.StartsWith("<mo", StringComparison.Ordinal);
        hasLimits |= tokens.Accept(@"\limits") || nucleus.StartsWith("<munder", StringComparison.Ordinal);
        string below = "", above = "";
        while (tokens.Peek() is "_" or "^" or "'")
        {
            switch (tokens.Next())
            {
                case "_": below += Atom(); break;
                case "^": above += Atom(); break;
                default: above += Upright("′"); break;
            }
        }

        return (below, above) switch
        {
            ("", "") => nucleus,
            (_, "") => Tag(hasLimits ? "munder" : "msub", nucleus + Tag("mrow", below)),
            ("", _) => Tag(hasLimits ? "mover" : "msup", nucleus + Tag("mrow", above)),
            _ => Tag(hasLimits ? "munderover" : "msubsup", nucleus + Tag("mrow", below) + Tag("mrow", above)),
        };
    }

    /// <summary>One element. As an argument it takes a single digit, as in <c>\frac12</c>.</summary>
    private string Atom(bool wholeNumber = false)
    {
        if (++depth > DeepestNesting)
        {
            throw new FormatException("The formula is nested too deeply.");
        }

        string token = tokens.Next();
        string atom = token[0] switch
        {
            '{' => Closed(Row(), "}"),
            '\\' when token.Length > 1 => Command(token[1..]),
            '}' or '&' or '_' or '^' or '\\' => throw new FormatException($"{token} is out of place."),
            >= '0' and <= '9' => Tag("mn", Styled(wholeNumber ? token + tokens.RestOfNumber() : token)),
            '(' or ')' or '[' or ']' or '|' or '/' or '.' => Fence(token),
            '-' => Operator("−"),
            '*' => Operator("∗"),
            '~' => Command(" "),
            _ => char.IsLetter(token, 0) ? Letter(token) : Operator(token),
        };
        depth--;
        return atom;
    }

    private string Command(string name) => name switch
    {
        "frac" => Tag("mfrac", Atom() + Atom()),
        "tfrac" or "dfrac" => Tag("mfrac", Atom() + Atom(), Style(display: name is "dfrac")),
        "binom" => Enclose("(", Tag("mfrac", Atom() + Atom(), " linethickness=\"0\""), ")"),
        "sqrt" => tokens.Accept("[") ? Over("mroot", Closed(Row("]"), "]")) : Tag("msqrt", Atom()),
        "text" or "textrm" or "textit" or "textbf" or "texttt" =>
            Tag("mtext", Html.Text(tokens.Text()).Replace(' ', '\u00A0'), $" class=\"{name}\""),
        "operatorname" => tokens.Accept("*") ? WithLimits(tokens.Text()) : Function(tokens.Text()),
        "mathrm" or "mathsf" or "mathit" or "mathbf" or "boldsymbol" or "bm" or "mathbb" or "mathcal" => InFont(name),
        "left" => Enclose(Delimiter(), Closed(Row(), @"\right"), Delimiter()),
        "big" or "bigl" or "bigr" => Fence(Delimiter(), "stretchy=\"true\" symmetric=\"true\" minsize=\"1.2em\" maxsize=\"1.2em\""),
        "Big" or "Bigl" or "Bigr" => Fence(Delimiter(), "stretchy=\"true\" symmetric=\"true\" minsize=\"1.8em\" maxsize=\"1.8em\""),
        "begin" => Environment(tokens.Text()),
        "underset" => Over("munder", Atom()),
        "overset" or "stackrel" => Over("mover", Atom()),
        "underbrace" => Tag("munder", Atom() + Operator("⏟", " stretchy=\"true\"")),
        "displaystyle" or "textstyle" => Tag("mstyle", Row(), Style(display: name is "displaystyle")),
        "arg" when tokens.Peek() is @"\min" or @"\max" => WithLimits($"arg\u2009{tokens.Next()[1..]}"),
        _ => Symbol(name),
    };

    private string Symbol(string name) => name switch
    {
        _ when TexSymbols.Letters.TryGetValue(name, out string? symbol) => Letter(symbol),
        _ when TexSymbols.Upright.TryGetValue(name, out string? symbol) => Upright(Styled(symbol)),
        _ when TexSymbols.Operators.TryGetValue(name, out string? symbol) => Operator(symbol, " stretchy=\"false\""),
        _ when TexSymbols.LargeOperators.TryGetValue(name, out string? symbol) => Operator(symbol, " movablelimits=\"true\""),
        _ when TexSymbols.Fences.TryGetValue(name, out string? symbol) => Fence(symbol),
        _ when TexSymbols.Accents.TryGetValue(name, out string? symbol) => Tag("mover", Atom() + Operator(symbol), " accent=\"true\""),
        _ when TexSymbols.Spaces.TryGetValue(name, out string? width) => Tag("mspace", "", $" width=\"{width}em\""),
        _ when TexSymbols.Functions.Contains(name) => Function(name),
        _ when TexSymbols.FunctionsWithLimits.Contains(name) => WithLimits(name),
        _ => throw new FormatException($"\\{name} is not supported."),
    };

    private string Environment(string name)
    {
        var rows = new StringBuilder();
        do
        {
            tokens.SkipLength();
            List<string> cells = [Row()];
            while (tokens.Accept("&"))
            {
                // An empty element before a leading relation keeps the space on its left.
                cells.Add(Row().Insert("<mrow>".Length, name is "aligned" or "align" or "align*" ? "<mi></mi>" : ""));
            }

            rows.Append(Tag("mtr", string.Concat(cells.Select(cell => Tag("mtd", cell)))));
        }
        while (tokens.Accept(@"\\") && tokens.Peek() is not @"\end");

        tokens.Expect(@"\end");
        return (tokens.Text() == name ? name : "") switch
        {
            "aligned" or "align" or "align*" => Tag("mtable", rows.ToString(), " class=\"aligned\" displaystyle=\"true\""),
            "gathered" or "matrix" => Tag("mtable", rows.ToString()),
            "cases" => Enclose("{", Tag("mtable", rows.ToString(), " class=\"cases\""), ""),
            "pmatrix" => Enclose("(", Tag("mtable", rows.ToString()), ")"),
            "bmatrix" => Enclose("[", Tag("mtable", rows.ToString()), "]"),
            _ => throw new FormatException($"The environment {name} is not supported, or not closed."),
        };
    }

    private string Function(string name) => Tag("mrow", ThinSpace + Upright(name) + (tokens.Peek() is "(" or "_" or "^" ? "" : ThinSpace));

    private string Delimiter() => tokens.Next() switch
    {
        "." => "",
        ['\\', .. var name] => TexSymbols.Fences.GetValueOrDefault(name) ?? throw new FormatException($"\\{name} is not a delimiter."),
        var symbol => symbol,
    };

    // TeX writes the index or the note first, and MathML last.
    private string Over(string element, string note) => Tag(element, Atom() + note);

    private string Closed(string content, string close)
    {
        tokens.Expect(close);
        return content;
    }

    private string InFont(string name)
    {
        (string outer, font) = (font, name);
        string content = Atom();
        font = outer;
        return content;
    }

    private string Letter(string letter) => font is "mathrm" or "mathsf" ? Upright(letter) : Tag("mi", Styled(letter));

    private string Styled(string text) => string.Concat(text.Select(character => TexSymbols.Styled(character, font)));
}
