namespace InversePortfolio.Data;

/// <summary>Months in English, German, French, Spanish, Italian, Portuguese and Dutch, in full or cut short.</summary>
internal static class MonthNames
{
    private static readonly string[][] Spellings = Array.ConvertAll(
        [
            "january januar jänner janvier enero gennaio janeiro januari",
            "february februar février fevrier febrero febbraio fevereiro februari",
            "march märz mrz mars marzo março maart mrt",
            "april avril abril aprile",
            "may mai mayo maggio maio mei",
            "june juni juin junio giugno junho",
            "july juli juillet julio luglio julho",
            "august août aout agosto augustus",
            "september septembre septiembre settembre setembro",
            "october oktober octobre octubre ottobre outubro",
            "november novembre noviembre novembro",
            "december dezember décembre decembre diciembre dicembre dezembro",
        ],
        (string names) => names.Split(' '));

    /// <summary>1 to 12, or 0 if the word starts no month's name or more than one.</summary>
    public static int Number(string word)
    {
        int first = Array.FindIndex(Spellings, Starts);
        return word.Length >= 3 && first == Array.FindLastIndex(Spellings, Starts) ? first + 1 : 0;

        bool Starts(string[] names) => Array.Exists(names, name => name.StartsWith(word, StringComparison.OrdinalIgnoreCase));
    }
}
