using System.Buffers.Binary;
using HpcTransit.Geometry;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Formats.Spatial;

/// <summary>Reads the content of one record of a .shp. Heights and measures follow x and y, so a type with them is read alike.</summary>
internal static class ShapeRecord
{
    private const int PointBytes = 16, CountsAt = 36;

    // Programs write an empty point as NaN, or as a number below -1e38.
    private const double LargestOrdinate = 1e38;

    /// <summary>Its points or polygons; empty for a null shape or a line; null if it is damaged.</summary>
    public static Nts.Geometry? Read(ReadOnlySpan<byte> content, Action onOpenRing) => Count(content, 0) switch
    {
        0 or 3 or 13 or 23 or 31 => ZoneShapes.Factory.CreateGeometryCollection(),
        1 or 11 or 21 => Places(Points(content, sizeof(int), 1)),
        8 or 18 or 28 => Places(Points(content, CountsAt + sizeof(int), Count(content, CountsAt))),
        5 or 15 or 25 => Polygons(content, onOpenRing),
        _ => null,
    };

    private static Nts.MultiPoint? Places(Nts.Coordinate[]? points) =>
        points is null ? null : ZoneShapes.Factory.CreateMultiPointFromCoords(Array.FindAll(points, IsPlace));

    // After its type and bounds, a record counts its parts and points, and says where each part starts.
    private static Nts.MultiPolygon? Polygons(ReadOnlySpan<byte> content, Action onOpenRing)
    {
        const int StartsAt = CountsAt + (2 * sizeof(int));
        long parts = Count(content, CountsAt);
        if (Points(content, StartsAt + (parts * sizeof(int)), Count(content, CountsAt + sizeof(int))) is not { } points)
            return null;
        var rings = new List<Nts.LinearRing>();
        for (int part = 0; part < parts; part++)
        {
            long first = Count(content, StartsAt + (part * sizeof(int)));
            long end = part + 1 < parts ? Count(content, StartsAt + ((part + 1) * sizeof(int))) : points.Length;
            if (first > end || end > points.Length)
                return null;
            rings.Add(Rings.Of(Array.FindAll(points[(int)first..(int)end], IsPlace), onOpenRing));
        }

        return Rings.Nest(rings);
    }

    private static Nts.Coordinate[]? Points(ReadOnlySpan<byte> content, long start, long count)
    {
        if (start + (count * PointBytes) > content.Length)
            return null;
        var points = new Nts.Coordinate[count];
        for (int at = 0; at < count; at++)
        {
            ReadOnlySpan<byte> point = content[((int)start + (at * PointBytes))..];
            points[at] = new Nts.Coordinate(
                BinaryPrimitives.ReadDoubleLittleEndian(point), BinaryPrimitives.ReadDoubleLittleEndian(point[sizeof(double)..]));
        }

        return points;
    }

    private static bool IsPlace(Nts.Coordinate point) => Math.Abs(point.X) + Math.Abs(point.Y) < LargestOrdinate;

    // Past the end it is too large for anything to fit.
    private static long Count(ReadOnlySpan<byte> content, int offset) =>
        offset + sizeof(int) <= content.Length ? BinaryPrimitives.ReadUInt32LittleEndian(content[offset..]) : uint.MaxValue;
}
