using System.IO.Hashing;
using System.Runtime.InteropServices;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>Sums up what a study rests on in one feed. Zipping it anew, or editing another day's trips, does not change that.</summary>
internal static class FeedDigest
{
    public static string Of(FeedSchedule feed, IEnumerable<PeriodTrip> trips)
    {
        const double Thousandths = 1000;
        var hash = new XxHash64();
        foreach (string id in feed.Stops.Keys.Concat(feed.Routes.Keys))
            hash.Append(MemoryMarshal.AsBytes((id + '\n').AsSpan()));
        foreach (PeriodTrip trip in trips)
        {
            int[] numbers =
            [
                trip.Route, (int)Math.Round(trip.Departures * Thousandths), .. trip.Stops, .. trip.Minutes.Select(Units.Seconds),
                .. trip.Barred.Select(barred => (int)barred),
            ];
            hash.Append(MemoryMarshal.AsBytes(numbers.AsSpan()));
        }

        return Convert.ToHexStringLower(hash.GetCurrentHash());
    }
}
