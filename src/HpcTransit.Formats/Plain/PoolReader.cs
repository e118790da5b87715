using HpcTransit.Formats.Files;
using HpcTransit.Formats.Plans;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>Reads <c>pool.csv</c>: candidate lines, with a row for each fleet that can run one.</summary>
internal static class PoolReader
{
    public static IReadOnlyList<PoolLine> Read(InputFile file, Network network, ReadContext context)
    {
        Table table = TableReader.Read(file, context);
        int name = table.Require("line", "line_id", "id", "name"), stops = table.Require("stops", "route");
        int? length = table.Find("length_km"), fleet = table.Find("fleet"), hours = table.Find("run_hours");
        int? fixedCost = table.Find("fixed_cost"), tripCost = table.Find("trip_cost");
        var ids = IdIndex.Of(network, context);

        var pool = new List<PoolLine>();
        var lineOf = new Dictionary<(string Name, string? Fleet), int>();
        foreach (TableRow row in table.Rows)
        {
            var line = new PoolLine(row.Text(name), StopList.Parse(row.Text(stops), ids, file, row.Line))
            {
                LengthKm = row.OptionalAmount(length, Limits.LinkKm),
                Fleet = row.OptionalText(fleet),
                RunHours = row.OptionalAmount(hours),
                FixedCost = row.OptionalAmount(fixedCost),
                TripCost = row.OptionalAmount(tripCost),
            };
            if (!lineOf.TryAdd((line.Name, line.Fleet), row.Line))
                throw row.Error($"line '{line.Name}' is listed twice; the first is on line {lineOf[(line.Name, line.Fleet)]}.");
            RequirePath(line, network, row);
            pool.Add(line);
        }

        return pool;
    }

    private static void RequirePath(PoolLine line, Network network, TableRow row)
    {
        if (line.Stops.Count < 2)
            throw row.Error($"line '{line.Name}' needs at least two stops, written as A-B.");
        foreach ((int from, int to) in line.Stops.Zip(line.Stops.Skip(1)))
        {
            if ((network.FindArc(from, to) ?? network.FindArc(to, from)) is null)
                throw row.Error(
                    $"line '{line.Name}' runs from '{network.Stops[from].Id}' to '{network.Stops[to].Id}', but no link joins them.");
        }
    }
}
