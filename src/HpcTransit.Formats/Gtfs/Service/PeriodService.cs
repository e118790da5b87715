using HpcTransit.Formats.Files;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>The trips of all feeds that leave their first stop in one period of one date.</summary>
internal sealed record PeriodService(IReadOnlyList<FeedSchedule> Feeds, DateOnly Date, ServiceSpan Period, IReadOnlyList<PeriodTrip> Trips)
{
    /// <summary>Reads the date and period of the options, or else the busiest.</summary>
    /// <exception cref="InputException">Nothing runs then; the message says when something does.</exception>
    public static PeriodService Read(IReadOnlyList<ScenarioFolder> folders, ReadContext context)
    {
        var day = new DayService(folders, context, isTimetable: true);
        var profile = new DayProfile(day.Days);
        ServiceSpan period = day.AskedPeriod ?? profile.Busiest;
        PeriodTrip[][] trips = [.. day.Days.Select((own, index) => own.TripsIn(period, index).ToArray())];
        bool hasPeriod = day.AskedPeriod is not null || !profile.IsEmpty;
        day.RequireTrips(period, feed => hasPeriod && trips[feed].Length > 0);
        return new PeriodService(day.Feeds, day.Date, period, [.. trips.SelectMany(own => own)]);
    }

    public FeedOrigin[] Origins() => [.. Feeds.Select((feed, index) => new FeedOrigin(
        IsOnDisk(feed.Source.Path) ? Path.GetFullPath(feed.Source.Path) : feed.Source.Path,
        FeedDigest.Of(feed, Trips.Where(trip => trip.Feed == index))))];

    public Coordinate PlaceOf(int feed, int stop) => Feeds[feed].Stops.GetAt(stop).Value.Position!.Value;

    // Perhaps inside a zip, as opposed to a built-in example.
    private static bool IsOnDisk(string? path) =>
        !string.IsNullOrEmpty(path) && (Path.Exists(path) || IsOnDisk(Path.GetDirectoryName(path)));
}
