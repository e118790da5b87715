using HpcTransit.Formats.Spatial;
using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>Tells degrees from plain x and y by the speeds that they imply, as benchmark files put both under lat and lon.</summary>
internal static class CoordinateCheck
{
    private const double AbsurdKmPerHour = 1500, CrawlKmPerHour = 1;

    public static CoordinateKind KindOf(NodeTable nodes, List<Link> links, ReadContext context)
    {
        if (nodes.Stops.TrueForAll(stop => stop.Position is null))
            return CoordinateKind.None;
        bool isAbsurd = AreMost(nodes, links, nodes.Labelled, kmh => kmh > AbsurdKmPerHour);
        if (nodes.Labelled == CoordinateKind.Planar)
        {
            if (isAbsurd)
                context.Warn($"{nodes.File.Path}: x and y are read as km, which puts most links above {AbsurdKmPerHour:N0} km/h.");
            else if (LookLikeDegrees(nodes, links))
                context.Warn($"{nodes.File.Path}: x and y are read as km, but look like degrees. If they are, give --crs EPSG:4326.");
            return CoordinateKind.Planar;
        }

        if (isAbsurd && context.MayGuess(ReadGuess.Plane))
        {
            context.WarnOfGuess(
                ReadGuess.Plane, $"{nodes.File.Path}: lat and lon lie too far apart to be degrees, so they are read as y and x in km");
            return CoordinateKind.Planar;
        }

        return nodes.Stops.Find(stop => stop.Position is { } at && !CoordinateFrame.IsLonLat(at)) is { } stray
            ? throw nodes.File.Error(nodes.Lines[stray.Id], $"lat {stray.Position?.Y}, lon {stray.Position?.X} is no place on Earth. "
                + "Are the two swapped? Name the columns x and y if they hold km.")
            : CoordinateKind.Geographic;
    }

    private static bool LookLikeDegrees(NodeTable nodes, List<Link> links) =>
        AreMost(nodes, links, CoordinateKind.Planar, kmh => kmh is > 0 and < CrawlKmPerHour)
        && nodes.Stops.TrueForAll(stop => stop.Position is not { } at || CoordinateFrame.IsLonLat(at));

    private static bool AreMost(NodeTable nodes, List<Link> links, CoordinateKind kind, Func<double, bool> hasSpeed)
    {
        int measured = 0, such = 0;
        foreach (Link link in links)
        {
            if (link.Minutes == 0 || nodes.Stops[link.From].Position is not { } from || nodes.Stops[link.To].Position is not { } to)
                continue;
            measured++;
            if (hasSpeed(Distances.Metres(kind, from, to) / Units.MetresPerKm / link.Minutes * 60))
                such++;
        }

        return 2 * such > measured;
    }
}
