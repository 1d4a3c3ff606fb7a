using System.Text.RegularExpressions;

namespace InversePortfolio.Cli;

/// <summary>Reads TeX a token at a time: a command or one character.</summary>
internal sealed partial class TexTokens(string tex)
{
    private int position;

    /// <summary>The next token, or "" at the end.</summary>
    public string Peek() => Token().Match(tex, position).Groups[1].Value;

    public string Next()
    {
        Match token = Token().Match(tex, position);
        position += token.Length;
        return token.Groups[1].Value is { Length: > 0 } text ? text : throw new FormatException("The formula ends too early.");
    }

    public bool Accept(string token) => Peek() == token && Next() is not null;

    public void Expect(string token)
    {
        if (!Accept(token))
        {
            throw new FormatException($"{token} is missing.");
        }
    }

    /// <summary>The rest of a number whose first digit has been read.</summary>
    public string RestOfNumber() => Take(NumberTail());

    /// <summary>Skips the <c>[2pt]</c> that may follow a line break.</summary>
    public void SkipLength() => Take(Length());

    /// <summary>The text of a braced group, spaces included.</summary>
    public string Text()
    {
        Expect("{");
        string text = Take(PlainText());
        Expect("}");
        return Escape().Replace(text, "$1");
    }

    [GeneratedRegex(@"\G\s*(\\[A-Za-z]+|\\.|[\uD800-\uDBFF].|.|)", RegexOptions.Singleline)]
    private static partial Regex Token();

    [GeneratedRegex(@"\G\d*(\.\d+)?")]
    private static partial Regex NumberTail();

    [GeneratedRegex(@"\G\[[\d.]+(pt|em|ex|mm)\]")]
    private static partial Regex Length();

    [GeneratedRegex(@"\G(\\[^A-Za-z]|[^\\{}$])*")]
    private static partial Regex PlainText();

    [GeneratedRegex(@"\\(?:,|(.))")]
    private static partial Regex Escape();

    private string Take(Regex pattern)
    {
        string text = pattern.Match(tex, position).Value;
        position += text.Length;
        return text;
    }
}
