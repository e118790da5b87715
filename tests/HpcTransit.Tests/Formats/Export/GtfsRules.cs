using System.Globalization;
using System.IO.Compression;
using CsvHelper;

namespace HpcTransit.Tests.Formats.Export;

/// <summary>A zipped feed, read with none of the product's code, and the required rules of the GTFS Schedule reference.</summary>
internal sealed class GtfsRules
{
    private const string Any = ".+", Flag = "[01]", Count = @"\d+", Time = @"\d+:[0-5]\d:[0-5]\d", Date = @"\d{8}",
        Url = @"https?://\S+";
    private const string Latitude = @"-?[1-8]?\d(\.\d+)?", Longitude = @"-?(1[0-7]\d|\d?\d)(\.\d+)?";

    // Each file's primary key, and the form of each field that is required in a feed of this kind.
    private static readonly (string File, string Key, (string Field, string Form)[] Fields)[] Files =
    [
        ("agency", "agency_id", [("agency_name", Any), ("agency_url", Url), ("agency_timezone", @"[\w/+-]+")]),
        ("stops", "stop_id", [("stop_id", Any), ("stop_name", Any), ("stop_lat", Latitude), ("stop_lon", Longitude)]),
        ("routes", "route_id", [("route_id", Any), ("route_type", "[0-7]|11|12")]),
        ("trips", "trip_id", [("trip_id", Any), ("direction_id", Flag + "|")]),
        ("stop_times", "trip_id,stop_sequence", [("stop_sequence", Count), ("arrival_time", Time + "|"), ("departure_time", Time + "|")]),
        ("frequencies", "trip_id,start_time", [("start_time", Time), ("end_time", Time), ("headway_secs", @"[1-9]\d*")]),
        ("shapes", "shape_id,shape_pt_sequence",
            [("shape_pt_lat", Latitude), ("shape_pt_lon", Longitude), ("shape_pt_sequence", Count)]),
        ("calendar", "service_id",
            [("start_date", Date), ("end_date", Date), .. Enum.GetNames<DayOfWeek>().Select(day => (day.ToLowerInvariant(), Flag))]),
        ("calendar_dates", "service_id,date", [("date", Date), ("exception_type", "[12]")]),
        ("feed_info", "feed_lang", [("feed_publisher_name", Any), ("feed_publisher_url", Url), ("feed_lang", "[a-z]{2,3}")]),
    ];

    private static readonly (string File, string Field, string Target)[] References =
    [
        ("routes", "agency_id", "agency"), ("trips", "route_id", "routes"),
        ("stop_times", "trip_id", "trips"), ("stop_times", "stop_id", "stops"), ("frequencies", "trip_id", "trips"),
    ];

    private readonly Dictionary<string, Dictionary<string, string>[]> _tables;

    private GtfsRules(ZipArchive zip) => _tables = zip.Entries.ToDictionary(entry => entry.FullName, entry =>
    {
        using var csv = new CsvReader(new StreamReader(entry.Open()), CultureInfo.InvariantCulture);
        return csv.GetRecords<dynamic>()
            .Select(row => ((IDictionary<string, object>)row).ToDictionary(cell => cell.Key, cell => (string)cell.Value)).ToArray();
    });

    public Dictionary<string, string>[] this[string file] => _tables.GetValueOrDefault(file + ".txt", []);

    /// <summary>Reads a feed, which must keep the rules.</summary>
    public static GtfsRules Check(string path)
    {
        GtfsRules feed = CheckTimetable(path);
        Assert.All(Files.Where(file => file.File != "calendar_dates"), file => Assert.NotEmpty(feed[file.File]));
        Assert.All(feed["trips"], trip => Assert.Matches("^[01],.", $"{trip["direction_id"]},{trip["shape_id"]}"));
        Assert.DoesNotContain("", feed.Column("stop_times", "arrival_time").Concat(feed.Column("stop_times", "departure_time")));
        return feed;
    }

    /// <summary>The same for one with an agency's own trips, which may lack what is optional.</summary>
    public static GtfsRules CheckTimetable(string path)
    {
        using ZipArchive zip = ZipFile.OpenRead(path);
        var feed = new GtfsRules(zip);
        feed.CheckFields();
        feed.CheckTrips();
        return feed;
    }

    public string[] Column(string file, string field, string ofId = null) =>
        [.. this[file].Where(row => ofId is null || row.Values.First() == ofId).Select(row => row[field])];

    private void CheckFields()
    {
        foreach ((string file, string key, var fields) in Files)
        {
            Assert.Distinct(this[file].Select(row => string.Join('\n', key.Split(',').Select(field => row[field]))));
            Assert.All(this[file].SelectMany(row => row.Values),
                value => Assert.DoesNotMatch(@"[\t\r\n]|^\s|\s$", value));
            Assert.All(fields, field => Assert.All(Column(file, field.Field), value => Assert.Matches($"^({field.Form})$", value)));
        }

        foreach ((string file, string field, string target) in References)
            Assert.Subset(Column(target, field).ToHashSet(), Column(file, field).ToHashSet());
        Assert.Subset(
            Column("calendar", "service_id").Concat(Column("calendar_dates", "service_id")).ToHashSet(),
            Column("trips", "service_id").ToHashSet());
        Assert.All(["agency", "stops", "routes", "trips", "stop_times"], file => Assert.NotEmpty(this[file]));
        Assert.All(this["routes"], route => Assert.NotEmpty(route["route_short_name"] + route["route_long_name"]));
        Assert.All(this["calendar"], row => Assert.True(string.CompareOrdinal(row["start_date"], row["end_date"]) <= 0));
        Assert.All(this["frequencies"], row => Assert.True(string.CompareOrdinal(row["start_time"], row["end_time"]) < 0));
    }

    private void CheckTrips()
    {
        foreach (Dictionary<string, string> trip in this["trips"])
        {
            string[] times = [.. this["stop_times"].Where(call => call["trip_id"] == trip["trip_id"])
                .OrderBy(call => int.Parse(call["stop_sequence"], CultureInfo.InvariantCulture))
                .SelectMany(call => new[] { call["arrival_time"], call["departure_time"] })];
            Assert.True(times is [not "", not "", .., not "", not ""]);
            Assert.True(trip["shape_id"] == "" || Column("shapes", "shape_id", trip["shape_id"]).Length >= 2);
            Assert.Equal(times.Where(time => time != "").Order(StringComparer.Ordinal), times.Where(time => time != ""));
        }
    }
}
