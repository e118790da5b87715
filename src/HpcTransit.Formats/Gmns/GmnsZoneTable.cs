using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gmns;

/// <summary>A row of <c>zone.csv</c>: the nodes that it lists, and its centre in the file's own coordinates.</summary>
internal sealed record GmnsZone(string Id, int[] Nodes, Coordinate? Centre);

/// <summary>Reads <c>zone.csv</c>, with the columns that assignment programs add to it.</summary>
internal static class GmnsZoneTable
{
    /// <summary>The zones, but for those that are the <c>super_zone</c> of others.</summary>
    public static List<GmnsZone> Read(GmnsFolder folder, IdIndex nodes, ReadContext context)
    {
        if (folder.Optional("zone", "zone_id") is not { } table)
            return [];
        int id = table.Require("zone_id");
        int? listed = table.Find("activity_nodes", "access_node_vector", "node_id"), parent = table.Find("super_zone");
        int? x = table.Find("x_coord", "centroid_x"), y = table.Find("y_coord", "centroid_y");
        int?[] shapes = [table.Find("centroid"), table.Find("boundary"), table.Find("geometry")];
        var zones = new List<GmnsZone>();
        var parents = new HashSet<string?>();
        var strays = new Blemishes(table.File, "The zone does without it");
        long named = 0;
        foreach (TableRow row in table.Rows)
        {
            if (row.OptionalId(id) is not { } zone)
                continue;
            string[] members = GmnsCells.Items(row.OptionalCode(listed));
            named += members.Length;
            foreach (string stray in members.Where(member => !nodes.Knows(member)))
                strays.Add(row.Line, nodes.Unknown(stray));
            Coordinate? centre = row.OptionalPlace(x, y)
                ?? shapes.Select(row.OptionalCode).OfType<string>().Select(ShapeText.CentreOf).FirstOrDefault(place => place is not null);
            zones.Add(new GmnsZone(zone, [.. members.Select(member => nodes.Find(member, table.File)).OfType<int>()], centre));
            if (row.OptionalId(parent) != zone)
                parents.Add(row.OptionalId(parent));
        }

        strays.Settle(named, context);
        return zones.FindAll(zone => !parents.Contains(zone.Id));
    }
}
