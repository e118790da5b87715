using System.Collections.Immutable;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Roads;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tntp.Text;
using HpcTransit.Model;

namespace HpcTransit.Formats.Tntp;

/// <summary>Adds what the optional TNTP files hold to a network: the positions of nodes and the flows of links.</summary>
internal static class TntpExtras
{
    public static RoadFile WithNodeTable(this RoadFile roads, InputFile file, ReadContext context)
    {
        var places = new Dictionary<string, Coordinate>();
        (int x, int y) = (1, 2);
        foreach (TntpRow row in new TntpText(file, context).Rows())
        {
            if (places.Count == 0 && row.IsHeading)
            {
                if (row.Fields is [_, var second, ..]
                    && (second is "Y" or "y" || second.StartsWith("lat", StringComparison.OrdinalIgnoreCase)))
                    (x, y) = (2, 1);
                continue;
            }

            if (row.IsMissing(x) || row.IsMissing(y))
                continue;
            string id = TntpRow.IdOf(row.Id(0, "the node"));
            var place = new Coordinate(row.Number(x, "X"), row.Number(y, "Y"));
            if (!places.TryAdd(id, place) && places[id] != place)
                throw row.Error($"node {id} is listed twice, at different places.");
        }

        return Placed(roads, places, file, context);
    }

    public static RoadFile WithNodeMap(this RoadFile roads, InputFile file, ReadContext context)
    {
        FeatureLayer layer = GeoJsonReader.Read(file, context);
        string? idColumn = layer.Find("node_id", "node", "id").FirstOrDefault();
        var places = new Dictionary<string, Coordinate>();
        foreach (Feature feature in layer.Features)
        {
            if (feature.Shape is { NumPoints: 1, Coordinate: var at } && feature.Text(idColumn) is { } id)
                places.TryAdd(id, new Coordinate(at.X, at.Y));
        }

        string? crs = layer.Crs ?? (places.Values.All(CoordinateFrame.IsLonLat) ? "CRS84" : null);
        return Placed(roads, places, file, context) with { Crs = crs };
    }

    /// <summary>Each row's volume becomes its link's <c>car_volume</c>. Parallel links take their rows in order.</summary>
    public static RoadFile WithFlows(this RoadFile roads, InputFile file, ReadContext context)
    {
        Road[] links = [.. roads.Roads];
        Dictionary<(string, string), Queue<int>> waiting = Enumerable.Range(0, links.Length)
            .GroupBy(link => (roads.Nodes[links[link].From].Id, roads.Nodes[links[link].To].Id))
            .ToDictionary(parallel => parallel.Key, parallel => new Queue<int>(parallel));
        Tally strays = new(), blanks = new();
        foreach (TntpRow row in new TntpText(file, context).Rows().SkipWhile(row => row.IsHeading))
        {
            blanks.CountIf(row.IsMissing(2), row.Line);
            if (row.IsMissing(2))
                continue;
            (string, string) ends = (TntpRow.IdOf(row.Id(0, "the first node")), TntpRow.IdOf(row.Id(1, "the second node")));

            // A solver's flow can fall a hair below zero.
            double volume = row.Number(2, "the volume") is < 0 and > -1e-3 ? 0 : row.Amount(2, "the volume");
            if (waiting.TryGetValue(ends, out Queue<int>? parallel) && parallel.TryDequeue(out int link))
                links[link] = links[link] with { Figures = ImmutableDictionary<string, double>.Empty.Add("car_volume", volume) };
            else
                strays.CountIf(true, row.Line);
        }

        blanks.Warn(file, context, "a flow has no value, and is left out");
        strays.Warn(file, context, "a flow is on no link of the network, and is left out");
        return roads with { Roads = links };
    }

    private static RoadFile Placed(RoadFile roads, Dictionary<string, Coordinate> places, InputFile file, ReadContext context)
    {
        string[] missing = [.. roads.Nodes.Select(node => node.Id).Where(id => !places.ContainsKey(id))];
        if (missing.Length > 0)
            context.Warn($"{file.Path}: some nodes ({missing.Length:N0}) have no position: {Zones.ZoneReader.Some(missing)}.");
        return roads with
        {
            NodeFile = file,
            Nodes = [.. roads.Nodes.Select(
                node => places.TryGetValue(node.Id, out Coordinate at) ? node with { Position = at } : node)],
        };
    }
}
