using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>Reads trips between known ids, as a long table or a square matrix.</summary>
internal static class DemandReader
{
    /// <summary>The file given by option, else the folder's own.</summary>
    public static InputFile Choose(ScenarioFolder folder, ReadContext context) =>
        context.Options.DemandFile is { } path ? InputFile.At(path) : folder.Require("demand.csv", "demand.txt");

    public static Demand Read(InputFile file, IReadOnlyList<string> ids, ReadContext context)
    {
        Dictionary<string, int> indexById = ids.Index().ToDictionary(entry => entry.Item, entry => entry.Index);
        Table table = TableReader.Read(file, context);
        var demand = new DemandBuilder(ids.Count);
        if (table.Find("from", "origin") is { } from && table.Find("to", "destination") is { } to)
        {
            int trips = table.Require("demand", "trips");
            foreach (TableRow row in table.Rows)
                demand.Add(IndexOf(row, row.Text(from)), IndexOf(row, row.Text(to)), row.Amount(trips));
        }
        else
        {
            foreach (TableRow row in table.Rows)
            {
                for (int column = 1; column < table.Header.Count; column++)
                    demand.Add(IndexOf(row, row.Text(0)), IndexOf(row, table.Header[column]), row.OptionalAmount(column) ?? 0);
            }
        }

        Demand built = demand.Build();
        context.Trips.CountRead(built.TotalTrips + built.TripsWithinStops);
        return built;

        int IndexOf(TableRow row, string id) => indexById.TryGetValue(id, out int index) ? index : throw row.Error($"there is no stop '{id}'.");
    }
}
