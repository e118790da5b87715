using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gmns;

/// <summary>A row of <c>node.csv</c>, at its file's own coordinates.</summary>
internal sealed record GmnsNode(Stop Stop, string? Zone, bool IsCentroid);

/// <summary>Reads <c>node.csv</c>.</summary>
internal static class GmnsNodes
{
    public static List<GmnsNode> Read(InputFile file, ReadContext context)
    {
        Table table = TableReader.Read(file, "node_id", context);
        int id = table.Require("node_id", "id");
        int? x = table.Find("x_coord", "x", "lon"), y = table.Find("y_coord", "y", "lat"), name = table.Find("name");
        int? zone = table.Find("zone_id"), type = table.Find("node_type"), centroid = table.Find("is_centroid");
        (string, int?)[] figures =
            [.. ((string[])["population", "jobs", "boardings"]).Select(figure => (figure, table.Find(figure)))];

        var nodes = new OrderedDictionary<string, GmnsNode>();
        var faulty = new Blemishes(file, "The row is left out");
        foreach (TableRow row in table.Rows)
        {
            if (row.OptionalText(id) is not { } key || nodes.ContainsKey(key))
            {
                faulty.Add(row.Line, row.OptionalText(id) is null ? row.Lack(id) : $"node '{Excerpt.Of(row.Text(id))}' is listed twice.");
                continue;
            }

            var stop = new Stop(key)
            {
                Name = row.OptionalCode(name),
                Position = row.OptionalPlace(x, y),
                Figures = row.Figures(figures),
            };
            bool isCentroid = SaysCentroid(row.OptionalText(type)) || row.OptionalFlag(centroid) == true;
            nodes.Add(key, new GmnsNode(stop, row.OptionalId(zone), isCentroid));
            row.File.RequireCount(nodes.Count, InputLimits.StreetNodes, "nodes", row.Line);
        }

        faulty.Settle(nodes.Count + faulty.Count, context);
        return nodes.Count > 0 ? WithoutFillerZone([.. nodes.Values], file, context) : throw file.Error(null, "it lists no nodes.");
    }

    private static bool SaysCentroid(string? type) => type?.Contains("centroid", StringComparison.OrdinalIgnoreCase) == true
        && ColumnNames.Normalise(type).Split('_') is not ["non" or "not" or "no", ..];

    // Assignment programs write 0 or -1 for "no zone"; a real zone 0 has a node of its own.
    private static List<GmnsNode> WithoutFillerZone(List<GmnsNode> nodes, InputFile file, ReadContext context)
    {
        bool zeroIsFiller = nodes.Count(node => node.Zone == "0") > 1;
        if (!context.MayGuess(ReadGuess.FillerZone) || nodes.Find(HasFiller) is not { } first)
            return nodes;
        context.WarnOfGuess(ReadGuess.FillerZone, $"{file.Path}: a 'zone_id' of {first.Zone} is taken to mean no zone");
        return nodes.ConvertAll(node => HasFiller(node) ? node with { Zone = null } : node);

        bool HasFiller(GmnsNode node) => node.Zone == "-1" || (node.Zone == "0" && zeroIsFiller);
    }
}
