using HpcTransit.Formats.Gtfs.Service;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>Copies an agency's feed into a proposal's. The long tables are streamed, and rows that scoring left out stay out.</summary>
internal sealed class CopiedRows : IFeedRows
{
    private readonly SourceFeed _feed;
    private readonly FeedSchedule _schedule;
    private readonly RemainingTrip[][] _trips;
    private readonly HashSet<string> _routes, _shapes;
    private readonly FeedAgencies _agencies;

    /// <summary>The trips are by the index of the feed's own. A route is written if one of them or the proposal runs on it.</summary>
    public CopiedRows(SourceFeed feed, RemainingTrip[][] trips, IEnumerable<string> proposedRoutes, FeedAgencies agencies)
    {
        (_feed, _schedule, _trips, _agencies) = (feed, feed.Schedule, trips, agencies);
        PlannedTrip[] running = [.. _schedule.Trips.Values.Where((_, index) => trips[index].Length > 0)];
        _routes = [.. proposedRoutes, .. running.Select(trip => feed.RouteIds[trip.Route])];
        _shapes = [.. FeedShapes.Read(feed.Source, running.Select(trip => trip.Shape).OfType<string>()).Keys];
    }

    public IEnumerable<object?[]> Stops()
    {
        if (_feed.Source.Optional("stops") is not { } table)
            yield break;
        int? parent = table.Find("parent_station");
        Func<TableRow, IEnumerable<string?>> copy = FeedLayout.Stops.Copier(table);
        foreach ((int index, TableRow row) in SourceFeed.FirstRows(table, "stop_id", _schedule.Stops).Where(stop => IsPlaced(stop.Index)))
        {
            int station = row.OptionalText(parent) is { } id ? FeedCells.IndexOf(id, _schedule.Stops) : -1;
            yield return
            [
                .. FeedLayout.StopRow(_feed.StopIds[index], _schedule.Stops.GetAt(index).Value),
                station >= 0 && IsPlaced(station) ? _feed.StopIds[station] : null, .. copy(row),
            ];
        }

        bool IsPlaced(int stop) => _schedule.Stops.GetAt(stop).Value.Position is not null;
    }

    public IEnumerable<object?[]> Routes()
    {
        Dictionary<int, object?[]> listed = [];
        if (_feed.Source.Optional("routes") is { } table)
        {
            int? agency = table.Find("agency_id"), shortName = table.Find("route_short_name"), longName = table.Find("route_long_name");
            Func<TableRow, IEnumerable<string?>> copy = FeedLayout.Routes.Copier(table);
            listed = SourceFeed.FirstRows(table, "route_id", _schedule.Routes).ToDictionary(route => route.Index, route => Row(
                route.Index, route.Row.OptionalText(agency), FeedLayout.NameIn(route.Row, shortName),
                FeedLayout.NameIn(route.Row, longName), copy(route.Row)));
        }

        return Enumerable.Range(0, _schedule.Routes.Count).Where(index => _routes.Contains(_feed.RouteIds[index]))
            .Select(index => listed.GetValueOrDefault(index) ?? Row(index, null, null, null, []));

        object?[] Row(int index, string? agency, string? shortName, string? longName, IEnumerable<string?> copied)
        {
            (string name, int type) = _schedule.Routes.GetAt(index).Value;
            shortName ??= longName is null ? GtfsText.Of(name) : null;
            return [_feed.RouteIds[index], _agencies.IdOf(_feed, agency), shortName, longName, type, .. copied];
        }
    }

    public IEnumerable<object?[]> Trips()
    {
        Table table = _feed.Source.Required("trips");
        int? headsign = table.Find("trip_headsign"), block = table.Find("block_id");
        Func<TableRow, IEnumerable<string?>> copy = FeedLayout.Trips.Copier(table);
        foreach ((int index, TableRow row) in SourceFeed.FirstRows(table, "trip_id", _schedule.Trips))
        {
            PlannedTrip own = _schedule.Trips.GetAt(index).Value;
            string? shape = own.Shape is not null && _shapes.Contains(own.Shape) ? _feed.Prefixed(own.Shape) : null;
            foreach (RemainingTrip trip in _trips[index])
            {
                yield return
                [
                    _feed.RouteIds[own.Route], trip.Service.Id, trip.Id, shape, _feed.Directions[index],
                    FeedLayout.TextOf(row, headsign), _feed.Prefixed(FeedLayout.TextOf(row, block)), .. copy(row),
                ];
            }
        }
    }

    public IEnumerable<object?[]> StopTimes()
    {
        Table table = _feed.Source.Required("stop_times");
        int tripId = table.Require("trip_id"), sequence = table.Require("stop_sequence");
        int? timepoint = table.Find("timepoint");
        Func<TableRow, IEnumerable<string?>> copy = FeedLayout.StopTimes.Copier(table);
        bool[][] isWritten = Array.ConvertAll(_feed.Calls, calls => new bool[calls.Length]);
        foreach (TableRow row in table.Rows)
        {
            int index = FeedCells.IndexOf(row.OptionalText(tripId) ?? "", _schedule.Trips);
            double? number = NumberIn(row, sequence);
            int at = index < 0 ? -1 : Array.FindIndex(_feed.Calls[index], call => call.Sequence == number);
            if (at < 0 || isWritten[index][at])
                continue;
            isWritten[index][at] = true;
            StopTime call = _feed.Calls[index][at];
            foreach (RemainingTrip trip in _trips[index])
            {
                yield return
                [
                    trip.Id, Time(call.Arrival), Time(call.Departure), _feed.StopIds[call.Stop], call.Sequence,
                    call.IsTimed && NumberIn(row, timepoint) != 0, .. copy(row),
                ];
            }
        }

        static string? Time(int seconds) => seconds == StopTime.Blank ? null : FeedTables.Time(seconds);
    }

    public IEnumerable<object?[]> Frequencies() => _trips.SelectMany(parts => parts).SelectMany(trip => (trip.Headways ?? []).Select(
        object?[] (row) =>
            [trip.Id, FeedTables.Time(row.Span.Start), FeedTables.Time(row.Span.End), Math.Round(row.Seconds), row.IsExact]));

    public IEnumerable<object?[]> Shapes()
    {
        if (_shapes.Count == 0)
            yield break;
        Table table = _feed.Source.Required("shapes");
        int id = table.Require("shape_id"), sequence = table.Require("shape_pt_sequence");
        int lon = table.Require("shape_pt_lon"), lat = table.Require("shape_pt_lat");
        Func<TableRow, IEnumerable<string?>> copy = FeedLayout.Shapes.Copier(table);
        var written = _shapes.ToDictionary(shape => shape, _ => new HashSet<double>());
        foreach (TableRow row in table.Rows)
        {
            string shape = FeedCells.Unfloated(row.OptionalText(id) ?? "");
            if (written.TryGetValue(shape, out HashSet<double>? numbers) && PlaceIn(row) is { } place
                && NumberIn(row, sequence) is { } number && numbers.Add(number))
                yield return [_feed.Prefixed(shape), FeedTables.Degrees(place.Y), FeedTables.Degrees(place.X), number, .. copy(row)];
        }

        Coordinate? PlaceIn(TableRow row) => _feed.Source.Context.Probe(_ => FeedStops.Place(row, lon, lat) is not null)
            ? FeedStops.Place(row, lon, lat)
            : null;
    }

    private static double? NumberIn(TableRow row, int? column) =>
        row.OptionalText(column) is { } text && Numeral.Of(text) is var number ? number.WithPoint ?? number.WithComma : null;
}
