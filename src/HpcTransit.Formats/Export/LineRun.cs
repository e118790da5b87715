using HpcTransit.Model;

namespace HpcTransit.Formats.Export;

/// <summary>One direction of a line.</summary>
/// <param name="Stops">Where it calls.</param>
/// <param name="Seconds">The running time to each stop from the first.</param>
/// <param name="Course">Its way on the ground, along the streets where they are known.</param>
/// <param name="Gap">The first two stops in a row that it has no way between, if any. The course runs straight there.</param>
internal sealed record LineRun(IReadOnlyList<int> Stops, IReadOnlyList<long> Seconds, IReadOnlyList<Coordinate> Course, string? Gap);

/// <summary>Follows a result's lines over its network. One instance serves one thread.</summary>
internal sealed class LineRuns(StoredResult result)
{
    private readonly Network _network = result.Network;
    private readonly OneWayRuns _ways = new(result.Network);

    /// <summary>Its patterns; or else the line as listed and, unless it is one-way, its way back.</summary>
    public LineRun[] Of(StoredLine line) =>
        line.Patterns.Count > 0 ? [.. line.Patterns.Select(Of)]
        : line.IsOneWay ? [Along(line.Stops)]
        : [Along(line.Stops), Along([.. line.Stops.Reverse()])];

    public LineRun Of(Pattern pattern) => new(
        pattern.Stops,
        [.. pattern.Minutes.Select(minutes => (long)Math.Round((minutes - pattern.Minutes[0]) * Units.SecondsPerMinute))],
        pattern.Course.Count > 1 ? pattern.Course : Along(pattern.Stops).Course,
        Gap: null);

    private LineRun Along(IReadOnlyList<int> stops)
    {
        List<long> seconds = [0];
        List<Coordinate?> course = [.. stops.Take(1).Select(stop => _network.Stops[stop].Position)];
        string? gap = null;
        foreach ((int from, int to) in stops.Zip(stops.Skip(1)))
        {
            (int From, Arc Arc)[] steps = StepsBetween(from, to);
            gap ??= steps.Length == 0 ? _network.NameOf(from, to) : null;
            seconds.Add(seconds[^1] + steps.Sum(step => (long)step.Arc.Seconds));
            course.AddRange(steps.SelectMany(step => CourseFrom(step.From, _network.Links[step.Arc.Link])).Cast<Coordinate?>());
            course.Add(_network.Stops[to].Position);
        }

        Coordinate[] points = [.. course.OfType<Coordinate>()];
        IEnumerable<Coordinate> distinct = points.Where((point, index) => index == 0 || point != points[index - 1]);
        return new LineRun(stops, seconds, distinct.Skip(1).Any() ? [.. distinct] : [.. points.Take(2)], gap);
    }

    // Against a one-way link a bus takes the quickest way round, while a corridor's own track runs both ways.
    private (int From, Arc Arc)[] StepsBetween(int from, int to)
    {
        if (_network.FindArc(from, to) is { } arc)
            return [(from, arc)];
        if (_network.FindArc(to, from) is not { } opposite)
            return [];
        if (result.Command == "corridor")
            return [(from, opposite)];
        List<int> way = _ways.Along([from, to]) ?? [];
        return [.. way.Zip(way.Skip(1), (one, next) => (one, _network.FindArc(one, next)!.Value))];
    }

    private IEnumerable<Coordinate> CourseFrom(int stop, Link link) =>
        link.From == stop ? _network.CourseOf(link) : _network.CourseOf(link).Reverse();
}
