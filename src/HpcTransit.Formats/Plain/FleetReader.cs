using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>Reads <c>fleet.csv</c>.</summary>
internal static class FleetReader
{
    public static IReadOnlyList<Fleet> Read(InputFile file, ReadContext context)
    {
        Table table = TableReader.Read(file, context);
        int name = table.Require("fleet", "fleet_id", "id", "name"), seats = table.Require("seats", "capacity");
        int? available = table.Find("available"), utilisation = table.Find("utilisation", "utilization");

        var fleets = new List<Fleet>();
        var lineOf = new Dictionary<string, int>();
        foreach (TableRow row in table.Rows)
        {
            var fleet = new Fleet(row.Text(name), row.Amount(seats))
            {
                Available = row.OptionalLimit(available),
                Utilisation = row.OptionalAmount(utilisation) ?? 1,
            };
            if (fleet.Seats == 0)
                throw row.Error("'seats' must be above 0.");
            if (fleet.Utilisation is 0 or > 1)
                throw row.Error($"'utilisation' is {fleet.Utilisation}, but is a share: above 0, and at most 1.");
            if (!lineOf.TryAdd(fleet.Name, row.Line))
                throw row.Error($"fleet '{fleet.Name}' is listed twice; the first is on line {lineOf[fleet.Name]}.");
            fleets.Add(fleet);
        }

        return fleets;
    }
}
