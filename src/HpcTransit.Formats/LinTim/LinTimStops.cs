using System.Globalization;
using HpcTransit.Formats.Files;
using HpcTransit.Formats.Spatial;
using HpcTransit.Model;

namespace HpcTransit.Formats.LinTim;

/// <summary>The stops of <c>Stop.giv</c>, with the places of <c>Stop.giv.geo</c> and the terminals of <c>Terminals.giv</c>.</summary>
internal sealed class LinTimStops
{
    public const string FileName = "Stop.giv";
    public const string Columns = "stop-id; short-name; long-name; x-coordinate; y-coordinate";

    private readonly Dictionary<int, int> _indexById = [];

    public LinTimStops(LinTimConfig config, ReadContext context)
    {
        InputFile file = config.RequireFile("default_stops_file", FileName);
        double toKm = config.Factor("gen_conversion_coordinates", "coordinates are taken as km");
        foreach (LinTimRow row in LinTimRow.Read(file, Columns, context))
        {
            row.File.RequireCount(All.Count + 1, Limits.Stops, "stops", row.Line);
            row.AddTo(_indexById, "stop", All.Count);
            var place = new Coordinate(row.Number(3, "x-coordinate") * toKm, row.Number(4, "y-coordinate") * toKm);
            All.Add(new Stop(row.Whole(0, "stop id").ToString(CultureInfo.InvariantCulture))
            {
                Name = new[] { row.Cells[2], row.Cells[1] }.Select(name => name.Trim('"')).FirstOrDefault(name => name.Length > 0),
                Position = double.IsFinite(place.X + place.Y) ? place : throw row.Error("the coordinates are too large."),
            });
        }

        if (All.Count == 0)
            throw file.Error(null, "it lists no stops.");
        if (config.FindFile("default_stops_coordinates_file", FileName + ".geo") is { } places)
            ReadPlaces(places, context);
        if (config.Flag("lpool_restrict_terminals") == true)
            ReadTerminals(config.RequireFile("filename_terminals_file", "Terminals.giv"), context);
    }

    public List<Stop> All { get; } = [];

    public CoordinateKind Coordinates { get; private set; } = CoordinateKind.Planar;

    public bool Has(int id) => _indexById.ContainsKey(id);

    public int IndexIn(LinTimRow row, int column) => _indexById[row.Whole(column, "stop id")];

    private void ReadPlaces(InputFile file, ReadContext context)
    {
        var places = new Dictionary<int, (int Stop, Coordinate Place)>();
        foreach (LinTimRow row in LinTimRow.About(Has, "stop", file, "stop-id; latitude; longitude", context))
            row.AddTo(places, "stop", (IndexIn(row, 0), new Coordinate(row.Number(2, "longitude"), row.Number(1, "latitude"))));
        if (places.Count < All.Count || !places.Values.All(entry => CoordinateFrame.IsLonLat(entry.Place)))
        {
            context.Warn($"{file.Path}: it does not give every stop a latitude and longitude, so x and y are used.");
            return;
        }

        Coordinates = CoordinateKind.Geographic;
        foreach ((int stop, Coordinate place) in places.Values)
            All[stop] = All[stop] with { Position = place };
    }

    private void ReadTerminals(InputFile file, ReadContext context)
    {
        HashSet<int> terminals = [.. LinTimRow.About(Has, "stop", file, "stop-id", context).Select(row => IndexIn(row, 0))];
        for (int stop = 0; stop < All.Count; stop++)
            All[stop] = All[stop] with { IsTerminal = terminals.Contains(stop) };
    }
}
