namespace HpcTransit.Corridors;

/// <summary>
/// The routes that take the cheapest path to some way, and from there the cheapest to the end. Two trees give them all. Where
/// both trees run together a route has a plateau, and no stretch shorter than that can be cut short: a long plateau marks a
/// corridor in its own right, a short one a mere detour (Abraham, Delling, Goldberg and Werneck 2013).
/// </summary>
internal sealed class ViaRoutes
{
    private readonly StreetGraph _graph;
    private readonly Way[] _stem;
    private readonly PathTree _outward;
    private readonly PathTree _inward;

    /// <summary>The routes begin with the ways of <paramref name="stem"/>, which may be none.</summary>
    public ViaRoutes(StreetGraph graph, int from, int to, Way[] stem, Func<Way, double>? costOf)
    {
        (_graph, _stem) = (graph, stem);
        int fork = stem.Length == 0 ? from : stem[^1].To;
        var closed = new bool[graph.NodeCount];
        foreach (int node in stem.Select(way => way.From).Append(fork).Append(to))
            closed[node] = true;
        _outward = PathTree.From(graph, fork, costOf, closed);
        _inward = PathTree.To(graph, to, costOf, closed);
    }

    /// <summary>Each route once, known by its last way that is not in the outward tree. Some have a loop.</summary>
    public IEnumerable<Bend> Bends()
    {
        long stemMetres = _stem.Sum(way => (long)way.Metres);
        return _graph.Leaving.SelectMany(ways => ways)
            .Where(way => _outward.Reaches(way.From) && _inward.Reaches(way.To) && !ReferenceEquals(_outward.WayAt(way.To), way))
            .Select(way => new Bend(this, way, stemMetres + _outward.Metres(way.From) + way.Metres + _inward.Metres(way.To)));
    }

    public sealed record Bend(ViaRoutes Family, Way Via, long Metres)
    {
        public long PlateauMetres() => Family._inward.Path(Via.To)
            .TakeWhile(way => ReferenceEquals(Family._outward.WayAt(way.To), way)).Sum(way => (long)way.Metres);

        /// <summary>Null if it has a loop.</summary>
        public Route? ToRoute()
        {
            List<Way> head = [.. Family._outward.Path(Via.From), Via], tail = Family._inward.Path(Via.To);
            HashSet<int> passed = [.. head.Select(way => way.From)];
            return tail.Exists(way => passed.Contains(way.From)) ? null : new Route([.. Family._stem, .. head, .. tail]);
        }
    }
}
