using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>The links, empty runs and courses of a scenario that has a feed.</summary>
internal sealed class FeedWays
{
    private const double TurnReachMetres = 200, TurnMinutes = 1;
    private const double OffStreetKmh = 20;
    private const double OffStreetPace = ZoneNeighbours.Detour * Units.MinutesPerHour / (OffStreetKmh * Units.MetresPerKm);

    // A route's last stop and a first one this close are one terminus.
    private const double TerminusMetres = 300;

    private readonly TodayBuses _today;
    private readonly PlaceIndex _stops;
    private readonly PlanePoint[]?[] _shapes;
    private readonly StreetLinks? _streets;
    private readonly int[][] _turnsRoundTo;

    public FeedWays(Scenario scenario, PlaceIndex stops, int threads)
    {
        (_today, _stops) = (new TodayBuses(scenario), stops);
        _shapes = TodayShapes.Of(_today, stops, threads);
        if (scenario.Streets is { } roads && roads.Coordinates == scenario.Network.Coordinates)
            _streets = new StreetLinks(_today, stops, _shapes, roads, threads);
        ILookup<int, int> termini = _today.Routes
            .SelectMany(route => route.Patterns.SelectMany(_ => route.Patterns, (one, next) => (From: one.Stops[^1], To: next.Stops[0])))
            .Where(ends => Metres(ends.From, ends.To) <= TerminusMetres).Distinct().ToLookup(ends => ends.From, ends => ends.To);
        _turnsRoundTo = [.. stops.Points.Select((_, stop) => termini[stop].ToArray())];
    }

    /// <summary>By stop, and then by rising index of their end.</summary>
    public BusLink[][] Links() => [.. _today.LinksByStop().Select((running, stop) =>
        running.Concat(_streets?.From[stop] ?? []).Concat(Turns(stop)).DistinctBy(link => link.To).OrderBy(link => link.To).ToArray())];

    public double EmptyMinutes(int from, int to)
    {
        if (from == to)
            return 0;
        double straight = Metres(from, to) * OffStreetPace;
        if (_streets?.EmptyRuns.Minutes(from, to) is not { } byRoad)
            return straight;

        // Buses turn there today, even if the map lacks the yard or the gap in the median.
        return _turnsRoundTo[from].Contains(to) ? Math.Min(byRoad, straight + RoadRuns.TurnRoundMinutes) : byRoad;
    }

    /// <summary>A link's shape, or else its streets; null where neither is known.</summary>
    public PlanePoint[]? CourseOf(int from, int to) =>
        (_today.IndexOf(from, to) is >= 0 and int link ? _shapes[link] : null) ?? _streets?.CourseOf(from, to);

    private double Metres(int from, int to) => _stops.Points[from].DistanceTo(_stops.Points[to]);

    private IEnumerable<BusLink> Turns(int from)
    {
        if (!_today.MayGetLinks[from])
            return [];
        List<int> near = [];
        _stops.FindNear(_stops.Points[from], TurnReachMetres, near);
        return near.Where(to => to != from && _today.MayGetLinks[to] && Metres(from, to) <= TurnReachMetres)
            .Where(to => _streets is null || !_streets.Holds(from) || !_streets.Holds(to))
            .Select(to => new BusLink(to, EmptyMinutes(from, to) + TurnMinutes, BusLinkKind.Turn));
    }
}
