using HpcTransit.Formats.Files;
using HpcTransit.Formats.Results;
using HpcTransit.Formats.Tables;
using HpcTransit.Model;

namespace HpcTransit.Formats.LinTim;

/// <summary>An edge as the stops along it, from its left stop to its right, and its length.</summary>
internal sealed record LinTimEdge(int Id, int[] Stops, double Km);

/// <summary>The edges of <c>Edge.giv</c> as links, with the frequency bounds of <c>Load.giv</c>.</summary>
internal sealed class LinTimEdges
{
    public const string FileName = "Edge.giv";
    public const string Columns = "edge-id; left-stop-id; right-stop-id; length; lower-bound; upper-bound";

    private readonly Dictionary<int, LinTimEdge> _edges = [];
    private readonly HashSet<(int From, int To)> _joined = [];
    private readonly HashSet<int> _leftOut = [];
    private readonly LinTimStops _stops;

    public LinTimEdges(LinTimStops stops, LinTimConfig config, ReadContext context)
    {
        _stops = stops;
        IsDirected = config.Flag("ptn_is_undirected") == false;
        double toKm = config.Factor("gen_conversion_length", "lengths are taken as km");
        double perMinute = config.Factor("time_units_per_minute", "times are taken as minutes");
        InputFile file = config.RequireFile("default_edges_file", FileName);
        var minutes = new OrderedDictionary<int, double>();
        var strays = new Blemishes(file, "The edge is left out");
        foreach (LinTimRow row in LinTimRow.Read(file, Columns, context))
        {
            int id = row.Whole(0, "edge id");
            if (Array.FindAll([row.Whole(1, "stop id"), row.Whole(2, "stop id")], stop => !stops.Has(stop)) is [var stray, ..])
            {
                strays.Add(row.Line, $"there is no stop {stray}.");
                _leftOut.Add(id);
                continue;
            }

            double km = row.Amount(3, "length") * toKm;
            row.AddTo(minutes, "edge", row.Amount(4, "lower bound") / perMinute);
            if (km > Limits.LinkKm || minutes[id] > Limits.LinkMinutes)
                throw row.Error($"edge {id} takes {minutes[id]} minutes for {km} km. Check the units in the config.");
            _edges.Add(id, new LinTimEdge(id, Course(id, stops.IndexIn(row, 1), stops.IndexIn(row, 2)), km));
        }

        strays.Settle(_edges.Count + strays.Count, context);
        WarnOfWaypoints(file, context);
        Dictionary<int, (double Least, double Most)> bounds = ReadBounds(config, context);
        Links = [.. minutes.SelectMany(edge =>
            LinksOf(_edges[edge.Key], edge.Value, bounds.TryGetValue(edge.Key, out var trains) ? trains : null))];
    }

    public bool IsDirected { get; }

    public IReadOnlyList<Link> Links { get; }

    public LinTimEdge? Find(int id) => _edges.GetValueOrDefault(id);

    /// <summary>Whether the file lists an edge, even one that is left out for an unknown stop.</summary>
    public bool IsListed(int id) => _edges.ContainsKey(id) || _leftOut.Contains(id);

    /// <summary>A line is a list of stops, so a loop, or a second edge between two stops, needs stops of its own.</summary>
    private int[] Course(int id, int left, int right)
    {
        if (left == right)
            return [left, Waypoint($"edge{id}a", left, right), Waypoint($"edge{id}b", left, right), right];
        return _joined.Add(IsDirected || left < right ? (left, right) : (right, left))
            ? [left, right]
            : [left, Waypoint($"edge{id}", left, right), right];
    }

    private int Waypoint(string id, int left, int right)
    {
        (Coordinate a, Coordinate b) = (_stops.All[left].Position!.Value, _stops.All[right].Position!.Value);
        _stops.All.Add(new Stop(id) { IsTerminal = false, Position = new Coordinate((a.X / 2) + (b.X / 2), (a.Y / 2) + (b.Y / 2)) });
        return _stops.All.Count - 1;
    }

    private void WarnOfWaypoints(InputFile file, ReadContext context)
    {
        LinTimEdge[] split = [.. _edges.Values.Where(edge => edge.Stops.Length > 2)];
        if (split.Length == 0)
            return;
        context.Warn(
            $"{file.Path}: loops and edges that run beside another ({split.Length}) get an extra stop midway, such as "
            + $"'{_stops.All[split[0].Stops[1]].Id}'.{(IsDirected ? "" : " If the edges are one-way, set ptn_is_undirected to false.")}");
    }

    private Dictionary<int, (double Least, double Most)> ReadBounds(LinTimConfig config, ReadContext context)
    {
        var bounds = new Dictionary<int, (double, double)>();
        if (config.FindFile("default_loads_file", "Load.giv") is not { } file)
            return bounds;
        foreach (LinTimRow row in LinTimRow.About(IsListed, "edge", file, "edge-id; load; lower-frequency; upper-frequency", context))
            row.AddTo(bounds, "edge", (row.Amount(2, "lower frequency"), row.Amount(3, "upper frequency")));
        if (_edges.Keys.Except(bounds.Keys).Count() is > 0 and var unlisted)
            context.Warn($"{file.Path}: {unlisted} of the edges are not listed, and have no frequency bounds.");
        return bounds;
    }

    private IEnumerable<Link> LinksOf(LinTimEdge edge, double minutes, (double Least, double Most)? trains)
    {
        int parts = edge.Stops.Length - 1;
        for (int part = 0; part < parts; part++)
        {
            var figures = new Dictionary<string, double>();
            if (part == 0)
                figures[NetworkJson.EdgeIdFigure] = edge.Id;
            if (trains is var (least, most))
                (figures[TrainLimits.Least], figures[TrainLimits.Most]) = (least, most);
            yield return new Link(edge.Stops[part], edge.Stops[part + 1], minutes / parts)
            {
                IsDirected = IsDirected,
                LengthKm = edge.Km / parts,
                Figures = figures,
            };
        }
    }
}
