using HpcTransit.Formats.Files;
using HpcTransit.Model;

namespace HpcTransit.Formats.Spatial;

/// <summary>How a file's coordinates become the model's: WGS 84 degrees, or km on a plane.</summary>
internal sealed record CoordinateFrame(CoordinateKind Kind, Func<Coordinate, Coordinate> Convert)
{
    public static CoordinateFrame LonLat { get; } = new(CoordinateKind.Geographic, place => place);

    /// <summary>Why places around one of the file's may be notably off once converted, if they may.</summary>
    public Func<Coordinate, string?> DoubtAt { get; init; } = _ => null;

    public static CoordinateFrame Plane(double kmPerUnit) =>
        new(CoordinateKind.Planar, place => new Coordinate(place.X * kmPerUnit, place.Y * kmPerUnit));

    public static bool IsLonLat(Coordinate place) => Math.Abs(place.X) <= 180 && Math.Abs(place.Y) <= 90;

    /// <summary>The frame that <c>--crs</c> names, else the one that the file states; null where neither serves.</summary>
    public static CoordinateFrame? Stated(string? stated, IReadOnlyList<Coordinate> places, InputFile file, ReadContext context)
    {
        if (context.Options.Crs is { } option)
        {
            CoordinateFrame chosen = CrsParser.Parse(File.Exists(option) ? File.ReadAllText(option) : option)
                ?? throw new InputException($"--crs '{option}' is not a coordinate system that can be converted. Give an EPSG code "
                    + "such as EPSG:32633, WKT 1, a .prj file, a PROJ string, or the length unit of a plain plane (m, km, ft, mi).");

            // One option serves all files, and the zones are often in degrees beside projected streets.
            if (chosen.Kind == CoordinateKind.Geographic && places.All(IsLonLat) && !chosen.KeepsDegrees(places))
                return LonLat;
            return chosen.Fits(places) ? Doubted(chosen) : throw file.Error(null, $"its coordinates cannot be in --crs '{option}'.");
        }

        if (stated is null)
            return null;
        CoordinateFrame? frame = CrsParser.Parse(stated);
        if (frame is not null && frame.Fits(places))
            return Doubted(frame);
        string fault = frame is null ? "cannot be converted" : "does not fit its coordinates";
        context.Warn($"{file.Path}: the coordinate system '{stated[..Math.Min(stated.Length, 60)]}' {fault}, and is ignored.");
        return null;

        CoordinateFrame Doubted(CoordinateFrame fitting)
        {
            if (places.Count > 0 && fitting.DoubtAt(places[0]) is { } doubt)
                context.Warn($"{file.Path}: its coordinate system {doubt}. If you know a better shift, give it in --crs as +towgs84.");
            return fitting;
        }
    }

    /// <summary>A network whose positions and courses are given in the system of <c>--crs</c>.</summary>
    public static Network Converted(IReadOnlyList<Stop> stops, IEnumerable<Link> links, InputFile file, ReadContext context)
    {
        CoordinateFrame frame = Stated(null, [.. stops.Select(stop => stop.Position).OfType<Coordinate>()], file, context)!;
        return new Network(
            stops.Select(stop => stop.Position is { } at ? stop with { Position = frame.Convert(at) } : stop),
            links.Select(link => link with { Geometry = [.. link.Geometry.Select(frame.Convert)] }),
            frame.Kind);
    }

    /// <summary>For places with nothing else to measure them by: metres where the numbers are large, else km.</summary>
    public static Unit LikelyUnit(IReadOnlyList<Coordinate> places) => Extent(places) > 500 ? Unit.Metre : Unit.Km;

    /// <summary>The longer side of the places' bounding box, in their own unit.</summary>
    public static double Extent(IReadOnlyList<Coordinate> places) => places.Count == 0
        ? 0
        : Math.Max(places.Max(at => at.X) - places.Min(at => at.X), places.Max(at => at.Y) - places.Min(at => at.Y));

    private bool KeepsDegrees(IReadOnlyList<Coordinate> places) => places.All(
        place => Convert(place) is var moved && Math.Abs(moved.X - place.X) + Math.Abs(moved.Y - place.Y) < 1);

    private bool Fits(IReadOnlyList<Coordinate> places) =>
        Kind != CoordinateKind.Geographic || places.Select(Convert).All(IsLonLat);
}
