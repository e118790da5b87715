using HpcTransit.Geometry;

namespace HpcTransit.Streets;

/// <summary>Where on a carriageway a stop's buses may halt, and the <c>Gap</c> in metres from there to the stop.</summary>
internal sealed record Berth(StreetSpot Spot, PlanePoint Point, Heading Heading, double Gap);

/// <summary>Finds the berths that a stop may have, by distance alone.</summary>
internal static class Berths
{
    private const double ReachMetres = 60;
    private const int MostOfAStop = 16;

    /// <summary>For each stop, the nearest point of each carriageway within reach, nearest first.</summary>
    public static Berth[][] Near(PlaceIndex stops, Carriageways streets)
    {
        List<Berth>[] berths = [.. stops.Points.Select(_ => new List<Berth>())];
        List<int> near = [];
        for (int way = 0; way < streets.All.Length; way++)
        {
            PlanePoint[] points = streets.All[way].Points;
            double start = 0;
            for (int at = 1; at < points.Length; at++)
            {
                (PlanePoint from, PlanePoint to) = (points[at - 1], points[at]);
                double metres = from.DistanceTo(to);
                stops.Grid.Find(from, to, ReachMetres, near);
                foreach (int stop in near)
                {
                    (double share, PlanePoint foot) = stops.Points[stop].NearestBetween(from, to);
                    double gap = foot.DistanceTo(stops.Points[stop]);
                    if (gap <= ReachMetres && metres > 0)
                        Offer(berths[stop], new Berth(new StreetSpot(way, start + (share * metres)), foot, Heading.Of(from, to), gap));
                }

                start += metres;
            }
        }

        return Array.ConvertAll(berths, own => own.OrderBy(berth => berth.Gap).Take(MostOfAStop).ToArray());
    }

    private static void Offer(List<Berth> berths, Berth berth)
    {
        if (berths.Count == 0 || berths[^1].Spot.Way != berth.Spot.Way)
            berths.Add(berth);
        else if (berth.Gap < berths[^1].Gap)
            berths[^1] = berth;
    }
}
