using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>
/// A timetable in whole minutes gives some links no time, and makes up for it on a later one. A line that turned off in between would
/// keep the gain, so a new link from such a stop repays it.
/// </summary>
internal static class Arrears
{
    // A link that takes less than this share of its usual time is taken to be rounded down.
    private const double RoundedShare = 0.5;

    // A run of such links is followed back this far, which also ends a ring of them.
    private const int MostLinks = 8;

    /// <summary>By stop: the most minutes that the rounded links just before it have left unpaid.</summary>
    public static double[] Of(Link[] links, double[] usualMinutes, int stopCount)
    {
        int[] rounded = [.. Enumerable.Range(0, links.Length).Where(link => links[link].Minutes < RoundedShare * usualMinutes[link])];
        double[] arrears = new double[stopCount];
        for (int round = 0; round < MostLinks; round++)
        {
            double[] before = [.. arrears];
            foreach (int index in rounded)
            {
                Link link = links[index];
                arrears[link.To] = Math.Max(arrears[link.To], before[link.From] + usualMinutes[index] - link.Minutes);
            }
        }

        return arrears;
    }
}
