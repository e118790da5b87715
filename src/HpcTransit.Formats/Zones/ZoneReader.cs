using HpcTransit.Formats.Spatial;
using HpcTransit.Geometry;
using HpcTransit.Model;
using NetTopologySuite.Geometries.Utilities;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Formats.Zones;

/// <summary>Zones without their trips. <c>Shapeless</c> are the ids of those that have no area, and are left out.</summary>
internal sealed record ZoneMap(string Path, IReadOnlyList<Zone> Zones, CoordinateKind Coordinates, IReadOnlyList<string> Shapeless)
{
    /// <summary>The zones' ids, then the shapeless ones: trips may name either.</summary>
    public string[] Ids => [.. Zones.Select(zone => zone.Id), .. Shapeless];
}

/// <summary>Makes valid zones of a map's features.</summary>
internal static class ZoneReader
{
    /// <summary>Reads zones; <paramref name="unstated"/> may know the frame of a map that states none.</summary>
    public static ZoneMap Read(
        FeatureLayer layer, ReadContext context, Func<IReadOnlyList<Coordinate>, CoordinateFrame?>? unstated = null)
    {
        if (!layer.Features.Any(feature => feature.Shape is { IsEmpty: false, Dimension: Nts.Dimension.Surface }))
            throw layer.File.Error(null, "it holds no polygons, so it cannot be the zones.");
        var columns = new ZoneColumns(layer, context);
        IGrouping<string, Feature>[] groups = [.. layer.Features.GroupBy(feature => columns.Describe(feature).Id)];
        if (groups.Length > Limits.Stops)
            throw layer.File.Error(null, $"it has {groups.Length:N0} zones; the limit is {Limits.Stops:N0}.");
        Coordinate[] places = [.. layer.Places];
        if (!Array.TrueForAll(places, place => Math.Abs(place.X) + Math.Abs(place.Y) < 1e10))
            throw layer.File.Error(null, "it has coordinates too large for any coordinate system.");
        CoordinateFrame frame = CoordinateFrame.Stated(layer.Crs, places, layer.File, context)
            ?? unstated?.Invoke(places) ?? Guess(layer, places, context);

        var repaired = new List<string>();
        Zone[] zones = [.. groups.Select(group => Describe([.. group], columns, layer) with
        {
            Parts = ZoneShapes.PartsOf(ValidShape(group, repaired), (x, y) => frame.Convert(new Coordinate(x, y))),
        })];
        string[] shapeless = [.. zones.Where(zone => zone.Parts.Count == 0).Select(zone => zone.Id)];
        Report("had invalid polygons, which were repaired", repaired);
        Report("came in several features, which were joined", [.. groups.Where(group => group.Count() > 1).Select(group => group.Key)]);
        Report("had no area, and were left out", shapeless);
        return shapeless.Length < zones.Length
            ? new ZoneMap(layer.File.Path, Array.FindAll(zones, zone => zone.Parts.Count > 0), frame.Kind, shapeless)
            : throw layer.File.Error(null, "none of its polygons has an area.");

        void Report(string what, IReadOnlyList<string> ids)
        {
            if (ids.Count > 0)
                context.Warn($"{layer.File.Path}: {ids.Count} {(ids.Count == 1 ? "zone" : "zones")} {what}: {Some(ids)}.");
        }
    }

    /// <summary>The first few of some ids, for a message.</summary>
    public static string Some(IReadOnlyList<string> ids) => string.Join(", ", ids.Take(10)) + (ids.Count > 10 ? ", …" : "");

    private static CoordinateFrame Guess(FeatureLayer layer, Coordinate[] places, ReadContext context)
    {
        // Degrees are GeoJSON's rule, but no city spans ten of them.
        if (Array.TrueForAll(places, CoordinateFrame.IsLonLat) && (CoordinateFrame.Extent(places) < 10 || places.Any(at => Math.Abs(at.X) > 100)))
            return CoordinateFrame.LonLat;
        Unit unit = CoordinateFrame.LikelyUnit(places);
        context.Warn($"{layer.File.Path}: coordinates are taken as {unit.Name} on a plane; name their system with --crs.");
        return CoordinateFrame.Plane(unit.Size);
    }

    // The parts of a zone that a GIS has split all repeat its figures.
    private static Zone Describe(Feature[] features, ZoneColumns columns, FeatureLayer layer)
    {
        Zone zone = columns.Describe(features[0]);
        return features.FirstOrDefault(feature => columns.Describe(feature) with { Parts = zone.Parts } != zone) is { } other
            ? throw layer.Error(other, $"zone '{zone.Id}' is also feature {features[0].Number}, with other figures. See --zone-id-column.")
            : zone;
    }

    private static Nts.Geometry ValidShape(IGrouping<string, Feature> features, List<string> repaired)
    {
        Nts.MultiPolygon shape = ZoneShapes.Factory.CreateMultiPolygon(
            [.. features.SelectMany(feature => PolygonExtracter.GetPolygons(feature.Shape)).Cast<Nts.Polygon>()]);
        if (shape.IsValid)
            return shape;
        if (features.Any(feature => !feature.Shape.IsValid))
            repaired.Add(features.Key);
        return GeometryFixer.Fix(shape);
    }
}
