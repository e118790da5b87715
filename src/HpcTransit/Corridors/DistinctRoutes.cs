using HpcTransit.Model;

namespace HpcTransit.Corridors;

/// <summary>The alternatives chosen so far, and the rules that keep a further one apart from them.</summary>
internal sealed class DistinctRoutes(StreetGraph graph, CorridorOptions options)
{
    private readonly List<Route> _routes = [];
    private readonly List<int>?[] _users = new List<int>?[graph.StreetCount];

    public IReadOnlyList<Route> Routes => _routes;

    public long GapMetres { get; } = Units.Metres(options.MinLengthGapKm);

    public bool LimitsOverlap => options.MaxOverlap < 1;

    public bool IsFull => _routes.Count == options.Count;

    public bool Uses(Way way) => _users[way.Street] is not null;

    public bool KeepsGap(long metres) =>
        GapMetres == 0 || _routes.TrueForAll(route => Math.Abs(route.Metres - metres) >= GapMetres);

    public bool Admits(Route route)
    {
        if (!KeepsGap(route.Metres)
            || _routes.Exists(other => other.Metres == route.Metres && other.Ways.SequenceEqual(route.Ways)))
            return false;
        if (!LimitsOverlap)
            return true;
        var shared = new long[_routes.Count];
        foreach (Way way in route.Ways.Where(Uses))
        {
            foreach (int user in _users[way.Street]!)
                shared[user] += way.Metres;
        }

        return !_routes.Where(
            (other, at) => shared[at] > 0 && shared[at] / (double)Math.Min(other.Metres, route.Metres) > options.MaxOverlap).Any();
    }

    public void Add(Route route)
    {
        foreach (Way way in route.Ways)
            (_users[way.Street] ??= []).Add(_routes.Count);
        _routes.Add(route);
    }
}
