using HpcTransit.Formats.Export;
using HpcTransit.Formats.Gtfs.Service;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>Turns a plan's lines into trips at their headways, on the sources' routes or on new ones.</summary>
internal sealed class ProposedTrips(StoredResult result, IReadOnlyList<SourceFeed> feeds, GtfsOptions options, HashSet<string> takenIds)
{
    private readonly LineRuns _runs = new(result);
    private readonly HashSet<string> _ownRoutes = [.. feeds.SelectMany(feed => feed.RouteIds)];

    public (ProposedTrip[] Trips, ProposedRoute[] NewRoutes) Of(IEnumerable<StoredLine> lines, string agencyId, Action<string> warn)
    {
        (List<ProposedTrip> trips, List<ProposedRoute> routes) = ([], []);
        HashSet<string> routeIds = [.. _ownRoutes];
        int idle = 0;
        foreach (IGrouping<(string? Id, string Name), StoredLine> route in lines.GroupBy(KeyOf).OrderBy(route => route.Key.Id is null))
        {
            (string? own, string name) = route.Key;
            bool isNew = !feeds.Any(feed => feed.HasRouteOf(route.First()));
            string id = isNew ? FeedIds.Unused(feeds.Count == 0 ? own ?? name : name, routeIds) : own!;
            ProposedTrip[] running = [.. route.SelectMany(line => TripsOf(line, id, name))];
            trips.AddRange(running);
            idle += running.Length == 0 ? 1 : 0;
            if (isNew && running.Length > 0)
                routes.Add(new ProposedRoute(id, agencyId, name, route.First().RouteType ?? options.RouteTypeOf(result.Command)));
        }

        if (idle > 0)
            warn($"Lines with one stop or a frequency of 0 get no trips: {idle}.");
        return ([.. trips], [.. routes]);
    }

    private (string? Id, string Name) KeyOf(StoredLine line) =>
        (line.RouteId, GtfsText.Of(line.Name ?? "") is { Length: > 0 } name ? name : $"{NumberOf(line)}");

    private int NumberOf(StoredLine line) => result.Lines.TakeWhile(other => !ReferenceEquals(other, line)).Count() + 1;

    private IEnumerable<ProposedTrip> TripsOf(StoredLine line, string routeId, string name)
    {
        LineRun[] runs = line.Stops.Count > 1 ? _runs.Of(line) : [];
        foreach ((int index, LineRun run) in runs.Index())
        {
            Pattern? pattern = line.Patterns.ElementAtOrDefault(index);
            if ((pattern?.Frequency ?? line.Frequency) is not (> 0 and var frequency))
                continue;
            FeedRoutes.Check(run, name, result.Network);
            int? direction = _ownRoutes.Contains(routeId) ? DirectionToday(routeId, run) : runs.Length <= 2 ? index : null;
            yield return new ProposedTrip(
                FeedIds.Unused($"{routeId}-proposal", takenIds), routeId, direction, run,
                FeedRoutes.HeadwaySeconds(Units.MinutesPerHour / frequency), pattern);
        }
    }

    /// <summary>That of the route's trip which shares most sections with the run.</summary>
    private int? DirectionToday(string routeId, LineRun run)
    {
        string[] ids = [.. run.Stops.Select(stop => result.Network.Stops[stop].Id)];
        HashSet<(string, string)> sections = [.. ids.Zip(ids.Skip(1))];
        return feeds.SelectMany(feed => feed.Schedule.Trips.Values.Index()
                .Where(trip => feed.RouteIds[trip.Item.Route] == routeId)
                .Select(trip => (Direction: feed.Directions[trip.Index], Shared: feed.Calls[trip.Index].Zip(feed.Calls[trip.Index].Skip(1))
                    .Count(calls => sections.Contains((feed.StopIds[calls.First.Stop], feed.StopIds[calls.Second.Stop]))))))
            .Where(trip => trip.Shared > 0).DefaultIfEmpty().MaxBy(trip => trip.Shared).Direction;
    }
}
