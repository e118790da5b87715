using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>One feed without its two long tables, the stop times and the shapes, of which only a part is ever wanted.</summary>
internal sealed class FeedSchedule
{
    /// <summary>The <c>route_type</c> of a route that states none.</summary>
    public const int Bus = 3;

    private const int LargestRouteType = 9999;

    /// <summary>A feed that is read as lines is no timetable: it may lack times, positions and calendars.</summary>
    public FeedSchedule(FeedSource source, bool isTimetable = true)
    {
        (Source, IsTimetable) = (source, isTimetable);
        Table trips = source.Required("trips");
        Stops = FeedStops.Read(source, Unread, needsPlaces: isTimetable);
        Calendar = new FeedCalendar(source, isRequired: isTimetable);
        Routes = source.Optional("routes") is { } routes ? ReadRoutes(routes) : [];
        Trips = ReadTrips(trips);
        if (source.Optional("frequencies") is { } frequencies)
            ReadHeadways(frequencies);
    }

    public FeedSource Source { get; }

    public OrderedDictionary<string, Stop> Stops { get; }

    public OrderedDictionary<string, (string Name, int Type)> Routes { get; }

    public OrderedDictionary<string, PlannedTrip> Trips { get; }

    public FeedCalendar Calendar { get; }

    public bool IsTimetable { get; }

    /// <summary>Whether there is no calendar to say when a trip runs, so that each counts on any day.</summary>
    public bool IsUndated => !IsTimetable && Calendar.IsEmpty;

    /// <summary>What has been met in its tables so far that bears on travel, and is not heeded.</summary>
    public UnreadFields Unread { get; } = new();

    public static int RouteType(TableRow row, int? column) => (int)(row.OptionalAmount(column, LargestRouteType) ?? Bus);

    public bool Runs(PlannedTrip trip, int day) => IsUndated || (trip.Service is not null && Calendar.Runs(trip.Service, day));

    /// <summary>The departures on each of some rising days.</summary>
    public long[] TripsOn(int[] days) => Calendar.TripsOn(days, Trips.Values.Where(trip => trip.Service is not null)
        .AggregateBy(trip => trip.Service!, 0L, (sum, trip) => sum + trip.DeparturesADay).ToDictionary());

    private OrderedDictionary<string, (string Name, int Type)> ReadRoutes(Table table)
    {
        int? shortName = table.Find("route_short_name"), longName = table.Find("route_long_name"), type = table.Find("route_type");
        Action<TableRow> noteUnread = Unread.Watch(table);
        return Source.ById(table, "route_id", (id, row) =>
        {
            noteUnread(row);

            // Lines run alike whatever their mode, so they can do without a type that is written in words.
            bool readsType = IsTimetable || Numeral.Of(row.OptionalText(type) ?? "").IsNumber;
            return (row.OptionalText(shortName) ?? row.OptionalText(longName) ?? id, readsType ? RouteType(row, type) : Bus);
        });
    }

    private OrderedDictionary<string, PlannedTrip> ReadTrips(Table table)
    {
        int route = table.Require("route_id");
        int? service = IsUndated ? null : table.Require("service_id"), shape = table.Find("shape_id"), block = table.Find("block_id");
        Action<TableRow> noteUnread = Unread.Watch(table);
        Tally unlisted = new(), undated = new();
        OrderedDictionary<string, PlannedTrip> trips = Source.ById(table, "trip_id", (_, row) =>
        {
            noteUnread(row);
            string? named = service is null ? null : row.Text(service.Value);
            string? known = named is null ? null : Calendar.Find(named);
            undated.CountIf(known is null && !IsUndated, row.Line);
            string routeId = row.Text(route);
            unlisted.CountIf(FeedCells.IndexOf(routeId, Routes) < 0 && Routes.TryAdd(routeId, (routeId, Bus)), row.Line);
            return new PlannedTrip(
                FeedCells.IndexOf(routeId, Routes), known, row.OptionalText(shape) is { } id ? FeedCells.Unfloated(id) : null)
            {
                Block = row.OptionalCode(block),
            };
        });
        unlisted.Warn(table.File, Source.Context, "the route is not in routes.txt, and is taken to be a bus's");
        undated.Warn(table.File, Source.Context, "the trip's service is in no calendar, so it never runs");
        return trips;
    }

    private void ReadHeadways(Table table)
    {
        int tripId = table.Require("trip_id"), start = table.Require("start_time"), end = table.Require("end_time");
        int seconds = table.Require("headway_secs");
        int? exact = table.Find("exact_times");
        var seen = new HashSet<(int Trip, int Start)>();
        Tally strays = new(), repeats = new();
        Source.ReadRows(table, row =>
        {
            int index = FeedCells.IndexOf(row.Text(tripId), Trips);
            strays.CountIf(index < 0, row.Line);
            if (index < 0)
                return;

            // Even if the row is refused, the trip's stop times are no departure.
            PlannedTrip trip = Trips.GetAt(index).Value;
            trip.Headways ??= [];
            (int from, int to) = (FeedCells.Time(row, start), FeedCells.Time(row, end));
            var headway = Headway.Of(from, to, row.Number(seconds), row.OptionalFlag(exact) == true);
            if (headway.Span.End < from || headway.Seconds < 1)
                throw row.Error(headway.Seconds < 1 ? "'headway_secs' must be 1 or more." : "'end_time' is before 'start_time'.");
            bool isNew = seen.Add((index, from));
            repeats.CountIf(!isNew, row.Line);
            if (isNew)
                trip.Headways.Add(headway);
        });
        strays.Warn(table.File, Source.Context, "the trip is not in trips.txt, and is left out");
        repeats.Warn(table.File, Source.Context, "a trip has this start_time again; the first counts");
    }
}
