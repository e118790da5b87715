using HpcTransit.Geometry;

namespace HpcTransit.Streets;

/// <summary>Joins the courses of links. Two shapes, or a shape and a street, do not quite meet at their stop.</summary>
internal static class JoinedCourse
{
    // Where two parts miss each other, both are cut back by the gap, so that the course neither steps aside nor doubles back.
    private const double SamePointMetres = 0.5, MostShareCut = 0.4;

    public static List<PlanePoint> Of(PlanePoint[][] parts)
    {
        List<PlanePoint> course = [];
        foreach ((int index, PlanePoint[] part) in parts.Index())
        {
            double metres = Polylines.Metres(part);
            double start = Math.Min(GapBefore(index), MostShareCut * metres), end = Math.Min(GapBefore(index + 1), MostShareCut * metres);
            foreach (PlanePoint point in Polylines.Cut(part, start, metres - end))
            {
                if (course.Count == 0 || course[^1].DistanceTo(point) > SamePointMetres)
                    course.Add(point);
            }
        }

        return course.Count == 1 ? [course[0], parts[^1][^1]] : course;

        double GapBefore(int part) => part > 0 && part < parts.Length ? parts[part - 1][^1].DistanceTo(parts[part][0]) : 0;
    }
}
