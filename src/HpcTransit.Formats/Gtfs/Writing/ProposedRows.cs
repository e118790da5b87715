using HpcTransit.Formats.Export;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>A pattern as one trip that is repeated at its headway. Its shape has the trip's id.</summary>
internal sealed record ProposedTrip(string Id, string RouteId, int? Direction, LineRun Run, int HeadwaySeconds, Pattern? Pattern);

/// <summary>A route that no source feed has.</summary>
internal sealed record ProposedRoute(string Id, string AgencyId, string Name, int Type);

/// <summary>The rows of the lines that a plan runs at their headways, and of the stops and routes that no source feed gives.</summary>
internal sealed record ProposedRows(Network Network, string[] StopIds, ProposedTrip[] All, ProposedRoute[] NewRoutes) : IFeedRows
{
    private const int Regular = 0, NotAvailable = 1;

    public required string ServiceId { get; init; }

    public required ServiceSpan Span { get; init; }

    public required bool ListsStops { get; init; }

    public IEnumerable<object?[]> Stops() => All.Where(_ => ListsStops).SelectMany(trip => trip.Run.Stops).Distinct().Order()
        .Select(stop => FeedLayout.StopRow(StopIds[stop], Network.Stops[stop]));

    public IEnumerable<object?[]> Routes() => NewRoutes.Select(object?[] (route) =>
    {
        IReadOnlyList<int> stops = All.First(trip => trip.RouteId == route.Id).Run.Stops;
        (string? shortName, string longName) = FeedTables.RouteNames(route.Name, NameOf(stops[0]), NameOf(stops[^1]));
        return [route.Id, route.AgencyId, shortName, longName, route.Type];
    });

    public IEnumerable<object?[]> Trips() => All.Select(object?[] (trip) =>
        [trip.RouteId, ServiceId, trip.Id, trip.Id, trip.Direction, NameOf(trip.Run.Stops[^1])]);

    public IEnumerable<object?[]> StopTimes() => All.SelectMany(trip => trip.Run.Stops.Select(object?[] (stop, at) =>
    {
        string time = FeedTables.Time(Span.Start + trip.Run.Seconds[at]);
        return [trip.Id, time, time, StopIds[stop], at + 1, false, Rule(trip.Pattern?.NoBoarding, at), Rule(trip.Pattern?.NoAlighting, at)];
    }));

    // With times that are not exact, a period need not hold a whole number of departures.
    public IEnumerable<object?[]> Frequencies() =>
        All.Select(object?[] (trip) => [trip.Id, FeedTables.Time(Span.Start), FeedTables.Time(Span.End), trip.HeadwaySeconds, false]);

    public IEnumerable<object?[]> Shapes() => All.SelectMany(trip => trip.Run.Course.Select(
        object?[] (point, at) => [trip.Id, FeedTables.Degrees(point.Y), FeedTables.Degrees(point.X), at + 1]));

    private static int Rule(IReadOnlyList<int>? barred, int at) => barred?.Contains(at) == true ? NotAvailable : Regular;

    private string NameOf(int stop) => FeedTables.NameOf(Network.Stops[stop], StopIds[stop]);
}
