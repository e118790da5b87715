using System.Globalization;
using HpcTransit.Formats.Export;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs;

/// <summary>One file of a feed.</summary>
internal sealed record FeedTable(string Name, string Header, IEnumerable<object?[]> Rows)
{
    public void Write(TextWriter output) => CsvTable.Write(output, Header.Split(','), Rows, isVerbatim: true);
}

/// <summary>The files of a frequency-based feed: one trip and one shape for each direction of each route.</summary>
internal sealed class FeedTables(Network network, ExportedRoute[] routes, GtfsOptions options)
{
    public const string InfoFile = "feed_info.txt", Maker = "HpcTransit";
    public const string CalendarHeader = "service_id,monday,tuesday,wednesday,thursday,friday,saturday,sunday,start_date,end_date";
    public const string FrequenciesHeader = "trip_id,start_time,end_time,headway_secs,exact_times";
    private const string AgencyId = "1", ServiceId = "service";
    private const int LongestShortName = 12, Decimals = 6;
    private readonly string[] _stopIds = GtfsText.StopIds(network);

    public string TimeZone => options.TimeZoneAt(network.Stops[routes[0].Runs[0].Stops[0]].Position!.Value.X);

    private IEnumerable<(string Id, ExportedRoute Route, int Direction, LineRun Run)> Trips =>
        routes.SelectMany(route => route.Runs.Select((run, direction) => ($"{route.Id}_{direction}", route, direction, run)));

    /// <exception cref="InputException">An option is not valid.</exception>
    public FeedTable[] All(int routeType)
    {
        (DateOnly first, DateOnly last, bool[] runs) = options.Calendar();
        (int start, int end) = options.Hours();
        return
        [
            new("agency.txt", "agency_id,agency_name,agency_url,agency_timezone",
                [[AgencyId, options.AgencyName(), options.Url(), TimeZone]]),
            new("stops.txt", "stop_id,stop_name,stop_lat,stop_lon",
                routes.SelectMany(route => route.Runs[0].Stops).Distinct().Order().Select(StopRow)),
            new("routes.txt", "route_id,agency_id,route_short_name,route_long_name,route_type",
                routes.Select(route => RouteRow(route, routeType))),
            new("trips.txt", "route_id,service_id,trip_id,trip_headsign,direction_id,shape_id",
                Trips.Select(object?[] (trip) =>
                    [trip.Route.Id, ServiceId, trip.Id, NameOf(trip.Run.Stops[^1]), trip.Direction, trip.Id])),
            new("stop_times.txt", "trip_id,arrival_time,departure_time,stop_id,stop_sequence,timepoint",
                Trips.SelectMany(trip => trip.Run.Stops.Zip(trip.Run.Seconds).Select(object?[] (call, index) =>
                    [trip.Id, Time(start + call.Second), Time(start + call.Second), _stopIds[call.First], index + 1, 0]))),
            new("frequencies.txt", FrequenciesHeader,
                Trips.Select(object?[] (trip) => [trip.Id, Time(start), Time(end), trip.Route.HeadwaySeconds, 0])),
            new("calendar.txt", CalendarHeader,
                [[ServiceId, .. runs.Cast<object>(), Date(first), Date(last)]]),
            new("shapes.txt", "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence",
                Trips.SelectMany(trip => trip.Run.Course.Select(
                    object?[] (point, index) => [trip.Id, Degrees(point.Y), Degrees(point.X), index + 1]))),
            Info(options.AgencyName(), options.Url(), first, last),
        ];
    }

    public static string Time(long seconds) =>
        FormattableString.Invariant($"{seconds / 3600:00}:{seconds / 60 % 60:00}:{seconds % 60:00}");

    public static string Date(DateOnly date) => date.ToString("yyyyMMdd", CultureInfo.InvariantCulture);

    // A decimal never prints with an exponent.
    public static decimal Degrees(double value) => (decimal)Math.Round(Math.Clamp(value, -180, 180), Decimals);

    /// <summary>The file by which a feed is known to be an export.</summary>
    public static FeedTable Info(string publisher, string url, DateOnly first, DateOnly last) => new(
        InfoFile, "feed_publisher_name,feed_publisher_url,feed_lang,feed_start_date,feed_end_date,feed_version",
        [[publisher, url, "und", Date(first), Date(last), $"{Maker} {ResultDocument.Version}"]]);

    /// <summary>A route's short and long name. One that is too long for the first is the second.</summary>
    public static (string? Short, string Long) RouteNames(string name, string from, string to) =>
        name.Length > LongestShortName ? (null, name) : (name, $"{from} – {to}");

    public static string NameOf(Stop stop, string id) => GtfsText.Of(stop.Name ?? "") is { Length: > 0 } name ? name : $"Stop {id}";

    private string NameOf(int stop) => NameOf(network.Stops[stop], _stopIds[stop]);

    private object?[] StopRow(int stop) =>
        [_stopIds[stop], NameOf(stop), Degrees(network.Stops[stop].Position!.Value.Y),
            Degrees(network.Stops[stop].Position!.Value.X)];

    private object?[] RouteRow(ExportedRoute route, int type)
    {
        (string? shortName, string longName) = RouteNames(route.Name, NameOf(route.Runs[0].Stops[0]), NameOf(route.Runs[0].Stops[^1]));
        return [route.Id, AgencyId, shortName, longName, type];
    }
}
