using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Writing;

/// <summary>What one source adds to each table of a proposal's feed. A row's cells are those of its layout, or the first of them.</summary>
internal interface IFeedRows
{
    IEnumerable<object?[]> Stops();

    IEnumerable<object?[]> Routes();

    IEnumerable<object?[]> Trips();

    IEnumerable<object?[]> StopTimes();

    IEnumerable<object?[]> Frequencies();

    IEnumerable<object?[]> Shapes();
}

/// <summary>The columns of a table: those that are worked out, then those that are copied from an agency's row as they stand.</summary>
internal sealed record FeedLayout(string Name, string Made, string Copied = "")
{
    private const int ColourDigits = 6;

    public static FeedLayout Agency { get; } =
        new("agency", "agency_id,agency_name,agency_url,agency_timezone", "agency_lang,agency_phone,agency_fare_url,agency_email");

    public static FeedLayout Stops { get; } = new("stops", "stop_id,stop_name,stop_lat,stop_lon,parent_station",
        "location_type,stop_code,stop_desc,stop_url,stop_timezone,wheelchair_boarding,platform_code");

    public static FeedLayout Routes { get; } = new("routes", "route_id,agency_id,route_short_name,route_long_name,route_type",
        "route_desc,route_url,route_color,route_text_color,route_sort_order");

    public static FeedLayout Trips { get; } = new("trips", "route_id,service_id,trip_id,shape_id,direction_id,trip_headsign,block_id",
        "trip_short_name,wheelchair_accessible,bikes_allowed");

    public static FeedLayout StopTimes { get; } = new("stop_times", "trip_id,arrival_time,departure_time,stop_id,stop_sequence,timepoint",
        "pickup_type,drop_off_type,shape_dist_traveled,stop_headsign");

    public static FeedLayout Frequencies { get; } = new("frequencies", FeedTables.FrequenciesHeader);

    public static FeedLayout Shapes { get; } = new("shapes", "shape_id,shape_pt_lat,shape_pt_lon,shape_pt_sequence", "shape_dist_traveled");

    public static object?[] StopRow(string id, Stop stop) =>
        [id, FeedTables.NameOf(stop, id), FeedTables.Degrees(stop.Position!.Value.Y), FeedTables.Degrees(stop.Position.Value.X)];

    /// <summary>A name as it stands, even if that is "NA" or "-".</summary>
    public static string? NameIn(TableRow row, int? column) =>
        GtfsText.Of(row.OptionalText(column) ?? "") is { Length: > 0 } name ? name : null;

    public static string? TextOf(TableRow row, int? column) => row.IsMissing(column) ? null : NameIn(row, column);

    /// <summary>Gives the copied cells of a source table's row. A colour or a web address that GTFS forbids is left blank.</summary>
    public Func<TableRow, IEnumerable<string?>> Copier(Table source)
    {
        (string Name, int? At)[] columns = [.. Copied.Split(',').Select(name => (name, source.Find(name)))];
        return row => columns.Select(column => (column.Name, TextOf(row, column.At)) switch
        {
            (_, null) => null,
            ("shape_dist_traveled", var distance) => distance.Replace(',', '.'),
            ("route_color" or "route_text_color", var colour) => ColourOf(colour),
            ("agency_fare_url" or "stop_url" or "route_url", var url) => GtfsOptions.WebAddress(url) is null ? null : url,
            ("stop_code" or "stop_desc" or "platform_code" or "route_desc" or "trip_short_name" or "stop_headsign", var text) => text,
            (_, var text) => FeedCells.Unfloated(text),
        });
    }

    public FeedTable Table(IEnumerable<object?[]> rows)
    {
        string header = $"{Made},{Copied}".TrimEnd(',');
        int width = header.Count(',') + 1;
        return new FeedTable(Name + ".txt", header, rows.Select(object?[] (row) => [.. row, .. new object?[width - row.Length]]));
    }

    // A spreadsheet drops the leading zeros of one that it takes for a number.
    private static string? ColourOf(string text) =>
        (text.All(char.IsAsciiDigit) ? text.PadLeft(ColourDigits, '0') : text.TrimStart('#')) is { Length: ColourDigits } digits
        && digits.All(char.IsAsciiHexDigit) ? digits : null;
}
