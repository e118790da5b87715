using HpcTransit.Formats.Files;
using HpcTransit.Formats.Gtfs.Service;
using HpcTransit.Model;
using HpcTransit.Streets;

namespace HpcTransit.Formats.Cities;

/// <summary>Makes today's stops and lines of a period's trips. Those with one route, stops and barred calls are one pattern.</summary>
internal sealed class TodayBuilder
{
    private readonly PeriodService _service;
    private readonly StudyArea? _area;
    private readonly PeriodTrip[][] _patterns;
    private readonly Dictionary<(int Feed, int Stop), int> _indexOfStop = [];

    /// <summary>With no area, nothing is outside.</summary>
    public TodayBuilder(PeriodService service, StudyArea? area, bool cutsOutside, ReadContext context)
    {
        (_service, _area) = (service, area);
        _patterns = [.. service.Trips.Select(trip => cutsOutside ? Inside(trip) : trip).OfType<PeriodTrip>()
            .Select(BoardedOnceAHalt).Select(WithoutIdleBars)
            .GroupBy(trip => trip, new SamePattern()).Select(trips => trips.ToArray())];
        Require.That(_patterns.Length > 0, "--outside cut leaves nothing: no trip has two stops near the zones.");
        int lost = service.Trips.DistinctBy(RouteOf).Count() - _patterns.DistinctBy(trips => RouteOf(trips[0])).Count();
        if (lost > 0)
            context.Warn($"Routes that have no two stops near the zones are left out by --outside cut: {lost:N0}.");

        string[][] ids = FeedIds.Distinct(service.Feeds, feed => feed.Stops.Keys);
        (int Feed, int Stop)[] used =
            [.. _patterns.SelectMany(trips => trips[0].Stops.Select(stop => (trips[0].Feed, stop))).Distinct().Order()];
        Require.That(used.Length <= InputLimits.FeedStops, $"The period's trips call at {used.Length:N0} stops; the limit is "
            + $"{InputLimits.FeedStops:N0}. Give the zones of one city, and --outside cut.");
        foreach ((int Feed, int Stop) stop in used)
            _indexOfStop[stop] = _indexOfStop.Count;
        Stops = [.. used.Select(at => Renamed(service.Feeds[at.Feed].Stops, ids[at.Feed], at.Stop))];
    }

    public IReadOnlyList<Stop> Stops { get; }

    /// <summary>A line for each route, in the feeds' order.</summary>
    public Line[] Lines()
    {
        string[][] ids = FeedIds.Distinct(_service.Feeds, feed => feed.Routes.Keys);
        HashSet<(int, int)> leaving = [.. _service.Trips.Where(trip => !trip.Stops.All(stop => IsInside(trip, stop))).Select(RouteOf)];
        Dictionary<string, ShapeLine>[] shapes = [.. _service.Feeds.Select((feed, index) =>
            FeedShapes.Read(feed.Source, _patterns.Where(trips => trips[0].Feed == index).Select(UsualShape).OfType<string>()))];
        return [.. _patterns.GroupBy(trips => RouteOf(trips[0])).OrderBy(route => route.Key).Select(route =>
        {
            (int feed, int index) = route.Key;
            (string name, int type) = _service.Feeds[feed].Routes.GetAt(index).Value;
            return FeedScenario.LineOf(
                name, new FeedRoute(ids[feed][index], type) { LeavesZones = leaving.Contains(route.Key) },
                route.Select(trips => Mean(trips, shapes[feed])));
        })];
    }

    private static Stop Renamed(OrderedDictionary<string, Stop> listed, string[] ids, int index)
    {
        Stop stop = listed.GetAt(index).Value;
        return stop with { Id = ids[index], Station = stop.Station is null ? null : ids[listed.IndexOf(stop.Station)] };
    }

    private static (int Feed, int Route) RouteOf(PeriodTrip trip) => (trip.Feed, trip.Route);

    private static string? UsualShape(PeriodTrip[] trips) => trips.Where(trip => trip.Shape is not null)
        .GroupBy(trip => trip.Shape).MaxBy(shape => shape.Sum(trip => trip.Departures))?.Key;

    // A feed may list a halt as two calls, to arrive and to leave. Were both boarded, one bus would count as two, and halve the wait.
    private static PeriodTrip BoardedOnceAHalt(PeriodTrip trip)
    {
        Barred[] barred = [.. trip.Barred];
        bool isBoardedLater = false;
        for (int at = barred.Length - 2; at >= 0; at--)
        {
            isBoardedLater = trip.Stops[at] == trip.Stops[at + 1] && (isBoardedLater || !barred[at + 1].HasFlag(Barred.Boarding));
            barred[at] |= isBoardedLater ? Barred.Boarding : Barred.Nothing;
        }

        return trip with { Barred = barred };
    }

    // Nobody alights at the first stop or boards at the last, whether the feed says so or not.
    private static PeriodTrip WithoutIdleBars(PeriodTrip trip) => trip with
    {
        Barred = [trip.Barred[0] & Barred.Boarding, .. trip.Barred.AsSpan(1..^1), trip.Barred[^1] & Barred.Alighting],
    };

    private bool IsInside(PeriodTrip trip, int stop) => _area?.Holds(_service.PlaceOf(trip.Feed, stop)) ?? true;

    private PeriodTrip? Inside(PeriodTrip trip)
    {
        int first = Array.FindIndex(trip.Stops, stop => IsInside(trip, stop));
        int end = Array.FindLastIndex(trip.Stops, stop => IsInside(trip, stop)) + 1;
        return first < 0 || end - first < 2
            ? null
            : trip with { Stops = trip.Stops[first..end], Minutes = trip.Minutes[first..end], Barred = trip.Barred[first..end] };
    }

    private Pattern Mean(PeriodTrip[] trips, Dictionary<string, ShapeLine> shapes)
    {
        PeriodTrip any = trips[0];
        double departures = trips.Sum(trip => trip.Departures);
        double[] minutes = new double[any.Stops.Length];

        // Step by step, so that rounding cannot make the sums fall.
        for (int at = 1; at < minutes.Length; at++)
        {
            double steps = trips.Sum(trip => trip.Departures * Math.Max(0, trip.Minutes[at] - trip.Minutes[at - 1]));
            minutes[at] = minutes[at - 1] + (steps / departures);
        }

        return new Pattern([.. any.Stops.Select(stop => _indexOfStop[(any.Feed, stop)])], minutes, departures / _service.Period.Hours)
        {
            NoBoarding = Where(Barred.Boarding),
            NoAlighting = Where(Barred.Alighting),
            Course = UsualShape(trips) is { } id && shapes.TryGetValue(id, out ShapeLine? shape)
                ? shape.Through([.. any.Stops.Select(stop => _service.PlaceOf(any.Feed, stop))])
                : [],
        };

        int[] Where(Barred barred) => [.. Enumerable.Range(0, minutes.Length).Where(at => any.Barred[at].HasFlag(barred))];
    }

    private sealed class SamePattern : IEqualityComparer<PeriodTrip>
    {
        public bool Equals(PeriodTrip? one, PeriodTrip? other) =>
            RouteOf(one!) == RouteOf(other!) && one!.Stops.SequenceEqual(other!.Stops) && one.Barred.SequenceEqual(other.Barred);

        public int GetHashCode(PeriodTrip trip) => trip.Stops.Aggregate(RouteOf(trip).GetHashCode(), HashCode.Combine);
    }
}
