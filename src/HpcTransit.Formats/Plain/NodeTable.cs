using HpcTransit.Formats.Files;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>The contents of <c>nodes.csv</c>.</summary>
/// <param name="File">Where they come from.</param>
/// <param name="Stops">The stops, in order.</param>
/// <param name="Lines">The line of the file that gives each id.</param>
/// <param name="Labelled">What the header calls the coordinates, which their values may belie.</param>
internal sealed record NodeTable(InputFile File, List<Stop> Stops, Dictionary<string, int> Lines, CoordinateKind Labelled)
{
    public static NodeTable Read(InputFile file, ReadContext context, int mostNodes)
    {
        Table table = TableReader.Read(file, context);
        int id = table.Require("id", "node_id", "stop_id", "node", "stop");
        int? name = table.Find("name", "stop_name", "node_name"), terminal = table.Find("terminal", "is_terminal");
        int? capacity = table.Find("transfer_capacity"), station = table.Find("station");
        (int? x, int? y, CoordinateKind kind) = PositionColumns(table);
        int?[] taken = [id, name, terminal, capacity, station, x, y];
        var figures = new FigureColumns(table, taken, ["population", "jobs", "boardings"], context);

        var nodes = new NodeTable(file, [], [], kind);
        var halfPlaced = new Blemishes(file, "The stop has no position");
        foreach (TableRow row in table.Rows)
        {
            if (row.IsMissing(x) != row.IsMissing(y))
                halfPlaced.Add(row.Line, "only one of the two coordinates is given.");
            var stop = new Stop(row.Text(id))
            {
                Name = row.OptionalText(name),
                Position = row.OptionalPlace(x, y),
                IsTerminal = row.OptionalFlag(terminal) ?? true,
                TransferCapacity = row.OptionalLimit(capacity),
                Station = row.OptionalText(station),
                Figures = figures.Of(row),
            };
            if (!nodes.Lines.TryAdd(stop.Id, row.Line))
                throw row.Error($"stop '{stop.Id}' is listed twice; the first is on line {nodes.Lines[stop.Id]}.");
            row.File.RequireCount(nodes.Lines.Count, mostNodes, "nodes", row.Line);
            nodes.Stops.Add(stop);
        }

        halfPlaced.Settle(nodes.Stops.Count, context);
        return nodes.Stops.Count > 0 ? nodes : throw file.Error(null, "it lists no stops.");
    }

    public static (int? X, int? Y, CoordinateKind Kind) PositionColumns(Table table)
    {
        string[] lon = ["lon", "longitude", "lng", "long", "stop_lon"], lat = ["lat", "latitude", "stop_lat"];
        string[] x = ["x", "x_km", "x_coord"], y = ["y", "y_km", "y_coord"];
        if ((table.Find(lon) ?? table.Find(lat)) is not null)
            return (table.Require(lon), table.Require(lat), CoordinateKind.Geographic);
        return (table.Find(x) ?? table.Find(y)) is null
            ? (null, null, CoordinateKind.None)
            : (table.Require(x), table.Require(y), CoordinateKind.Planar);
    }
}
