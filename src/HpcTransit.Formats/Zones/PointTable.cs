using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Geometry;
using HpcTransit.Model;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Formats.Zones;

/// <summary>Reads a table with a position in each row as a map of points.</summary>
internal static class PointTable
{
    private static readonly string[] Longitudes =
        ["lon", "longitude", "lng", "long", "centroid_lon", "lon_dd", "intptlon", "intptlong", "intptlon10", "intptlon20"];

    private static readonly string[] Latitudes = ["lat", "latitude", "centroid_lat", "lat_dd", "intptlat", "intptlat10", "intptlat20"];
    private static readonly string[] Eastings = ["x", "x_coord", "x_km", "centroid_x", "point_x", "easting"];
    private static readonly string[] Northings = ["y", "y_coord", "y_km", "centroid_y", "point_y", "northing"];

    public static bool HasPositions(IReadOnlyList<string> header) =>
        HasDegrees(header) || (Has(header, Eastings) && Has(header, Northings));

    public static FeatureLayer Read(InputFile file, ReadContext context)
    {
        Table table = TableReader.Read(file, context);
        bool areDegrees = HasDegrees(table.Header) || !HasPositions(table.Header);
        int x = table.Require(areDegrees ? Longitudes : Eastings), y = table.Require(areDegrees ? Latitudes : Northings);
        (int Index, string Item)[] columns = [.. table.Header.Index().Where(name => name.Item.Length > 0).DistinctBy(name => name.Item)];
        var features = new List<Feature>();
        foreach (TableRow row in table.Rows)
        {
            file.RequireCount(features.Count + 1, Limits.Stops, "zones", row.Line);
            Dictionary<string, string> cells = columns.ToDictionary(column => column.Item, column => row.OptionalText(column.Index) ?? "");
            features.Add(new Feature(features.Count + 1, Position(row, x, y, areDegrees && context.Options.Crs is null), cells)
            {
                Line = row.Line,
                ReadNumber = column => row.Number(table.Require(column)),
            });
        }

        return features.Count > 0
            ? new FeatureLayer(file, features, null) { MayBeProjected = !areDegrees }
            : throw file.Error(null, "it lists no zones.");
    }

    private static bool HasDegrees(IReadOnlyList<string> header) => Has(header, Longitudes) && Has(header, Latitudes);

    private static bool Has(IReadOnlyList<string> header, string[] names) => FeatureLayer.Find(header, names).Any();

    private static Nts.Point Position(TableRow row, int x, int y, bool inDegrees) => row.OptionalPlace(x, y) switch
    {
        { } at when inDegrees && !CoordinateFrame.IsLonLat(at) =>
            throw row.Error($"lat {at.Y}, lon {at.X} is no place on Earth. Are the two swapped? Name any other system with --crs."),
        { } at => ZoneShapes.Factory.CreatePoint(new Nts.Coordinate(at.X, at.Y)),
        null => ZoneShapes.Factory.CreatePoint(),
    };
}
