using System.Globalization;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Formats.Trips;
using HpcTransit.Model;

namespace HpcTransit.Formats.Mumford;

/// <summary>The layout of Mumford's benchmarks: matrices of times and trips, and a list of coordinates. Stops count from 1.</summary>
internal sealed class MumfordFormat : IScenarioFormat
{
    private static readonly string[] TimeFiles = Table.FileNames("TravelTimes");

    public string Description => "Mumford's matrices (TravelTimes.txt, Demand.txt, Coords.txt)";

    public bool Recognises(ScenarioFolder folder) => folder.Find(TimeFiles) is not null;

    public Scenario Read(ScenarioFolder folder, ReadContext context)
    {
        Grid times = Grid.Read(folder.Require(TimeFiles), context);
        Record first = times.Sample()[0];
        if (first.Width > Limits.Stops)
            throw times.File.Error(first.Line, $"there are {first.Width:N0} stops; the limit is {Limits.Stops:N0}.");
        string[] ids = [.. Enumerable.Range(1, first.Width).Select(number => number.ToString(CultureInfo.InvariantCulture))];
        List<Link> links = Links(new Table(times, new Record(0, ids), times.Records, context, isMatrix: true), context);
        Coordinate[]? positions = folder.Find(Table.FileNames("Coords")) is { } file ? Positions(file, ids.Length, context) : null;
        var network = new Network(
            ids.Select((id, index) => new Stop(id) { Position = positions?[index] }),
            links,
            positions is null ? CoordinateKind.None : CoordinateKind.Planar);
        return new Scenario(network, Trips(DemandReader.Choose(folder, context), ids, context));
    }

    // The format's own matrix has no ids, whatever its first row looks like.
    private static Demand Trips(InputFile file, string[] ids, ReadContext context)
    {
        var trips = new TripCollector(file, new IdIndex(ids, context), context);
        Grid? grid = context.Options.DemandFile is null && Table.IsNamedAsOne(file) ? Grid.Read(file, context) : null;
        if (grid is null || grid.Sample()[0].Numbers != ids.Length || grid.Records.Count() != ids.Length)
            return DemandReader.Read(trips, context);
        DemandMatrix.ReadBare(grid, trips, context);
        return trips.Finish();
    }

    private static List<Link> Links(Table times, ReadContext context)
    {
        var links = new List<Link>();
        int size = times.Header.Count, from = 0;
        foreach (TableRow row in times.Rows)
        {
            if (row.Record.Width != size)
                throw row.Error($"the matrix is not square: this row has {row.Record.Width} values, but the first has {size}.");
            if (from == size)
                throw row.Error($"the matrix is not square: it has {size} columns, and this is a row too many.");
            for (int to = 0; to < size; to++)
            {
                if (!row.IsInfinite(to) && row.Amount(to, Limits.LinkMinutes) is var minutes && to != from)
                    links.Add(new Link(from, to, minutes));
            }

            row.File.RequireCount(links.Count, InputLimits.Links, "links", row.Line);
            from++;
        }

        if (from < size)
            throw times.File.Error(null, $"the matrix is not square: it has {from} rows and {size} columns.");
        if (links.Count == size * (size - 1) && context.MayGuess(ReadGuess.ClosedLinks) && links.RemoveAll(link => link.Minutes == 0) > 0)
            context.WarnOfGuess(ReadGuess.ClosedLinks, $"{times.File.Path}: it has no Inf, so a time of 0 is taken to mean no link");
        HashSet<(int, int)> ways = [.. links.Select(link => (link.From, link.To))];
        return links.ConvertAll(link => link with { IsDirected = !ways.Contains((link.To, link.From)) });
    }

    private static Coordinate[] Positions(InputFile file, int count, ReadContext context)
    {
        Grid grid = Grid.Read(file, context);

        // The first line holds the number of stops.
        var table =
            new Table(grid, new Record(0, ["x", "y"]), grid.Records.Where((record, at) => at > 0 || record.Width > 1), context);
        Coordinate[] positions = [.. table.Rows.Select(row => row.Record.Width == 2
            ? new Coordinate(row.Number(0), row.Number(1))
            : throw row.Error("a row must hold a stop's x and y."))];
        return positions.Length == count
            ? positions
            : throw file.Error(null, $"it places {positions.Length} stops, but there are {count}.");
    }
}
