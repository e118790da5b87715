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
        ServiceSpan? asked = context.Options.Period is not { } text ? null : ServiceSpan.Parse(text) ?? throw new InputException(
            $"--period takes a span of at most a day, such as 07:00-09:00 or 23:00-01:00, not '{text}'.");
        FeedSchedule[] feeds = [.. folders.Select(folder => new FeedSchedule(new FeedSource(folder, context)))];
        string paths = string.Join(", ", folders.Select(folder => folder.Path));
        var dates = new ServiceDates(feeds, context.Options.Date);
        DateOnly busiest = dates.Busiest ?? throw new InputException(paths, null, "by the calendars, no trip runs on any date.");
        DateOnly date = context.Options.Date ?? busiest;

        bool mayPassMidnight = asked is not { End: <= FeedCells.SecondsPerDay };
        FeedDay[] days = [.. feeds.Select(feed => new FeedDay(feed, date, needsNextDay: mayPassMidnight))];
        var profile = new DayProfile(days);
        ServiceSpan period = asked ?? profile.Busiest;
        PeriodTrip[][] trips = [.. days.Select((day, index) => day.TripsIn(period, index).ToArray())];
        if (trips.All(own => own.Length == 0) || (asked is null && profile.IsEmpty))
            throw new InputException(paths, null, WhyNothingRuns(dates, date, profile, period));

        foreach (int idle in Enumerable.Range(0, feeds.Length).Where(index => trips[index].Length == 0))
        {
            context.Warn($"{folders[idle].Path}: this feed adds nothing, as " + (days[idle].HasService
                ? $"none of its trips leaves in {period} on {ServiceDates.Named(date)}."
                : $"it has no service on {ServiceDates.Named(date)}. {dates.Describe(date, idle)}"));
        }

        FeedSchedule[] running = [.. feeds.Where((_, index) => trips[index].Length > 0)];
        FeedCaveats.Warn(running, date, context);
        return new PeriodService(feeds, date, period, [.. trips.SelectMany(own => own)]);
    }

    public FeedOrigin[] Origins() => [.. Feeds.Select((feed, index) => new FeedOrigin(
        IsOnDisk(feed.Source.Path) ? Path.GetFullPath(feed.Source.Path) : feed.Source.Path,
        FeedDigest.Of(feed, Trips.Where(trip => trip.Feed == index))))];

    public Coordinate PlaceOf(int feed, int stop) => Feeds[feed].Stops.GetAt(stop).Value.Position!.Value;

    // Perhaps inside a zip, as opposed to a built-in example.
    private static bool IsOnDisk(string? path) =>
        !string.IsNullOrEmpty(path) && (Path.Exists(path) || IsOnDisk(Path.GetDirectoryName(path)));

    private static string WhyNothingRuns(ServiceDates dates, DateOnly date, DayProfile profile, ServiceSpan period)
    {
        string day = ServiceDates.Named(date);
        if (!profile.IsEmpty)
        {
            return $"no trip leaves in {period} on {day}. Trips leave in {string.Join(", ", profile.HoursWithTrips())}; "
                + $"the busiest two hours are --period {profile.Busiest}.";
        }

        return dates.HasTrips(date)
            ? $"none of the trips on {day} has stop times that can be used; the warnings say why."
            : $"there is no service on {day}. {dates.Describe(date)} Without --date, the busiest is taken: "
                + $"{ServiceDates.Named(dates.Busiest!.Value)}.";
    }
}
