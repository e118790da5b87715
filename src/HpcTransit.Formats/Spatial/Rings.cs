using HpcTransit.Formats.Files;
using HpcTransit.Geometry;
using NetTopologySuite.Algorithm;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Formats.Spatial;

/// <summary>Makes rings and polygons of a map's points, however carelessly they were written.</summary>
internal static class Rings
{
    public static Action WarnOfOpen(InputFile file, ReadContext context) =>
        () => context.Warn($"{file.Path}: rings that did not end where they began were closed.");

    /// <summary>A ring that is open is closed, and one that is too short is empty.</summary>
    public static Nts.LinearRing Of(Nts.Coordinate[] points, Action onOpenRing)
    {
        if (points.Length > 2 && !points[0].Equals2D(points[^1]))
        {
            onOpenRing();
            points = [.. points, points[0].Copy()];
        }

        return ZoneShapes.Factory.CreateLinearRing(points.Length < 4 ? [] : points);
    }

    /// <summary>
    /// Sorts rings into shells and holes. A hole winds against the largest ring and lies in a shell, which holds whichever way
    /// the writer took shells to wind.
    /// </summary>
    public static Nts.MultiPolygon Nest(IEnumerable<Nts.LinearRing> rings)
    {
        Nts.LinearRing[] bySize = [.. rings.Where(ring => !ring.IsEmpty).OrderByDescending(ring => Area.OfRing(ring.CoordinateSequence))];
        bool shellsAreAnticlockwise = bySize is [{ IsCCW: true }, ..];
        var parts = new List<(Nts.LinearRing Shell, List<Nts.LinearRing> Holes)>();
        foreach (Nts.LinearRing ring in bySize)
        {
            int around = ring.IsCCW == shellsAreAnticlockwise ? -1 : parts.FindLastIndex(part => Holds(part.Shell, ring));
            if (around < 0)
                parts.Add((ring, []));
            else
                parts[around].Holes.Add(ring);
        }

        return ZoneShapes.Factory.CreateMultiPolygon(
            [.. parts.Select(part => ZoneShapes.Factory.CreatePolygon(part.Shell, [.. part.Holes]))]);
    }

    // A hole may touch its shell, so the first of its points that is off the shell decides.
    private static bool Holds(Nts.LinearRing shell, Nts.LinearRing ring) => shell.EnvelopeInternal.Covers(ring.EnvelopeInternal)
        && ring.Coordinates.Select(point => PointLocation.LocateInRing(point, shell.Coordinates))
            .FirstOrDefault(place => place != Nts.Location.Boundary, Nts.Location.Exterior) == Nts.Location.Interior;
}
