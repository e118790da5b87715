using System.Collections.Concurrent;

namespace HpcTransit.Streets;

/// <summary>Empty runs by road. Each stop's are found when asked for, and only as far as needed. Any thread may ask.</summary>
internal sealed class RoadRuns
{
    /// <summary>To turn an empty bus round, which it may do on any two-way street.</summary>
    public const double TurnRoundMinutes = 1;

    private const double FirstReachMinutes = 4, ReachGrowth = 3, LongestMinutes = 24 * 60;

    private readonly Carriageways _streets;
    private readonly DriveCosts _costs;
    private readonly (StreetSpot Spot, double Minutes)[][] _ends;
    private readonly Row?[] _rows;
    private readonly ConcurrentBag<DriveSearch> _idleSearches = [];

    public RoadRuns(Carriageways streets, Berth[][] berths, double[] paces)
    {
        (_streets, _rows) = (streets, new Row?[berths.Length]);
        _costs = new DriveCosts(streets, paces, corner: 0, TurnRoundMinutes);
        _ends = Array.ConvertAll(berths, (StreetSpot, double)[] (own) =>
        [
            .. own.Select(berth => (berth.Spot, 0.0)),
            .. own.Select(berth => streets.Opposite(berth.Spot)).OfType<StreetSpot>().Select(spot => (spot, TurnRoundMinutes)),
        ]);
    }

    /// <summary>Null if either stop is off the streets, or none lead from one to the other.</summary>
    public double? Minutes(int from, int to)
    {
        if (_ends[from].Length == 0 || _ends[to].Length == 0)
            return null;
        for (Row row = Volatile.Read(ref _rows[from]) ?? Fill(from, FirstReachMinutes); ; row = Fill(from, row.Reach * ReachGrowth))
        {
            int at = row.Stops.AsSpan().BinarySearch(to);
            if (at >= 0)
                return row.Minutes[at];
            if (row.Reach >= LongestMinutes)
                return null;
        }
    }

    // A time is the same whatever the reach, so it does not matter which of two threads writes last.
    private Row Fill(int from, double reach)
    {
        DriveSearch search = _idleSearches.TryTake(out DriveSearch? idle) ? idle : new DriveSearch(_streets, _costs);
        search.Begin(reach);
        foreach ((StreetSpot spot, double turning) in _ends[from])
            search.Start(spot, turning);
        while (search.TryEnter(out int way, out double cost))
            search.DriveOn(way, cost);
        (List<int> stops, List<float> minutes) = ([], []);
        for (int to = 0; to < _ends.Length; to++)
        {
            double least = double.PositiveInfinity;
            foreach ((StreetSpot spot, double turning) in _ends[to])
                least = Math.Min(least, search.CostTo(spot) + turning);
            if (least > reach)
                continue;
            stops.Add(to);
            minutes.Add((float)least);
        }

        _idleSearches.Add(search);
        var row = new Row(reach, [.. stops], [.. minutes]);
        Volatile.Write(ref _rows[from], row);
        return row;
    }

    private sealed record Row(double Reach, int[] Stops, float[] Minutes);
}
