using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;
using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Formats.Stations;

/// <summary>Works out how a station file's coordinates become those of the zones, and says so where they do not fit.</summary>
internal sealed class StationFrame
{
    private readonly ZoneSystem _zones;
    private readonly InputFile _file;
    private readonly ReadContext _context;
    private readonly LocalProjection _projection;
    private readonly NetTopologySuite.Geometries.Envelope _extent = new();

    public StationFrame(ZoneSystem zones, InputFile file, ReadContext context)
    {
        (_zones, _file, _context) = (zones, file, context);
        _projection = LocalProjection.Around(zones.Coordinates, zones.Zones);
        foreach (PlanePoint corner in zones.Zones.SelectMany(zone => zone.Parts).SelectMany(part => part.Shell)
            .Select(_projection.ToMetres))
            _extent.ExpandToInclude(corner.X, corner.Y);
        _extent.ExpandBy(Units.MetresPerKm);
    }

    private bool IsGeographic => _zones.Coordinates == CoordinateKind.Geographic;

    public Func<Coordinate, Coordinate> Choose(Coordinate[] places, string? statedCrs, bool areLonLat)
    {
        if (!places.All(place => Math.Abs(place.X) + Math.Abs(place.Y) < 1e10))
            throw _file.Error(null, "it has coordinates too large for any coordinate system.");
        CoordinateFrame frame = (areLonLat && IsGeographic ? null : CoordinateFrame.Stated(statedCrs, places, _file, _context))
            ?? Unstated(places);
        if (frame.Kind != _zones.Coordinates)
            throw _file.Error(null,
                $"the zones are {(IsGeographic ? "in longitude and latitude" : "on a plain plane")}, but these stations are not.");

        int inside = CountInside(places, frame.Convert);
        if (inside == 0 && IsGeographic && CountInside(places, place => new Coordinate(place.Y, place.X)) > 0)
            throw _file.Error(null, "its stations lie outside the zones, but would not with longitude and latitude swapped.");
        if (IsGeographic && !places.Select(frame.Convert).All(CoordinateFrame.IsLonLat))
            throw _file.Error(null, "its coordinates are not all longitude and latitude. Correct them, or give x and y with --crs.");
        if (inside < places.Length)
            _context.Warn($"{_file.Path}: {places.Length - inside:N0} of its {places.Length:N0} stations lie well outside the zones.");
        return frame.Convert;
    }

    // Plane zones are held in km, though their file may have been in metres.
    private CoordinateFrame Unstated(Coordinate[] places) => IsGeographic
        ? CoordinateFrame.LonLat
        : new[] { CoordinateFrame.Plane(1), CoordinateFrame.Plane(1 / Units.MetresPerKm) }.MaxBy(frame =>
            2 * CountInside(places, frame.Convert) > places.Length)!;

    private int CountInside(Coordinate[] places, Func<Coordinate, Coordinate> convert) =>
        places.Select(convert).Select(_projection.ToMetres).Count(point => _extent.Contains(point.X, point.Y));
}
