using System.Globalization;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Formats.Trips;
using HpcTransit.Model;

namespace HpcTransit.Formats.LinTim;

/// <summary>A LinTim data set, or its basis folder.</summary>
internal sealed class LinTimFormat : IScenarioFormat
{
    public const string DemandFileName = "OD.giv";

    private static readonly string[] Signs = [LinTimStops.FileName, LinTimEdges.FileName, LinTimConfig.FileName];

    public string Description => "LinTim (basis/Stop.giv, Edge.giv, OD.giv)";

    public bool Recognises(ScenarioFolder folder) => BasisOf(folder) is not null;

    public Scenario Read(ScenarioFolder folder, ReadContext context)
    {
        var config = new LinTimConfig(BasisOf(folder)!, context);
        var stops = new LinTimStops(config, context);
        var edges = new LinTimEdges(stops, config, context);
        Demand demand = context.Options.DemandFile is not { } path
            ? ReadDemand(config.RequireFile("default_od_file", DemandFileName), stops, context)
            : path.EndsWith(".giv", StringComparison.OrdinalIgnoreCase) ? ReadDemand(InputFile.At(path), stops, context)
            : DemandReader.Read(InputFile.At(path), [.. stops.All.Select(stop => stop.Id)], context);
        return new Scenario(new Network(stops.All, edges.Links, stops.Coordinates), demand)
        {
            Pool = LinTimPoolReader.Read(edges, config, context),
            Fleets = config.Positive("gen_passengers_per_vehicle") is { } seats ? [new Fleet("default", seats)] : [],
        };
    }

    private static ScenarioFolder? BasisOf(ScenarioFolder folder) => new[] { folder.Subfolder(LinTimConfig.BasisFolder), folder }
        .FirstOrDefault(candidate => candidate is not null && Signs.Any(name => LinTimConfig.Locate(candidate, name) is not null));

    private static Demand ReadDemand(InputFile file, LinTimStops stops, ReadContext context)
    {
        var trips = new TripCollector(file, new IdIndex([.. stops.All.Select(stop => stop.Id)], context, "stop"), context);
        var blanks = new Blemishes(file, "The pair counts as having no trips", TripCollector.ToleratedShare);
        long rows = 0;
        foreach (LinTimRow row in LinTimRow.Read(file, "left-stop-id; right-stop-id; customers", context))
        {
            rows++;
            bool isBlank = MissingValue.Is(row.Cells[2]);
            if (isBlank)
                blanks.Add(row.Line, "the number of customers is missing.");
            double customers = isBlank ? 0 : row.Amount(2, "number of customers");
            if (customers > Limits.PairTrips)
                throw row.Error($"the pair has {customers} customers; the limit is {Limits.PairTrips}.");
            trips.Add(Stop(row, 0), Stop(row, 1), customers, row.Line);
        }

        blanks.Settle(rows, context);
        return trips.Finish();

        int Stop(LinTimRow row, int column) => trips.Locate(row.Whole(column, "stop id").ToString(CultureInfo.InvariantCulture), row.Line);
    }
}
