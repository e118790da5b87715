using System.Runtime.InteropServices;
using HpcTransit.Geometry;
using HpcTransit.Streets;

namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>Measures rounds on points that are evenly spaced along their courses. One instance serves one thread.</summary>
internal sealed class CourseLooks(BusWays ways)
{
    private const double SpacingMetres = 120;

    /// <summary>No two points in a row are farther apart, so a search may skip those that cannot be near.</summary>
    private const double LongestStepMetres = 250;

    // A pattern retraces where it comes so near to a point that lies so many points behind it.
    private const double AgainMetres = 100;
    private const int PointsBehind = 7;

    /// <summary>A loop's ends count as so far apart, which makes its winding a measure of its length.</summary>
    private const double LeastSpanMetres = 500;

    private readonly Dictionary<(int From, int To), (PlanePoint[] Points, double Metres)> _links = [];

    /// <summary>On a graph, lines run both ways over the user's own links, and no look counts against them.</summary>
    public CourseLook Of(int[][] round)
    {
        if (ways.IsTwoWay)
            return default;
        (List<PlanePoint> Points, double Metres)[] traces = Array.ConvertAll(round, Trace);
        return new CourseLook(
            traces.Max(trace => trace.Metres / Math.Max(LeastSpanMetres, trace.Points[0].DistanceTo(trace.Points[^1]))),
            traces.Max(trace => RetracedMetres(CollectionsMarshal.AsSpan(trace.Points))),
            traces is [var (there, _), var (back, _)] ? Math.Max(Farthest(there, back), Farthest(back, there)) : 0);
    }

    private static double RetracedMetres(ReadOnlySpan<PlanePoint> points)
    {
        int retraced = 0;
        for (int at = PointsBehind; at < points.Length; at++)
            retraced += IsNear(points[at], points[..(at - PointsBehind + 1)], AgainMetres) ? 1 : 0;
        return retraced * SpacingMetres;
    }

    /// <summary>The farthest that any of some points is from all of some others, rounded up to the spacing.</summary>
    private static double Farthest(List<PlanePoint> points, List<PlanePoint> others)
    {
        double metres = SpacingMetres;
        foreach (PlanePoint point in points)
        {
            while (!IsNear(point, CollectionsMarshal.AsSpan(others), metres))
                metres += SpacingMetres;
        }

        return metres;
    }

    private static bool IsNear(PlanePoint place, ReadOnlySpan<PlanePoint> points, double metres)
    {
        for (int at = 0; at < points.Length;)
        {
            double beyond = place.DistanceTo(points[at]) - metres;
            if (beyond <= 0)
                return true;
            at += 1 + (int)(beyond / LongestStepMetres);
        }

        return false;
    }

    private (List<PlanePoint> Points, double Metres) Trace(int[] stops)
    {
        (List<PlanePoint> points, double metres) = ([ways.Places![stops[0]]], 0);
        for (int at = 1; at < stops.Length; at++)
        {
            if (!_links.TryGetValue((stops[at - 1], stops[at]), out (PlanePoint[] Points, double Metres) link))
            {
                PlanePoint[] course = [points[^1], .. ways.CourseOf(stops[at - 1], stops[at]), ways.Places[stops[at]]];
                _links[(stops[at - 1], stops[at])] = link = Spaced(course);
            }

            points.AddRange(link.Points);
            metres += link.Metres;
        }

        return (points, metres);
    }

    /// <summary>The points of a course after its first, up to and with its last.</summary>
    private static (PlanePoint[] Points, double Metres) Spaced(PlanePoint[] course)
    {
        double[] lengths = [.. course.Zip(course.Skip(1), (from, to) => from.DistanceTo(to))];
        double metres = lengths.Sum(), before = 0;
        var points = new PlanePoint[Math.Max(1, (int)Math.Round(metres / SpacingMetres))];
        for (int point = 1, section = 0; point < points.Length; point++)
        {
            double along = metres * point / points.Length;
            for (; before + lengths[section] <= along; section++)
                before += lengths[section];
            points[point - 1] = course[section].Beside(course[section + 1], (along - before) / lengths[section], metresRight: 0);
        }

        points[^1] = course[^1];
        return (points, metres);
    }
}
