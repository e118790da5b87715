using HpcTransit.Formats.Files;
using HpcTransit.Formats.Roads;
using HpcTransit.Formats.Spatial;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.Gmns;

/// <summary>A row of <c>link.csv</c>. <c>Directed</c> is null where the row does not say.</summary>
internal sealed record GmnsLink(Road Road, bool? Directed, bool HasDirectionFlag, bool IsConnector, LinkAccess Access);

/// <summary>Reads <c>link.csv</c>, with the courses of <c>geometry.csv</c>. Links that no bus can use are left out.</summary>
internal sealed class GmnsLinks
{
    private readonly GmnsAccess _access;
    private readonly Dictionary<string, string> _courses;
    private readonly int? _directed, _flag, _length, _speed, _time, _course, _courseId;
    private readonly int?[] _types;
    private readonly (string, int?)[] _figures;
    private readonly Tally _badCourses = new();

    private GmnsLinks(Table table, GmnsFolder folder, ReadContext context)
    {
        (_access, _courses) = (new GmnsAccess(table, folder, context), ReadCourses(folder));
        (_directed, _flag) = (table.Find("directed"), table.Find("dir_flag"));
        (_length, _speed, _time) =
            (table.Find("length"), table.Find("free_speed"), table.Find("free_flow_time", "vdf_fftt", "vdf_fftt1"));
        (_course, _courseId) = (table.Find("geometry"), table.Find("geometry_id"));
        _types = [table.Find("facility_type"), table.Find("link_type_name"), table.Find("link_type")];
        _figures =
        [
            ("car_volume", table.Find("car_volume", "volume", "obs_volume", "ref_volume")),
            ("transit_volume", table.Find("transit_volume")),
            ("cost", table.Find("cost")),
        ];
    }

    public static List<GmnsLink> Read(InputFile file, GmnsFolder folder, List<GmnsNode> nodes, IdIndex ids, ReadContext context)
    {
        Table table = TableReader.Read(file, "to_node_id", context);
        int from = table.Require("from_node_id"), to = table.Require("to_node_id");
        int? turns = table.Find("restricted_turn_nodes");
        var reader = new GmnsLinks(table, folder, context);
        var links = new List<GmnsLink>();
        var strays = new Blemishes(file, "The link is left out");
        var turnBans = new Tally();
        foreach (TableRow row in table.Rows)
        {
            if (Node(row, from) is { } start && Node(row, to) is { } end)
                links.Add(reader.LinkOf(row, start, end));
            turnBans.CountIf(!row.IsMissing(turns), row.Line);
            row.File.RequireCount(links.Count, InputLimits.Links, "links", row.Line);
        }

        strays.Settle(links.Count + strays.Count, context);
        turnBans.Warn(file, context, "'restricted_turn_nodes' is not read, so a bus may make any turn");
        reader._badCourses.Warn(file, context, "the geometry is not a WKT LINESTRING, so the link is drawn straight");
        return SettleDirections(reader._access.Open(links, nodes), file, context);

        int? Node(TableRow row, int column)
        {
            string? id = row.OptionalText(column);
            int? node = id is null ? null : ids.Find(id, file);
            if (node is null)
                strays.Add(row.Line, strays.Count > 0 || id is null ? row.Lack(column) : ids.Unknown(id));
            return node;
        }
    }

    private static Dictionary<string, string> ReadCourses(GmnsFolder folder)
    {
        var courses = new Dictionary<string, string>();
        if (folder.Optional("geometry", "geometry") is not { } table)
            return courses;
        int id = table.Require("geometry_id"), course = table.Require("geometry");
        foreach (TableRow row in table.Rows.Where(row => !row.IsMissing(id) && !row.IsMissing(course)))
            courses[row.OptionalId(id)!] = row.Text(course);
        return courses;
    }

    /// <summary>Links that do not say are one-way, unless they have no direction flag and none has its way back listed.</summary>
    private static List<GmnsLink> SettleDirections(List<GmnsLink> links, InputFile file, ReadContext context)
    {
        HashSet<(int From, int To)> open = [.. links.Where(IsOpen).Select(link => (link.Road.From, link.Road.To))];
        bool areTwoWay = context.MayGuess(ReadGuess.TwoWay)
            && open.Count > 0 && !open.Any(ends => ends.From != ends.To && open.Contains((ends.To, ends.From)));
        if (areTwoWay)
        {
            context.WarnOfGuess(ReadGuess.TwoWay,
                $"{file.Path}: links with no 'directed' and no 'dir_flag' are taken as two-way, as none has its way back listed");
        }

        if (links.Exists(link => link.Directed is null && !(areTwoWay && IsOpen(link))))
            context.Warn($"{file.Path}: links with no 'directed' are taken as one-way.");
        return links.ConvertAll(
            link => link with { Road = link.Road with { IsDirected = link.Directed ?? !(areTwoWay && IsOpen(link)) } });

        static bool IsOpen(GmnsLink link) => link is { Directed: null, HasDirectionFlag: false };
    }

    private GmnsLink LinkOf(TableRow row, int from, int to)
    {
        string? drawn = row.OptionalCode(_course) ?? _courses.GetValueOrDefault(row.OptionalId(_courseId) ?? "");
        Coordinate[]? course = drawn is null ? [] : LineStringText.Parse(drawn);
        _badCourses.CountIf(course is null, row.Line);
        var road = new Road(from, to, row.Line)
        {
            Length = row.OptionalAmount(_length),
            Speed = row.OptionalAmount(_speed),
            Time = row.OptionalAmount(_time),
            Course = course ?? [],
            Figures = row.Figures(_figures),
        };
        string[] types = [.. _types.Select(row.OptionalText).OfType<string>()];
        bool isConnector = Array.Exists(types, type => type.Contains("connector", StringComparison.OrdinalIgnoreCase));
        return new GmnsLink(
            road is { Time: 0, Length: > 0, Speed: > 0 } ? road with { Time = null } : road,
            row.OptionalFlag(_directed),
            row.OptionalNumber(_flag) is not (null or 0),
            isConnector,
            _access.Of(row, types, isConnector));
    }
}
