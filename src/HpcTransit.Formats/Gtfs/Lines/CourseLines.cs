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
            if (!_cover.Covers(lines.Where(line => line.Routes.Any(way.Routes.Contains)).Select(line => line.Stops), way.Stops))
                lines.Add(way with { Stops = _cover.Shortened(way.Stops) });
        }

        return lines.OrderBy(line => (line.Routes[0], -line.Departures));
    }
}
