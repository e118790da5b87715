using HpcTransit.Model;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Formats.Spatial;

/// <summary>Reads a shape from well-known text.</summary>
internal static class ShapeText
{
    /// <summary>Null if the text is no shape with finite coordinates.</summary>
    public static Nts.Geometry? Parse(string text)
    {
        // A collection is refused unparsed, as it can nest deep enough to overflow the stack.
        if (text.Contains("COLLECTION", StringComparison.OrdinalIgnoreCase))
            return null;
        try
        {
            Nts.Geometry shape = new NetTopologySuite.IO.WKTReader().Read(text.Replace('\u00A0', ' '));
            return Array.TrueForAll(shape.Coordinates, point => double.IsFinite(point.X + point.Y)) ? shape : null;
        }
        catch (Exception error) when (error is not OutOfMemoryException)
        {
            // The library reports bad text by many types of exception.
            return null;
        }
    }

    public static Coordinate? CentreOf(string text) =>
        Parse(text)?.Centroid is { IsEmpty: false } centre ? new Coordinate(centre.X, centre.Y) : null;
}
