using HpcTransit.Model;

namespace HpcTransit.Formats.Spatial;

/// <summary>A link's course as well-known text, in the coordinates of its nodes.</summary>
internal static class LineStringText
{
    public static string? Format(IReadOnlyList<Coordinate> points) => points.Count < 2
        ? null
        : $"LINESTRING ({string.Join(", ", points.Select(point => FormattableString.Invariant($"{point.X} {point.Y}")))})";

    /// <summary>The points of a line, or null if the text is anything else.</summary>
    public static Coordinate[]? Parse(string text) =>
        ShapeText.Parse(text) is { NumGeometries: 1 } shape && shape.GetGeometryN(0) is NetTopologySuite.Geometries.LineString
            ? [.. shape.Coordinates.Select(point => new Coordinate(point.X, point.Y))]
            : null;
}
