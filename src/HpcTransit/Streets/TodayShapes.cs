using HpcTransit.Geometry;
using HpcTransit.Model;
using HpcTransit.Solving;

namespace HpcTransit.Streets;

/// <summary>Cuts the courses of today's patterns at their stops.</summary>
internal static class TodayShapes
{
    // A shape that misses a stop by more says nothing of the way there.
    private const double MostGapMetres = 100;

    // Nor does one that leaps this far in a straight line.
    private const double LeapMetres = 1000;
    private const long MostComparisons = 20_000_000;

    /// <summary>For each of today's links, its part of the most frequent pattern's course; null where none has one.</summary>
    public static PlanePoint[]?[] Of(TodayBuses today, PlaceIndex stops, int threads)
    {
        Pattern[] drawn = [.. today.Patterns
            .Where(pattern => pattern.Course.Count > 1 && (long)pattern.Course.Count * pattern.Stops.Count <= MostComparisons)
            .OrderByDescending(pattern => pattern.Frequency)];
        var parts = new (int Link, PlanePoint[] Shape)[drawn.Length][];
        WorkerTeam.ForEach(drawn.Length, threads, (index, _) => parts[index] = [.. Parts(drawn[index], today, stops)]);
        var shapes = new PlanePoint[]?[today.Links.Length];
        foreach ((int link, PlanePoint[] shape) in parts.SelectMany(own => own))
            shapes[link] ??= shape;
        return shapes;
    }

    private static IEnumerable<(int Link, PlanePoint[] Shape)> Parts(Pattern pattern, TodayBuses today, PlaceIndex stops)
    {
        PlanePoint[] course = [.. pattern.Course.Select(stops.Projection.ToMetres)];
        PlanePoint[] calls = [.. pattern.Stops.Select(stop => stops.Points[stop])];
        double[] along = Polylines.MetresTo(course, calls);
        for (int at = 1; at < calls.Length; at++)
        {
            int link = today.IndexOf(pattern.Stops[at - 1], pattern.Stops[at]);
            PlanePoint[] shape = Polylines.Cut(course, along[at - 1], along[at]);
            bool meetsBothStops = Math.Max(shape[0].DistanceTo(calls[at - 1]), shape[^1].DistanceTo(calls[at])) <= MostGapMetres;
            bool isALeap = shape.Length == 2 && along[at] - along[at - 1] > LeapMetres;
            if (link >= 0 && along[at] > along[at - 1] && meetsBothStops && !isALeap)
                yield return (link, shape);
        }
    }
}
