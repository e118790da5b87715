using HpcTransit.Geometry;

namespace HpcTransit.Streets;

/// <summary>Joins the courses of links. Two shapes, or a shape and a street, do not quite meet at their stop.</summary>
internal static class JoinedCourse
{
    // Where two parts miss each other, both are cut back by the gap, so that the course neither steps aside nor doubles back.
    private const double SamePointMetres = 0.5, MostShareCut = 0.4;

    // Some feeds' shapes dart to the kerb and back: a turn of over 120 degrees, with a short leg.
    private const double SpikeMetres = 30, SpikeCosine = -0.5;

    public static List<PlanePoint> Of(PlanePoint[][] parts)
    {
        List<PlanePoint> course = [];
        foreach ((int index, PlanePoint[] part) in parts.Index())
        {
            double metres = Polylines.Metres(part);
            double start = Math.Min(GapBefore(index), MostShareCut * metres), end = Math.Min(GapBefore(index + 1), MostShareCut * metres);
            course.AddRange(Polylines.Cut(part, start, metres - end));
        }

        // Twice, as a spike may have a bend; no more often, lest a real spur be undone.
        course = Distinct(WithoutTips(Distinct(WithoutTips(Distinct(course)))));
        return course.Count == 1 ? [course[0], parts[^1][^1]] : course;

        double GapBefore(int part) => part > 0 && part < parts.Length ? parts[part - 1][^1].DistanceTo(parts[part][0]) : 0;
    }

    private static List<PlanePoint> Distinct(IEnumerable<PlanePoint> points)
    {
        List<PlanePoint> kept = [];
        foreach (PlanePoint point in points)
        {
            if (kept.Count == 0 || kept[^1].DistanceTo(point) > SamePointMetres)
                kept.Add(point);
        }

        return kept;
    }

    private static List<PlanePoint> WithoutTips(List<PlanePoint> course)
    {
        List<PlanePoint> kept = [];
        bool followsATip = false;
        foreach ((int at, PlanePoint point) in course.Index())
        {
            followsATip = !followsATip && at > 0 && at < course.Count - 1 && IsTip(course[at - 1], point, course[at + 1]);
            if (!followsATip)
                kept.Add(point);
        }

        return kept;
    }

    private static bool IsTip(PlanePoint before, PlanePoint point, PlanePoint after) =>
        Math.Min(before.DistanceTo(point), point.DistanceTo(after)) < SpikeMetres
        && Heading.Of(before, point).Cosine(Heading.Of(point, after)) < SpikeCosine;
}
