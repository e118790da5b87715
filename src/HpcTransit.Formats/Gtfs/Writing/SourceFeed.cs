using HpcTransit.Formats.Export;
using HpcTransit.Formats.Gtfs.Service;
using HpcTransit.Formats.Tables;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>A feed, with its trips in the studied period and the digest that it is known by.</summary>
internal sealed record OpenedFeed(FeedSchedule Schedule, PeriodTrip[] Studied, string Digest);

/// <summary>An agency's feed to copy from, with the ids under which its things stay apart from the other feeds'.</summary>
internal sealed class SourceFeed
{
    private SourceFeed(FeedSchedule schedule)
    {
        Schedule = schedule;
        var times = new StopTimes(schedule, [.. schedule.Trips.Values.Select(trip => trip.Service is not null)]);
        Calls = [.. Enumerable.Range(0, schedule.Trips.Count).Select(trip =>
        {
            Span<StopTime> all = times.Take(trip);
            TripTimes.BlankUnknown(all);
            Span<StopTime> timed = TripTimes.Timed(all);
            return timed.Length > 1 && TripTimes.TryMakeRising(timed) ? timed.ToArray() : [];
        })];
        Table trips = Source.Required("trips");
        int? direction = trips.Find("direction_id");
        Directions = new int?[Calls.Length];
        foreach ((int index, TableRow row) in FirstRows(trips, "trip_id", schedule.Trips))
            Directions[index] = FeedCells.Unfloated(row.OptionalText(direction) ?? "") switch { "0" => 0, "1" => 1, _ => null };
    }

    public FeedSchedule Schedule { get; }

    public FeedSource Source => Schedule.Source;

    /// <summary>Each trip's calls as they are scored; none for a trip that has no dates or no timetable.</summary>
    public StopTime[][] Calls { get; }

    /// <summary>Each trip's <c>direction_id</c>.</summary>
    public int?[] Directions { get; }

    /// <summary>Its trips in the studied period.</summary>
    public PeriodTrip[] Studied { get; private init; } = [];

    /// <summary>By index, as the result has them.</summary>
    public string[] StopIds { get; private init; } = [];

    public string[] RouteIds { get; private init; } = [];

    public string[] TripIds { get; private init; } = [];

    /// <summary>What stands before an id of another kind, such as a service's, where there are several feeds.</summary>
    public string Prefix { get; private init; } = "";

    /// <summary>The ids of its trips, services and shapes, which new ones must not take.</summary>
    public IEnumerable<string> Ids =>
        TripIds.Concat(Schedule.Trips.Values.SelectMany(trip => (string?[])[trip.Service, trip.Shape]).Select(Prefixed).OfType<string>());

    /// <summary>The paths are those that the feeds had when they were scored, as their names are in the ids that clash.</summary>
    public static SourceFeed[] AllOf(IReadOnlyList<OpenedFeed> feeds, string[] paths)
    {
        FeedSchedule[] schedules = [.. feeds.Select(feed => feed.Schedule)];
        string[] names = FeedIds.Names(paths);
        string[][] stops = Distinct(feed => feed.Stops.Keys), routes = Distinct(feed => feed.Routes.Keys);
        string[][] trips = Distinct(feed => feed.Trips.Keys);
        return [.. schedules.Select((schedule, at) => new SourceFeed(schedule)
        {
            Studied = feeds[at].Studied,
            StopIds = stops[at],
            RouteIds = routes[at],
            TripIds = trips[at],
            Prefix = schedules.Length > 1 ? names[at] + ":" : "",
        })];

        string[][] Distinct(Func<FeedSchedule, IEnumerable<string>> listed) => FeedIds.Distinct(schedules, listed, names);
    }

    /// <summary>The row that each of a table's items was read from, with the item's index.</summary>
    public static IEnumerable<(int Index, TableRow Row)> FirstRows<T>(Table table, string key, OrderedDictionary<string, T> items)
    {
        int column = table.Require(key);
        return table.Rows.Select(row => (Index: items.IndexOf(row.OptionalText(column) ?? ""), Row: row))
            .Where(entry => entry.Index >= 0).DistinctBy(entry => entry.Index);
    }

    /// <summary>Whether a line runs as one of its routes. One that a planner has named otherwise is a route of its own.</summary>
    public bool HasRouteOf(StoredLine line) => Array.IndexOf(RouteIds, line.RouteId) is >= 0 and int route
        && (line.Name is null || line.Name == Schedule.Routes.GetAt(route).Value.Name);

    public string? Prefixed(string? id) => id is null ? null : Prefix + id;
}
