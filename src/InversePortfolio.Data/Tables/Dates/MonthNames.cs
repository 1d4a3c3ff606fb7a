namespace InversePortfolio.Data;

/// <summary>Months in the languages of western and northern Europe, Polish and Turkish, in full or cut short.</summary>
internal static class MonthNames
{
    private static readonly string[][] Spellings = Array.ConvertAll(
        [
            "january januar jänner janvier enero gennaio janeiro januari styczeń stycznia ocak",
            "february februar février fevrier febrero febbraio fevereiro februari luty lutego şubat",
            "march märz mrz mars marzo março maart mrt marts marzec marca",
            "april avril abril aprile kwiecień kwietnia nisan",
            "may mai mayo maggio maio mei maj maja mayıs",
            "june juni juin junio giugno junho czerwiec czerwca haziran",
            "july juli juillet julio luglio julho lipiec lipca temmuz",
            "august août aout agosto augustus augusti sierpień sierpnia ağustos",
            "september septembre septiembre settembre setembro wrzesień września eylül",
            "october oktober octobre octubre ottobre outubro październik października ekim",
            "november novembre noviembre novembro listopad listopada kasım",
            "december dezember décembre decembre diciembre dicembre dezembro desember grudzień grudnia aralık",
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
