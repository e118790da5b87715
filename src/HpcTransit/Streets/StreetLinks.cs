using HpcTransit.Geometry;
using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>Today's stops on the streets for buses, and the links and empty runs that those streets allow.</summary>
internal sealed class StreetLinks
{
    // Today's buses go much the same way as a new link if theirs is no longer than this many times its length.
    private const double SameWayFactor = 1.25;

    private readonly TodayBuses _today;
    private readonly PlanePoint[] _stops;
    private readonly Berth[][] _berths;
    private readonly double[] _paces, _arrears;
    private readonly TodayRides _rides;
    private readonly Dictionary<(int From, int To), Drive> _drives = [];

    public StreetLinks(TodayBuses today, PlaceIndex stops, PlanePoint[]?[] shapes, Network roads, int threads)
    {
        var streets = new Carriageways(roads, stops.Projection);
        var placing = new StopPlacing(today, stops, shapes, streets, threads);
        (_today, _stops, _berths) = (today, stops.Points, placing.Used);
        double[] metresOfLink = new double[shapes.Length];
        foreach ((int index, Link link) in today.Links.Index())
        {
            Drive? drive = placing.Drives[index];
            metresOfLink[index] = shapes[index] is { } shape ? Polylines.Metres(shape) : drive?.Metres ?? Straight(link.From, link.To);
            if (drive is not null)
                _drives[(link.From, link.To)] = drive;
        }

        var paces = new StreetPaces(today, stops.Points, metresOfLink, placing.Drives, streets);
        EmptyRuns = new RoadRuns(streets, _berths, paces.Usual);
        NextStop[][] nextStops = NextStops.Of(stops.Points, today.MayGetLinks, placing, streets, paces.IsServed, threads);
        (_paces, _rides) = (paces.InService, new TodayRides(today.Links, metresOfLink, _berths.Length));
        _arrears = Arrears.Of(today.Links, paces.UsualMinutesOfLink, _berths.Length);
        From = [.. nextStops.Select((next, from) => Timed(from, next))];
    }

    /// <summary>By stop: the links to the next stops that no bus joins it to today.</summary>
    public BusLink[][] From { get; }

    public RoadRuns EmptyRuns { get; }

    public bool Holds(int stop) => _berths[stop].Length > 0;

    /// <summary>The streets of a link, today's or new; null where they are not known.</summary>
    public PlanePoint[]? CourseOf(int from, int to) => _drives.GetValueOrDefault((from, to))?.Course();

    private double Straight(int from, int to) => _stops[from].DistanceTo(_stops[to]);

    private BusLink[] Timed(int from, NextStop[] nextStops)
    {
        NextStop[] fresh = [.. nextStops.Where(next => _today.IndexOf(from, next.Stop) < 0)
            .OrderBy(next => next.Drive.Metres).DistinctBy(next => next.Stop)];
        if (fresh.Length > 0)
            _rides.Explore(from, SameWayFactor * fresh.Max(MetresTo));
        return Array.ConvertAll(fresh, next =>
        {
            (int to, Drive drive) = next;
            _drives[(from, to)] = drive;
            double metres = MetresTo(next);
            double minutes = drive.Sum(way => _paces[way]) + ((metres - drive.Metres) * _paces[drive.Ways[0]]) + _arrears[from];
            if (_rides.To(to) is var (metresToday, minutesToday) && metresToday <= SameWayFactor * metres)
                minutes = Math.Max(minutes, metresToday <= metres ? minutesToday : minutesToday * metres / metresToday);
            return new BusLink(to, minutes, BusLinkKind.Street);
        });

        // Berths may lie closer together than their stops.
        double MetresTo(NextStop next) => Math.Max(next.Drive.Metres, Straight(from, next.Stop));
    }
}
