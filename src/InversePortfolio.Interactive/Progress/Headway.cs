namespace InversePortfolio.Interactive;

/// <summary>How far a job has come. <paramref name="Fraction"/> is above 0.</summary>
internal readonly record struct Headway(double Fraction, TimeSpan Elapsed)
{
    public override string ToString()
    {
        long seconds = (long)Math.Ceiling(Elapsed.TotalSeconds * (1 - Fraction) / Fraction);
        string left = seconds switch
        {
            < 90 => $"{seconds} s",
            < 3600 => $"{seconds / 60} min {seconds % 60} s",
            _ => $"{seconds / 3600} h {seconds % 3600 / 60} min",
        };
        return $"{(int)(100 * Fraction)}%, about {left} left";
    }
}
