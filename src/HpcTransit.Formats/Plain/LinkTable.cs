using HpcTransit.Formats.Files;
using HpcTransit.Formats.Roads;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Plain;

/// <summary>Reads <c>links.csv</c>.</summary>
internal static class LinkTable
{
    private static readonly string[] NamedFigures = ["car_volume", "transit_volume", "cost", "min_trains", "max_trains"];

    public static List<Link> Read(InputFile file, IdIndex stops, ReadContext context)
    {
        Table table = TableReader.Read(file, context);
        int from = table.Require("from", "from_id", "from_node", "from_node_id", "from_stop", "source", "origin");
        int to = table.Require("to", "to_id", "to_node", "to_node_id", "to_stop", "target", "destination");
        int? directed = table.Find("directed", "oneway", "one_way");
        int? length = table.Find("length_km"), course = table.Find("geometry");
        int? time = TimeColumn(table, length is not null, context);
        var figures = new FigureColumns(table, [from, to, time, directed, length, course], NamedFigures, context);

        var links = new List<Link>();
        var seen = new HashSet<long>();
        Tally repeats = new(), loops = new(), badCourses = new();
        foreach (TableRow row in table.Rows)
        {
            Coordinate[]? geometry = row.OptionalText(course) is { } text ? LineStringText.Parse(text) : [];
            (int start, int end) = (stops.Require(row, from), stops.Require(row, to));
            double minutes = time is { } column
                ? row.Amount(column, Limits.LinkMinutes)
                : row.Amount(length!.Value) / Kmh(context) * 60;
            var link = new Link(start, end, minutes)
            {
                IsDirected = row.OptionalFlag(directed) ?? false,
                LengthKm = row.OptionalAmount(length, Limits.LinkKm),
                Geometry = geometry ?? [],
                Figures = figures.Of(row),
            };
            repeats.CountIf(!seen.Add(((long)start * stops.Ids.Count) + end), row.Line);
            loops.CountIf(link.From == link.To, row.Line);
            badCourses.CountIf(geometry is null, row.Line);
            links.Add(link);
            if (links.Count > InputLimits.Links)
                throw row.Error($"there are more than {InputLimits.Links:N0} links, which is the limit.");
        }

        repeats.Warn(file, context, "a link is listed again; the quickest counts");
        loops.Warn(file, context, "a link joins a stop to itself, so no line uses it");
        badCourses.Warn(file, context, "the geometry is not a WKT LINESTRING, so the link is drawn straight");
        return links;
    }

    private static double Kmh(ReadContext context) => context.Options.Speed ?? UnitOptions.BusKmh;

    // Null where times come from lengths, which the user must ask for: a misspelt column should not pass unnoticed.
    private static int? TimeColumn(Table table, bool hasLengths, ReadContext context)
    {
        ReadOptions options = context.Options;
        Require.Positive(options.Speed, "--speed");
        if ((options.TimeUnit ?? options.LengthUnit) is not null)
            context.Warn($"{table.File.Path}: its times are minutes and its lengths km; --time-unit and --length-unit do not apply.");
        if (table.Find("travel_time", "travel_time_min", "travel_time_minutes", "time", "time_min", "minutes") is { } column)
            return column;
        string advice = hasLengths ? " Give --speed to time links by length." : "";
        if (!hasLengths || options.Speed is null)
            throw table.Error($"there is no column 'travel_time'. {table.ListColumns()}{advice}");
        context.Warn($"{table.File.Path}: it has no 'travel_time', so links are timed by length at {options.Speed} km/h.");
        return null;
    }
}
