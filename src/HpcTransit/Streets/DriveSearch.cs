using HpcTransit.Model;

namespace HpcTransit.Streets;

/// <summary>
/// The cheapest drives from some spots. It settles carriageways rather than nodes, so that turns can cost. One instance serves one thread.
/// </summary>
internal sealed class DriveSearch(Carriageways streets, DriveCosts costs)
{
    /// <summary>What <see cref="Before"/> gives for a carriageway that follows a start.</summary>
    public const int Started = -1;

    // The cost of a carriageway is that of entering it.
    private readonly PathSearch<double> _search = new(streets.All.Length, double.PositiveInfinity);
    private readonly int[] _before = new int[streets.All.Length];
    private readonly List<(StreetSpot Spot, double Cost)> _starts = [];

    /// <summary>Forgets the last search. The next enters no carriageway at a cost above the reach.</summary>
    public void Begin(double reach)
    {
        _search.Begin(reach);
        _starts.Clear();
    }

    /// <summary>Adds a start, and returns what <see cref="DriveOn"/> does.</summary>
    public double Start(StreetSpot spot, double cost = 0)
    {
        _starts.Add((spot, cost));
        return Leave(spot.Way, cost - (spot.Along * costs.OfMetre[spot.Way]), Started);
    }

    /// <summary>Takes the cheapest carriageway that is not yet settled.</summary>
    public bool TryEnter(out int way, out double cost) => _search.TrySettle(out way, out cost);

    /// <summary>Offers the carriageways after one that was entered at a cost. Returns the dearest offer that was taken, or 0.</summary>
    public double DriveOn(int way, double cost) => Leave(way, cost, way);

    public int Before(int way) => _before[way];

    /// <summary>The least so far; infinity if the spot is not reached.</summary>
    public double CostTo(StreetSpot end)
    {
        double rate = costs.OfMetre[end.Way], least = _search.Costs[end.Way] + (end.Along * rate);
        foreach ((StreetSpot start, double cost) in _starts)
        {
            if (LiesAhead(start, end))
                least = Math.Min(least, cost + ((end.Along - start.Along) * rate));
        }

        return least;
    }

    /// <summary>The way to a spot that a search with one start has reached.</summary>
    public Drive DriveTo(StreetSpot end)
    {
        StreetSpot start = _starts[0].Spot;
        List<int> ways = [];
        for (int way = LiesAhead(start, end) ? Started : end.Way; way != Started; way = _before[way])
            ways.Add(way);
        ways.Add(start.Way);
        ways.Reverse();
        return new Drive(streets, [.. ways], start.Along, end.Along);
    }

    private static bool LiesAhead(StreetSpot start, StreetSpot end) => start.Way == end.Way && start.Along <= end.Along;

    private double Leave(int way, double costAtItsStart, int before)
    {
        double dearest = 0;
        foreach ((int next, double cost) in costs.After(way))
        {
            if (_search.Offer(next, costAtItsStart + cost))
                (_before[next], dearest) = (before, Math.Max(dearest, costAtItsStart + cost));
        }

        return dearest;
    }
}
