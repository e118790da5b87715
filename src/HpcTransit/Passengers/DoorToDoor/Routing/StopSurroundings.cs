using HpcTransit.Geometry;
using HpcTransit.Proposals;
using HpcTransit.Solving;
using HpcTransit.Streets;

namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>What lies around each stop, for drawing lines. Any thread may ask.</summary>
internal sealed class StopSurroundings
{
    /// <summary>The two directions of a line may call at stops so far apart, as on a pair of one-way streets.</summary>
    private const double AcrossMetres = 350;

    /// <summary>Nearer than this, they look like the two sides of one street.</summary>
    private const double SameStreetMetres = 200;

    private const int MostAcross = 8;

    private readonly BusWays _ways;
    private readonly int[][] _across, _sameStreet;
    private readonly double[] _tripsUpTo;

    /// <param name="ways">The links.</param>
    /// <param name="tripsByStop">How many trips begin or end near each stop.</param>
    public StopSurroundings(BusWays ways, double[] tripsByStop)
    {
        _ways = ways;
        double sum = 0;
        _tripsUpTo = [.. tripsByStop.Select((trips, stop) => sum += ways.From(stop).IsEmpty ? 0 : trips)];
        PointGrid? grid = ways.IsTwoWay ? null : new PointGrid(ways.Places!);
        _across = [.. Enumerable.Range(0, ways.StopCount).Select(stop => grid is null ? [stop] : Nearest(grid, stop))];
        _sameStreet = [.. _across.Select((near, stop) =>
            Array.FindAll(near, other => other == stop || ways.Places![other].DistanceTo(ways.Places[stop]) <= SameStreetMetres))];
    }

    /// <summary>The stops where a line's other direction might call in place of this one, which is among them.</summary>
    public int[] Across(int stop) => _across[stop];

    /// <summary>The share of a two-way round's stops that have none of its other pattern on the same street.</summary>
    public double ShareApart(int[][] round) => !_ways.IsTwoWay && round is [var there, var back]
        ? (double)(CountApart(there, back) + CountApart(back, there)) / (there.Length + back.Length)
        : 0;

    public int BusyStop(ref SeededRandom random)
    {
        int found = Array.BinarySearch(_tripsUpTo, random.NextDouble() * _tripsUpTo[^1]);
        return Math.Min(found < 0 ? ~found : found, _tripsUpTo.Length - 1);
    }

    /// <summary>Where a random walk over the links ends.</summary>
    public int Wander(int stop, int steps, ref SeededRandom random)
    {
        for (int step = 0, before = -1; step < steps && _ways.From(stop) is { IsEmpty: false } links; step++)
        {
            int choice = random.Next(links.Length);
            (before, stop) = (stop, links[links[choice].To == before ? (choice + 1) % links.Length : choice].To);
        }

        return stop;
    }

    /// <summary>The position in a pattern of the stop itself, or of the nearest within so many metres; else -1.</summary>
    public int PositionNear(int[] pattern, int stop, double metres)
    {
        if (_ways.IsTwoWay)
            return Array.IndexOf(pattern, stop);
        PlanePoint[] places = _ways.Places!;
        (int nearest, double least) = (-1, metres * metres);
        for (int at = 0; at < pattern.Length; at++)
        {
            double squared = places[pattern[at]].SquaredDistanceTo(places[stop]);
            if (squared < least)
                (nearest, least) = (at, squared);
        }

        return nearest;
    }

    private int CountApart(int[] pattern, int[] other)
    {
        var others = StopMarks.Empty(_ways.StopCount);
        foreach (int stop in other)
            others.Add(stop);
        int apart = 0;
        foreach (int stop in pattern)
            apart += others.HasAny(_sameStreet[stop]) ? 0 : 1;
        return apart;
    }

    private int[] Nearest(PointGrid grid, int stop)
    {
        PlanePoint[] places = _ways.Places!;
        List<int> near = [];
        grid.Find(places[stop], places[stop], AcrossMetres, near);
        return [.. near.Where(other => other == stop || !_ways.From(other).IsEmpty)
            .OrderBy(other => (places[other].SquaredDistanceTo(places[stop]), other != stop)).Take(MostAcross)];
    }
}
