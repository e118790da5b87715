using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Lines;

/// <summary>Turns a feed's courses into lines on a scenario, so that whoever can stay aboard in the feed can do so on a line.</summary>
internal sealed class CourseLines(Network network)
{
    private readonly RouteTracer _tracer = new(network);
    private readonly RideCover _cover = new(network);

    /// <summary>Those that are needed, on the scenario's stops and in the order of the routes, each one's most-run first.</summary>
    /// <param name="courses">Those of one feed.</param>
    /// <param name="matches">The scenario's stop for each of theirs that has one.</param>
    public IEnumerable<FeedCourse> Of(IEnumerable<FeedCourse> courses, Dictionary<int, int?> matches)
    {
        // The longest go first, as they cover short turns, and the parts of a run through.
        IEnumerable<FeedCourse> ways = courses
            .SelectMany(course => _tracer.Trace(course.Stops.Select(stop => matches[stop]).OfType<int>())
                .Select(way => course with { Stops = way }))
            .OrderByDescending(way => (way.Stops.Distinct().Count(), -way.Routes.Length, way.Stops.Length, way.Departures));
        List<FeedCourse> lines = [];
        foreach (FeedCourse way in ways)
        {
            if (!IsCovered(way))
                lines.Add(way with { Stops = _cover.Shortened(way.Stops, []) });
        }

        // Every stretch adds to the route time, so none stays whose rides the other lines give. The lesser lines yield first.
        for (int at = lines.Count - 1; at >= 0; at--)
        {
            if (IsCovered(lines[at]))
                lines.RemoveAt(at);
        }

        for (int at = lines.Count - 1; at >= 0; at--)
            lines[at] = lines[at] with { Stops = _cover.Shortened(lines[at].Stops, OthersOfItsRoutes(lines[at])) };
        return lines.OrderBy(line => (line.Routes[0], -line.Departures));

        bool IsCovered(FeedCourse way) =>
            lines.Exists(line => RunsThrough(line, way.Stops)) || _cover.Covers(OthersOfItsRoutes(way), way.Stops);

        IEnumerable<int[]> OthersOfItsRoutes(FeedCourse way) =>
            lines.Where(line => !ReferenceEquals(line, way) && line.Routes.Any(way.Routes.Contains)).Select(line => line.Stops);
    }

    // Two routes on the same stops are one line, also where one of them has become part of a run through.
    private static bool RunsThrough(FeedCourse line, int[] way) => line.Routes.Length > 1 && line.Stops.Length > way.Length
        && (line.Stops.AsSpan().IndexOf(way) >= 0 || line.Stops.AsSpan().IndexOf(Enumerable.Reverse(way).ToArray()) >= 0);
}
