using HpcTransit.Formats.Files;
using HpcTransit.Model;
using Nts = NetTopologySuite.Geometries;

namespace HpcTransit.Formats.Spatial;

/// <summary>A shape, in its file's coordinates, with its attributes as text. <c>Number</c> counts from 1.</summary>
internal sealed record Feature(int Number, Nts.Geometry Shape, IReadOnlyDictionary<string, string> Attributes)
{
    /// <summary>The trimmed value; null if it is empty or there is no such attribute.</summary>
    public string? Text(string? attribute) =>
        attribute is not null && Attributes.GetValueOrDefault(attribute)?.Trim() is { Length: > 0 } text ? text : null;
}

/// <summary>The content of a GeoJSON file or a shapefile. <c>Crs</c> is the coordinate system that it states, if any.</summary>
internal sealed record FeatureLayer(InputFile File, IReadOnlyList<Feature> Features, string? Crs)
{
    public IReadOnlyList<string> AttributeNames { get; } = [.. Features.SelectMany(feature => feature.Attributes.Keys).Distinct()];

    public IEnumerable<Coordinate> Places =>
        Features.SelectMany(feature => feature.Shape.Coordinates).Select(at => new Coordinate(at.X, at.Y));

    /// <summary>The attributes with these names, in the names' order, whatever their case, spaces and underscores.</summary>
    public IEnumerable<string> Find(params string[] names) =>
        names.SelectMany(name => AttributeNames.Where(attribute => Bare(attribute) == Bare(name)));

    public InputException Error(Feature feature, string cause) => File.Error(null, $"feature {feature.Number}: {cause}");

    private static string Bare(string name) => string.Concat(name.Where(char.IsLetterOrDigit)).ToLowerInvariant();
}
