namespace InversePortfolio.Cli;

/// <summary>The TeX commands that stand for a character or a name.</summary>
internal static class TexSymbols
{
    /// <summary>Set in italics, like a Latin letter.</summary>
    public static Dictionary<string, string> Letters { get; } = Read(
        "αalpha βbeta γgamma δdelta ϵepsilon εvarepsilon ζzeta ηeta θtheta ϑvartheta ιiota κkappa λlambda μmu νnu ξxi πpi ρrho ϱvarrho "
        + "σsigma τtau υupsilon ϕphi φvarphi χchi ψpsi ωomega ℓell ∂partial");

    public static Dictionary<string, string> Upright { get; } = Read(
        "ΓGamma ΔDelta ΘTheta ΛLambda ΞXi ΠPi ΣSigma ΥUpsilon ΦPhi ΨPsi ΩOmega ∞infty ⊤top ⊤intercal ∇nabla ∅emptyset ∅varnothing "
        + "…dots …ldots ⋯cdots ⋮vdots ⋱ddots ′prime †dagger %% $$ ## && __");

    public static Dictionary<string, string> Operators { get; } = Read(
        "≤le ≤leq ≥ge ≥geq ≠ne ≠neq <lt >gt ≈approx ∼sim ≃simeq ≡equiv ∝propto ≪ll ≫gg ≻succ ⪰succeq ≺prec ⪯preceq ≲lesssim ≳gtrsim "
        + "∈in ∉notin ⊂subset ⊆subseteq ⊃supset ∪cup ∩cap ∖setminus ⊥perp ∣mid ∥parallel ∀forall ∃exists ¬neg ∧land ∨lor ∧wedge ∨vee "
        + "→to →rightarrow ←leftarrow ←gets ↦mapsto ⇒Rightarrow ⟹implies ⇔Leftrightarrow ⟺iff ↑uparrow ↓downarrow ⟶longrightarrow "
        + "×times ⋅cdot ±pm ∓mp ÷div ∘circ ⊙odot ⊗otimes ⊕oplus ∗ast ⋆star ∙bullet ≔coloneqq :colon ∫int");

    /// <summary>These take their limits below and above in a displayed formula.</summary>
    public static Dictionary<string, string> LargeOperators { get; } = Read("∑sum ∏prod ⋃bigcup ⋂bigcap");

    public static Dictionary<string, string> Fences { get; } = Read(
        "{{ }} {lbrace }rbrace ‖| ‖Vert ‖lVert ‖rVert |vert |lvert |rvert ⟨langle ⟩rangle ⌊lfloor ⌋rfloor ⌈lceil ⌉rceil");

    public static Dictionary<string, string> Accents { get; } = Read("ˆhat ˆwidehat ‾bar ‾overline ˜tilde ˜widetilde ˙dot ¨ddot →vec");

    /// <summary>Widths in em.</summary>
    public static Dictionary<string, string> Spaces { get; } =
        new() { [","] = "0.17", [":"] = "0.22", [";"] = "0.28", [" "] = "0.33", ["!"] = "0", ["quad"] = "1", ["qquad"] = "2" };

    public static HashSet<string> Functions { get; } = ["arg", "log", "ln", "exp", "sin", "cos", "tan", "tanh", "det", "dim", "Pr"];

    public static HashSet<string> FunctionsWithLimits { get; } = ["min", "max", "sup", "inf", "lim", "argmin", "argmax"];

    /// <summary>A letter or digit in a mathematical alphabet. Browsers draw these characters, but ignore MathML's own variants.</summary>
    public static string Styled(char character, string font) => (font, character) switch
    {
        ("mathbf" or "boldsymbol" or "bm", >= '0' and <= '9') => Shift(character, '0', 0x1D7CE),
        ("mathbf", _) => Latin(character, 0x1D400),
        ("boldsymbol" or "bm", >= 'α' and <= 'ω') => Shift(character, 'α', 0x1D736),
        ("boldsymbol" or "bm", >= 'Α' and <= 'Ω') => Shift(character, 'Α', 0x1D6A8),
        ("boldsymbol" or "bm", _) => Latin(character, 0x1D468),
        ("mathbb", >= '0' and <= '9') => Shift(character, '0', 0x1D7D8),
        ("mathbb", _) => Early(character, "CHNPQRZ", "ℂℍℕℙℚℝℤ") ?? Latin(character, 0x1D538),
        ("mathcal", _) => Early(character, "BEFHILMRego", "ℬℰℱℋℐℒℳℛℯℊℴ") ?? Latin(character, 0x1D49C),
        _ => $"{character}",
    };

    // Unicode had these before its mathematical alphabets, which have gaps in their place.
    private static string? Early(char character, string letters, string forms) =>
        letters.IndexOf(character) is >= 0 and int index ? $"{forms[index]}" : null;

    private static string Latin(char character, int capitalA) => char.IsAsciiLetterUpper(character) ? Shift(character, 'A', capitalA)
        : char.IsAsciiLetterLower(character) ? Shift(character, 'a', capitalA + 26)
        : $"{character}";

    private static string Shift(char character, char first, int styledFirst) => char.ConvertFromUtf32(styledFirst + character - first);

    private static Dictionary<string, string> Read(string entries) =>
        entries.Split(' ').ToDictionary(entry => entry[1..], entry => entry[..1]);
}
