using HpcTransit.Formats.Gtfs.Service;

namespace HpcTransit.Formats.Gtfs.Lines;

/// <summary>The stops that a rider can pass in one seat.</summary>
/// <param name="Routes">The feed's routes that the vehicle runs as, in turn.</param>
/// <param name="Stops">The feed's stops, or once matched the scenario's; without those where nobody may get on or off.</param>
/// <param name="Departures">How often it is run.</param>
internal sealed record FeedCourse(int[] Routes, int[] Stops, double Departures);

/// <summary>Gathers a feed's trips, alone and as they run through, into their different courses.</summary>
internal static class FeedCourses
{
    private const Barred Passing = Barred.Boarding | Barred.Alighting;

    public static FeedCourse[] Of(FeedSchedule feed, IReadOnlyList<(DayTrip Trip, double Departures)> trips, TripLinks links)
    {
        var courses = new OrderedDictionary<string, FeedCourse>();
        foreach ((DayTrip first, double departures) in trips)
        {
            if (Ridden([first])[1..^1].Any(call => call.Barred != Barred.Nothing))
                feed.Unread.Note("calls that are only for boarding or only for alighting");
            foreach (DayTrip[] chain in links.ChainsFrom(first))
            {
                var course = new FeedCourse(
                    [.. chain.Select(trip => trip.Trip.Route).Distinct()], Array.ConvertAll(Ridden(chain), call => call.Stop), departures);
                string key = $"{string.Join(',', course.Routes)}:{string.Join(',', course.Stops)}";
                courses[key] = course with { Departures = departures + (courses.GetValueOrDefault(key)?.Departures ?? 0) };
            }
        }

        return [.. courses.Values];
    }

    // From the first call where people board to the last where they alight: the runs from and to the depot are no service.
    private static StopTime[] Ridden(DayTrip[] chain)
    {
        StopTime[] calls = [.. chain.SelectMany(trip => trip.Calls).Where(call => call.Barred != Passing)];
        int first = Array.FindIndex(calls, call => call.Barred != Barred.Boarding);
        return calls[first..(Array.FindLastIndex(calls, call => call.Barred != Barred.Alighting) + 1)];
    }
}
