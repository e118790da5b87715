using HpcTransit.Model;

namespace HpcTransit.Proposals;

/// <summary>Counts buses.</summary>
internal static class BusCounts
{
    // Frequencies are quotients, so a whole number of buses can come out a hair above itself.
    private const double Rounding = 1e-9, MostRounding = 1e-3;

    /// <summary>The hours in an hour that vehicles run these patterns and lay over.</summary>
    public static double InService(IEnumerable<Pattern> patterns, double layoverMinutes) =>
        patterns.Sum(pattern => pattern.Frequency * (pattern.RunningMinutes + layoverMinutes)) / Units.MinutesPerHour;

    public static long Whole(double busHours) => (long)Math.Ceiling(busHours - Math.Min(busHours * Rounding, MostRounding));
}
