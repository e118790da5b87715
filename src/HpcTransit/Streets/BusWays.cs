using System.Runtime.CompilerServices;
using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>Where a redesigned line may run, and how long it takes. Any thread may ask.</summary>
internal sealed class BusWays
{
    private const double TurnReachMetres = 200, TurnMinutes = 1, EmptyKmh = 20;

    private static readonly ConditionalWeakTable<Network, BusWays> Built = [];

    private readonly Network _network;
    private readonly Network? _streets;
    private readonly Plan? _today;
    private readonly PlaceIndex? _places;
    private readonly BusLink[][] _links;
    private readonly QuickestWays _quickest;

    private BusWays(Scenario scenario)
    {
        (_network, _streets, _today) = (scenario.Network, scenario.Streets, scenario.Today);
        if (_network.Coordinates != CoordinateKind.None && _network.Stops.All(stop => stop.Position is not null))
            _places = new PlaceIndex([.. _network.Stops.Select(stop => stop.Position!.Value)], _network.Coordinates);
        _links = IsTwoWay ? Hops(_network) : LinksBeside(new TodayBuses(scenario));
        _quickest = new QuickestWays(_links);
    }

    public int StopCount => _network.StopCount;

    /// <summary>True with no feed: the links are the network's hops, and a line runs back over its own stops.</summary>
    public bool IsTwoWay => _today is null;

    /// <summary>The stops in metres; null without coordinates.</summary>
    public PlanePoint[]? Places => _places?.Points;

    /// <summary>Built once for a scenario's network, today and streets.</summary>
    public static BusWays Of(Scenario scenario, int threads)
    {
        ArgumentOutOfRangeException.ThrowIfLessThan(threads, 1);
        lock (Built)
        {
            if (!Built.TryGetValue(scenario.Network, out BusWays? ways) || ways._today != scenario.Today || ways._streets != scenario.Streets)
                Built.AddOrUpdate(scenario.Network, ways = new BusWays(scenario));
            return ways;
        }
    }

    /// <summary>By rising index of their end.</summary>
    public ReadOnlySpan<BusLink> From(int stop) => _links[stop];

    public BusLink? Find(int from, int to)
    {
        foreach (BusLink link in _links[from])
        {
            if (link.To == to)
                return link;
        }

        return null;
    }

    /// <summary>The run with no passengers from one stop to another.</summary>
    public double EmptyMinutes(int from, int to) => IsTwoWay || _places is null
        ? QuickestMinutes(from, to)
        : Places![from].DistanceTo(Places[to]) * ZoneNeighbours.Detour / Units.MetresPerKm / EmptyKmh * Units.MinutesPerHour;

    /// <summary>Over the links; infinity if there is no way.</summary>
    public double QuickestMinutes(int from, int to) => _quickest.Minutes(from, to);

    /// <summary>Adds the stops of the quickest way that follow its first. If there is no way, it adds none.</summary>
    public bool TryAppendQuickest(int from, int to, List<int> stops) => _quickest.TryAppend(from, to, stops);

    public Coordinate[] CourseOf(IReadOnlyList<int> stops) => [.. stops.Select(stop => _network.Stops[stop].Position).OfType<Coordinate>()];

    private static BusLink[][] Hops(Network network) => [.. Enumerable.Range(0, network.StopCount).Select(stop => Array.ConvertAll(
        network.HopsFrom(stop).ToArray(), hop => new BusLink(hop.To, hop.Seconds / Units.SecondsPerMinute, BusLinkKind.Today)))];

    private BusLink[][] LinksBeside(TodayBuses today)
    {
        ILookup<int, BusLink> running = today.Links.ToLookup(link => link.From, link => new BusLink(link.To, link.Minutes, BusLinkKind.Today));
        return [.. Enumerable.Range(0, StopCount).Select(stop =>
            running[stop].Concat(Turns(stop, today)).DistinctBy(link => link.To).OrderBy(link => link.To).ToArray())];
    }

    private IEnumerable<BusLink> Turns(int from, TodayBuses today)
    {
        if (_places is null || !today.MayGetLinks[from])
            return [];
        List<int> near = [];
        _places.FindNear(_places.Points[from], TurnReachMetres, near);
        return near.Where(to => to != from && today.MayGetLinks[to] && _places.MetresBetween(_places.Places[from], to) <= TurnReachMetres)
            .Select(to => new BusLink(to, EmptyMinutes(from, to) + TurnMinutes, BusLinkKind.Turn));
    }
}
