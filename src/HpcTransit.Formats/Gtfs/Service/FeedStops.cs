using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Service;

/// <summary>Reads stops.txt. Each platform is a stop of its own, and has its station's position or name where it lacks one.</summary>
internal static class FeedStops
{
    // A boarding area lies on a platform, and that in a station.
    private const int MostAncestors = 2;

    public static OrderedDictionary<string, Stop> Read(FeedSource source, UnreadFields unread, bool needsPlaces)
    {
        // A feed that runs only on demand has areas in place of stops.
        if (source.Optional("stops") is not { } table)
            return [];
        Func<string, int?> find = needsPlaces ? name => table.Require(name) : name => table.Find(name);
        int? lon = find("stop_lon"), lat = find("stop_lat");
        int? name = table.Find("stop_name"), parent = table.Find("parent_station");
        Action<TableRow> noteUnread = unread.Watch(table);
        OrderedDictionary<string, (Stop Stop, string? Parent)> listed = source.ById(table, "stop_id", (id, row) =>
        {
            noteUnread(row);
            return (new Stop(id) { Name = row.OptionalText(name), Position = Place(row, lon, lat) }, row.OptionalText(parent));
        });
        return new(listed.Select(entry => KeyValuePair.Create(entry.Key, Completed(entry.Value.Stop, entry.Value.Parent))));

        Stop Completed(Stop stop, string? parentId)
        {
            for (int step = 0; step < MostAncestors && parentId is not null; step++)
            {
                if (FeedCells.IndexOf(parentId, listed) is not (>= 0 and int index))
                    break;
                (Stop above, parentId) = listed.GetAt(index).Value;
                stop = stop with { Station = above.Id, Name = stop.Name ?? above.Name, Position = stop.Position ?? above.Position };
            }

            return stop;
        }
    }

    /// <summary>Null where it is blank, or 0, 0, which programs write for a place that they do not know.</summary>
    public static Coordinate? Place(TableRow row, int? lon, int? lat) =>
        (FeedCells.OptionalNumber(row, lon), FeedCells.OptionalNumber(row, lat)) switch
        {
            _ when row.IsTooLong && !(HasDecimals(row, lon) && HasDecimals(row, lat)) =>
                throw row.Error("a comma seems to have moved this row's position. Put quotes around a cell that holds one."),
            (0, 0) or (null, _) or (_, null) => null,
            (double x, double y) => CoordinateFrame.IsLonLat(new Coordinate(x, y))
                ? new Coordinate(x, y)
                : throw row.Error($"lat {y}, lon {x} is no place on Earth. Are the two swapped?"),
        };

    // The house number of an unquoted "Elm Street, 5" would pass for a latitude.
    private static bool HasDecimals(TableRow row, int? column) => column is null || row.OptionalText(column).AsSpan().ContainsAny('.', ',');
}
