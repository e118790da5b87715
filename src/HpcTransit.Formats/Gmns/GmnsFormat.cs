using HpcTransit.Formats.Files;
using HpcTransit.Formats.Roads;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Formats.Trips;
using HpcTransit.Formats.Zones;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gmns;

/// <summary>The tables of the General Modeling Network Specification, with a table of trips.</summary>
internal sealed class GmnsFormat : IScenarioFormat
{
    public string Description => "GMNS (node.csv, link.csv, demand.csv)";

    public bool Recognises(ScenarioFolder folder) => (GmnsFolder.Named(folder, "link") ?? GmnsFolder.Named(folder, "node")) is not null;

    public Scenario Read(ScenarioFolder folder, ReadContext context)
    {
        InputFile nodeFile = folder.Require(Table.FileNames("node")), linkFile = folder.Require(Table.FileNames("link"));
        var tables = new GmnsFolder(folder, context);
        List<GmnsNode> nodes = GmnsNodes.Read(nodeFile, context);
        var ids = new IdIndex([.. nodes.Select(node => node.Stop.Id)], context, "node");
        List<GmnsLink> links = GmnsLinks.Read(linkFile, tables, nodes, ids, context);
        tables.WarnOfUnread();
        var file = new RoadFile(
            linkFile, [.. nodes.Select(node => node.Stop)], [.. links.Select(link => link.Road)])
        { NodeFile = nodeFile };
        (Network roads, CoordinateFrame? frame) =
            (tables.WithRows("config") is { } config ? Configured(file, config, context) : file).Measure(context);

        var zones = new GmnsZones(nodes, roads, frame, context);
        (OrderedDictionary<string, int> nodeOfZone, Demand trips) =
            zones.ReadTrips(zones.Place(GmnsZoneTable.Read(tables, ids, context), nodeFile), DemandReader.Choose(folder, context));
        HashSet<int> centroids = new GmnsCentroids(nodes, links, linkFile, context).Among(nodeOfZone);
        var city = new RoadCity(linkFile.Path, roads, [.. nodeOfZone.Keys], [.. nodeOfZone.Values], centroids);
        return city.ToScenario(trips, ZoneReader.Beside(folder, roads, frame, context), context);
    }

    private static RoadFile Configured(RoadFile roads, InputFile file, ReadContext context)
    {
        Table table = TableReader.Read(file, "long_length", context);
        foreach (TableRow row in table.Rows.Take(1))
        {
            roads = roads with
            {
                Crs = row.OptionalId(table.Find("crs")),
                LengthUnit = Stated(row, "long_length", Unit.Length),
                SpeedUnit = Stated(row, "speed", Unit.Speed),
            };
        }

        return roads;

        Unit? Stated(TableRow row, string column, Func<string?, Unit?> parse)
        {
            string? name = row.OptionalCode(table.Find(column));
            if (name is not null && parse(name) is null)
                context.Warn(row.Error($"'{column}' is '{name}', which is no known unit, and is ignored.").Message);
            return parse(name);
        }
    }
}
