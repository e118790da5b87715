using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs;

/// <summary>A stop of a feed; some kinds have no position.</summary>
internal sealed record FeedStop(string Id, Coordinate? Position);

/// <summary>A trip's route, the indices of its stops in order, and how many times it runs over the feed's calendar.</summary>
internal sealed record FeedTrip(string RouteId, int[] Stops, double Runs);

/// <summary>What a GTFS feed says of where its routes go.</summary>
internal sealed record GtfsFeed(List<FeedStop> Stops, List<FeedTrip> Trips, Dictionary<string, string> RouteNames)
{
    public static bool IsIn(ScenarioFolder folder) => Open(folder, "stop_times") is not null;

    public static GtfsFeed Read(ScenarioFolder folder, ReadContext context)
    {
        Table stopTable = Required("stops"), tripTable = Required("trips");
        int? lon = stopTable.Find("stop_lon"), lat = stopTable.Find("stop_lat");
        OrderedDictionary<string, FeedStop> stops = ById(stopTable, "stop_id", context, (id, row) => new FeedStop(
            id, (row.OptionalNumber(lon), row.OptionalNumber(lat)) is (double x, double y) ? new Coordinate(x, y) : null));

        int route = tripTable.Require("route_id");
        int? service = tripTable.Find("service_id");
        var trips = ById(tripTable, "trip_id", context, (_, row) => (Route: row.Text(route), Service: row.OptionalText(service)));
        List<(double Sequence, int Stop)>?[] calls = Calls(Required("stop_times"), trips.IndexOf, trips.Count, stops, context);
        var runs = new TripRuns(Optional("frequencies"), Optional("calendar"), Optional("calendar_dates"));
        return new GtfsFeed(
            [.. stops.Values],
            [.. trips.Select((trip, index) => new FeedTrip(
                trip.Value.Route, [.. calls[index]?.Select(call => call.Stop) ?? []], runs.Of(trip.Key, trip.Value.Service)))],
            Optional("routes") is { } routes ? Names(routes, context) : []);

        Table? Optional(string name) => Open(folder, name) is { Length: > 0 } file ? TableReader.Read(file, context) : null;
        Table Required(string name) =>
            Optional(name) ?? throw new InputException(folder.Path, null, $"the feed's {name}.txt is missing or empty.");
    }

    // By exact name, as feeds also hold such files as route_stops.txt.
    private static InputFile? Open(ScenarioFolder folder, string name) =>
        folder.Files.FirstOrDefault(file => file.Name.Equals(name + ".txt", StringComparison.OrdinalIgnoreCase));

    private static OrderedDictionary<string, T> ById<T>(Table table, string key, ReadContext context, Func<string, TableRow, T> read)
    {
        int column = table.Require(key);
        var items = new OrderedDictionary<string, T>();
        var repeats = new Tally();
        foreach (TableRow row in table.Rows)
            repeats.CountIf(!items.TryAdd(row.Text(column), read(row.Text(column), row)), row.Line);
        repeats.Warn(table.File, context, $"a {key} is listed again; the first counts");
        return items;
    }

    private static Dictionary<string, string> Names(Table routes, ReadContext context)
    {
        int? shortName = routes.Find("route_short_name"), longName = routes.Find("route_long_name");
        return new(ById(routes, "route_id", context, (id, row) => row.OptionalText(shortName) ?? row.OptionalText(longName) ?? id));
    }

    private static List<(double Sequence, int Stop)>?[] Calls(
        Table times, Func<string, int> indexOfTrip, int tripCount, OrderedDictionary<string, FeedStop> stops, ReadContext context)
    {
        int tripColumn = times.Require("trip_id"), stopColumn = times.Require("stop_id"), sequence = times.Require("stop_sequence");
        var calls = new List<(double Sequence, int Stop)>?[tripCount];
        Tally strays = new(), repeats = new();
        foreach (TableRow row in times.Rows)
        {
            // A demand-responsive trip names an area in place of a stop.
            if (row.OptionalText(stopColumn) is not { } id)
                continue;
            int stop = stops.IndexOf(id), trip = indexOfTrip(row.Text(tripColumn));
            if (stop < 0)
                throw row.Error($"stop '{Excerpt.Of(id)}' is not in stops.txt.");
            strays.CountIf(trip < 0, row.Line);
            if (trip >= 0)
                (calls[trip] ??= []).Add((row.Amount(sequence), stop));
        }

        foreach (List<(double Sequence, int Stop)> trip in calls.OfType<List<(double, int)>>())
        {
            trip.Sort();
            for (int at = 1; at < trip.Count; at++)
                repeats.CountIf(trip[at].Sequence == trip[at - 1].Sequence, null);
        }

        strays.Warn(times.File, context, "the trip is not in trips.txt, and is left out");
        repeats.Warn(times.File, context, "a trip has the same stop_sequence twice");
        return calls;
    }
}
