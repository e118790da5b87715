using System.Runtime.CompilerServices;
using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>Where a redesigned line may run, and how long it takes. Any thread may ask.</summary>
internal sealed class BusWays
{
    // About a decimetre, in degrees.
    private const int CourseDecimals = 6;

    private static readonly ConditionalWeakTable<Network, BusWays> Built = [];

    private readonly Network _network;
    private readonly Network? _streets;
    private readonly Plan? _today;
    private readonly PlaceIndex? _places;
    private readonly FeedWays? _feed;
    private readonly BusLink[][] _links;
    private readonly QuickestWays _quickest;

    private BusWays(Scenario scenario, int threads)
    {
        (_network, _streets, _today) = (scenario.Network, scenario.Streets, scenario.Today);
        if (_network.Coordinates != CoordinateKind.None && _network.Stops.All(stop => stop.Position is not null))
            _places = new PlaceIndex([.. _network.Stops.Select(stop => stop.Position!.Value)], _network.Coordinates);
        _feed = IsTwoWay || _places is null ? null : new FeedWays(scenario, _places, threads);
        _links = _feed?.Links() ?? (IsTwoWay ? Hops(_network) : new TodayBuses(scenario).LinksByStop());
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
        lock (Built)
        {
            if (!Built.TryGetValue(scenario.Network, out BusWays? ways) || !ways.Fits(scenario))
                Built.AddOrUpdate(scenario.Network, ways = new BusWays(scenario, threads));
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

    /// <summary>The run with no passengers from one stop to another. With no feed, the links are the roads.</summary>
    public double EmptyMinutes(int from, int to) => _feed?.EmptyMinutes(from, to) ?? QuickestMinutes(from, to);

    /// <summary>Over the links; infinity if there is no way.</summary>
    public double QuickestMinutes(int from, int to) => _quickest.Minutes(from, to);

    /// <summary>Adds the stops of the quickest way that follow its first. If there is no way, it adds none.</summary>
    public bool TryAppendQuickest(int from, int to, List<int> stops) => _quickest.TryAppend(from, to, stops);

    /// <summary>Along today's shapes and the streets, and straight where those are not known. Empty without coordinates.</summary>
    public Coordinate[] CourseOf(IReadOnlyList<int> stops)
    {
        if (_places is null)
            return [];
        PlanePoint[][] parts = [.. stops.Zip(stops.Skip(1)).Where(step => step.First != step.Second)
            .Select(step => CourseOf(step.First, step.Second))];
        return [.. JoinedCourse.Of(parts).Select(_places.Projection.ToCoordinate)
            .Select(place => new Coordinate(Math.Round(place.X, CourseDecimals), Math.Round(place.Y, CourseDecimals)))];
    }

    /// <summary>One link's course in metres. There must be coordinates.</summary>
    public PlanePoint[] CourseOf(int from, int to) => DrawnCourse(from, to) ?? [_places!.Points[from], _places.Points[to]];

    private static BusLink[][] Hops(Network network) => [.. Enumerable.Range(0, network.StopCount).Select(stop => Array.ConvertAll(
        network.HopsFrom(stop).ToArray(), hop => new BusLink(hop.To, hop.Seconds / Units.SecondsPerMinute, BusLinkKind.Today)))];

    private bool Fits(Scenario scenario) => _today == scenario.Today && _streets == scenario.Streets;

    private PlanePoint[]? DrawnCourse(int from, int to)
    {
        if (!IsTwoWay)
            return _feed!.CourseOf(from, to);
        if (_network.FindArc(from, to) is not { } arc || _network.Links[arc.Link] is not { Geometry.Count: > 1 } link)
            return null;
        return [.. (link.From == from ? link.Geometry : link.Geometry.Reverse()).Select(_places!.Projection.ToMetres)];
    }
}
