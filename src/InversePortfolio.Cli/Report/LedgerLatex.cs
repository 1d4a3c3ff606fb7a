using InversePortfolio.Interactive;

namespace InversePortfolio.Cli;

/// <summary>The ledger as LaTeX that breaks across pages. Its rules and links would not fit a printed page.</summary>
internal static class LedgerLatex
{
    // With longtable the headings repeat on each page. Without it, or in a float, each row is a tabular of its own.
    private const string Definitions = """
        % Replication ledger. Needs \usepackage{booktabs}. With \usepackage{longtable}, its headings repeat on each page.
        \par\begingroup\footnotesize\setlength{\tabcolsep}{3pt}
        \def\ledgercell#1{\raggedright\let\\\tabularnewline\hspace{0pt}#1}
        \def\ledgercells#1#2#3#4#5{\ledgercell{#1} & \ledgercell{#2} & \ledgercell{#3} & \ledgercell{#4} & \ledgercell{#5}\tabularnewline}
        \def\ledgerhead{\toprule\ledgercells{Claim}{Section}{Paper}{Ours}{Verdict}\midrule}
        \def\ledgeropen#1{\begin{#1}{@{}p{.22\linewidth}p{.08\linewidth}p{.17\linewidth}p{.19\linewidth}p{.26\linewidth}@{}}}
        \ifnum0\ifdefined\longtable\ifinner\else1\fi\fi>0
          \def\ledgerstart{\ledgeropen{longtable}\ledgerhead\endhead}
          \def\ledgerrow#1#2#3#4#5{\ledgercells{#1}{#2}{#3}{#4}{#5}\addlinespace}
          \def\ledgerend{\bottomrule\end{longtable}}
        \else
          \def\ledgerstart{\noindent\ledgeropen{tabular}\ledgerhead\end{tabular}\par\nobreak}
          \def\ledgerrow#1#2#3#4#5{\noindent\ledgeropen{tabular}\ledgercells{#1}{#2}{#3}{#4}{#5}\end{tabular}\par\smallskip}
          \def\ledgerend{\hrule}
        \fi
        \ledgerstart
        """;

    public static string Format(IReadOnlyList<ReportEntry> notebooks)
    {
        var rows =
            from notebook in notebooks
            from claim in notebook.Claims
            let cells = new[] { claim.Claim + (notebook.Provenance.Quick ? " †" : ""), claim.Section, claim.Paper, claim.Ours,
                claim.Judgement }
            select "\\ledgerrow" + string.Concat(cells.Select(cell => $"{{{Latex.Text(cell)}}}"));
        bool isQuick = notebooks.Any(notebook => notebook.Provenance.Quick && notebook.Claims.Count > 0);
        string footnote = isQuick ? "\\smallskip\\noindent\\dag{} Quick run: do not cite.\\par\n" : "";
        return $"{string.Join('\n', [Definitions, .. rows])}\n\\ledgerend\n{footnote}\\endgroup\n";
    }
}
