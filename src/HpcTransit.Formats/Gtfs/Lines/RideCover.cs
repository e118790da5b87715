using HpcTransit.Model;

namespace HpcTransit.Formats.Gtfs.Lines;

/// <summary>
/// Says what of a vehicle's way can go without a loss to any rider. Lines cover a way if, between any two of its stops and in
/// either direction, one of them has a ride that is as quick.
/// </summary>
internal sealed class RideCover(Network network)
{
    private const long NoRide = long.MaxValue;
    private readonly long[] _quickest = new long[network.StopCount];

    public bool Covers(IEnumerable<int[]> lines, int[] way) => CoversAll([.. lines.SelectMany(BothWays)], BothWays(way));

    /// <summary>
    /// A way without what it does not need: a return by the same stops, a swing to and fro, or an end whose rides other lines give.
    /// </summary>
    public int[] Shortened(int[] way, IEnumerable<int[]> otherLines)
    {
        TimedWay[] others = [.. otherLines.SelectMany(BothWays)], wanted = BothWays(way);
        int[] line = way;
        while (Cuts(line).FirstOrDefault(cut => cut.Length > 1 && CoversAll([.. others, .. BothWays(cut)], wanted)) is { } shorter)
            line = shorter;
        return line;
    }

    private bool CoversAll(TimedWay[] offered, TimedWay[] wanted) => Array.TrueForAll(wanted, way => HasEveryRide(offered, way));

    private bool HasEveryRide(TimedWay[] offered, TimedWay wanted)
    {
        (int[] way, long[] seconds) = wanted;
        for (int board = 0; board < way.Length - 1; board++)
        {
            foreach (int stop in way)
                _quickest[stop] = NoRide;
            _quickest[way[board]] = 0;
            foreach (TimedWay line in offered)
                Ride(line, way[board]);
            for (int alight = board + 1; alight < way.Length; alight++)
            {
                if (_quickest[way[alight]] > seconds[alight] - seconds[board])
                    return false;
            }
        }

        return true;
    }

    // The line without its last stop, without its first, and without each of its loops.
    private static IEnumerable<int[]> Cuts(int[] line)
    {
        yield return line[..^1];
        yield return line[1..];
        for (int leaves = 0; leaves < line.Length; leaves++)
        {
            if (Array.IndexOf(line, line[leaves], leaves + 1) is >= 0 and int returns)
                yield return [.. line[..leaves], .. line[returns..]];
        }
    }

    private void Ride(TimedWay line, int origin)
    {
        long boarded = 0;
        for (int at = Array.IndexOf(line.Stops, origin); at >= 0 && at < line.Stops.Length; at++)
        {
            int stop = line.Stops[at];
            boarded = stop == origin ? line.Seconds[at] : boarded;
            _quickest[stop] = Math.Min(_quickest[stop], line.Seconds[at] - boarded);
        }
    }

    private TimedWay[] BothWays(int[] line) => [Timed(line), Timed([.. Enumerable.Reverse(line)])];

    private TimedWay Timed(int[] stops)
    {
        long[] seconds = new long[stops.Length];
        for (int at = 1; at < stops.Length; at++)
            seconds[at] = seconds[at - 1] + network.FindHop(stops[at - 1], stops[at])!.Value.Seconds;
        return new TimedWay(stops, seconds);
    }

    private readonly record struct TimedWay(int[] Stops, long[] Seconds);
}
