using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>Reads <c>nodes.csv</c> and <c>links.csv</c>.</summary>
internal static class PlainNetworkReader
{
    public static Network Read(ScenarioFolder folder, ReadContext context)
    {
        Table nodes = TableReader.Read(folder.Require("nodes.csv", "nodes.txt"), context);
        int id = nodes.Require("id");
        int? x = nodes.Find("lon", "x"), y = nodes.Find("lat", "y"), terminal = nodes.Find("terminal");
        Stop[] stops = [.. nodes.Rows.Select(row => new Stop(row.Text(id))
        {
            Name = row.OptionalText(nodes.Find("name")),
            Position = (row.OptionalNumber(x), row.OptionalNumber(y)) is (double east, double north) ? new Coordinate(east, north) : null,
            IsTerminal = row.OptionalFlag(terminal) ?? true,
            TransferCapacity = row.OptionalAmount(nodes.Find("transfer_capacity")),
        })];
        var bare = new Network(stops, []);

        Table links = TableReader.Read(folder.Require("links.csv", "links.txt"), context);
        int from = links.Require("from"), to = links.Require("to"), time = links.Require("travel_time");
        IEnumerable<Link> read = links.Rows.Select(row => new Link(StopIn(row, from), StopIn(row, to), row.Amount(time))
        {
            IsDirected = row.OptionalFlag(links.Find("directed")) ?? false,
            LengthKm = row.OptionalAmount(links.Find("length_km")),
            Figures = Enumerable.Range(0, links.Header.Count)
                .Where(column => Table.Normalise(links.Header[column]) is "min_trains" or "max_trains" && row.OptionalText(column) is not null)
                .ToDictionary(column => Table.Normalise(links.Header[column]), row.Amount),
        });
        return new Network(stops, read, x is null ? CoordinateKind.None : nodes.Find("lon") is null ? CoordinateKind.Planar : CoordinateKind.Geographic);

        int StopIn(TableRow row, int column) =>
            bare.IndexOf(row.Text(column)) is >= 0 and var stop ? stop : throw row.Error($"there is no stop '{row.Text(column)}'.");
    }
}
