using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Tests.Support;

/// <summary>Streets, stops and today's routes on a plane, given in metres.</summary>
internal sealed class BusSketch
{
    private readonly List<(double X, double Y)> _nodes = [];
    private readonly List<Link> _streets = [];
    private readonly List<Stop> _stops = [];
    private readonly List<Line> _routes = [];

    /// <summary>A street with a limit of 60 km/h. Streets meet at the points that they share.</summary>
    public BusSketch Street(RoadClass roads, bool isOneWay, params (double X, double Y)[] points)
    {
        _nodes.AddRange(points.Except(_nodes).ToArray());
        _streets.AddRange(points.Zip(points.Skip(1), (from, to) =>
            new Link(_nodes.IndexOf(from), _nodes.IndexOf(to), double.Hypot(to.X - from.X, to.Y - from.Y) / 1000)
            {
                IsDirected = isOneWay,
                Figures = new Dictionary<string, double> { [StreetMap.RoadClassFigure] = (int)roads },
            }));
        return this;
    }

    public BusSketch Road(params (double X, double Y)[] points) => Street(RoadClass.Secondary, isOneWay: false, points);

    public BusSketch Stops(params (string Id, double X, double Y)[] stops)
    {
        _stops.AddRange(stops.Select(stop => new Stop(stop.Id) { Position = At(stop.X, stop.Y) }));
        return this;
    }

    /// <summary>Stops with the minutes between them, as in <c>a 1.5 b 2 c</c>.</summary>
    public Pattern PatternOf(string calls, double frequency = 4)
    {
        string[][] steps = [.. $"0 {calls}".Split(' ').Chunk(2)];
        double minutes = 0;
        return new Pattern(
            [.. steps.Select(step => IndexOf(step[1]))], [.. steps.Select(step => minutes += double.Parse(step[0], null))], frequency);
    }

    public BusSketch Bus(params string[] patterns) => Route(new FeedRoute("bus", 3), [.. patterns.Select(calls => PatternOf(calls))]);

    public BusSketch Route(FeedRoute route, params Pattern[] patterns)
    {
        _routes.Add(new Line(patterns[0].Stops) { Route = route, Patterns = patterns });
        return this;
    }

    /// <summary>Its one zone lies at the origin.</summary>
    public Scenario City() => new(new Network(_stops, [], CoordinateKind.Planar), new DemandBuilder(_stops.Count).Build())
    {
        Today = new Plan(_routes),
        Zones = new ZoneSystem(
            [new Zone("z", []) { Centre = At(0, 0), Population = 1 }], CoordinateKind.Planar, new DemandBuilder(1).Build()),
        Streets = _nodes.Count == 0 ? null : new Network(
            _nodes.Select((node, index) => new Stop($"{index}") { Position = At(node.X, node.Y) }), _streets, CoordinateKind.Planar),
    };

    public BusWays Ways() => BusWays.Of(City(), threads: 2);

    public int IndexOf(string id) => _stops.FindIndex(stop => stop.Id == id);

    /// <summary>A stop's links, as in <c>b Today 1.5, c Street 2</c>.</summary>
    public string LinksFrom(string id, BusWays ways = null) => string.Join(", ", (ways ?? Ways()).From(IndexOf(id)).ToArray()
        .Select(link => FormattableString.Invariant($"{_stops[link.To].Id} {link.Kind} {link.Minutes:0.##}")));

    public double EmptyMinutes(string from, string to) => Ways().EmptyMinutes(IndexOf(from), IndexOf(to));

    /// <summary>In metres, as in <c>0 0, 100 0</c>.</summary>
    public string CourseOf(string ids) => string.Join(", ", Ways().CourseOf([.. ids.Split(' ').Select(IndexOf)])
        .Select(place => $"{(int)Math.Round(place.X * 1000)} {(int)Math.Round(place.Y * 1000)}"));

    public static Coordinate At(double x, double y) => new(x / 1000, y / 1000);
}
