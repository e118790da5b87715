using System.Runtime.InteropServices;
using HpcTransit.Streets;

namespace HpcTransit.Passengers.DoorToDoor.Routing;

/// <summary>
/// Joins the start of one round to the end of another by the quickest way, and does the same to their ways back. Every change of
/// course is such a join. One instance serves one thread.
/// </summary>
internal sealed class RoundDrafter(BusWays ways, StopSurroundings around)
{
    public const int NoStop = -1;

    /// <summary>How far a round's way back may be from the stop where its way out is cut.</summary>
    private const double PartnerMetres = 600;

    private readonly List<int> _stops = [];
    private readonly int[] _positions = new int[ways.StopCount];

    /// <summary>Some stops, then the quickest way, over a stop if one is given, to some more. Null if there is no way.</summary>
    public int[]? Join(ReadOnlySpan<int> head, int via, ReadOnlySpan<int> tail)
    {
        _stops.Clear();
        _stops.AddRange(head);
        if ((via != NoStop && !TryGoTo(via)) || (!tail.IsEmpty && !TryGoTo(tail[0])))
            return null;
        _stops.AddRange(tail.IsEmpty ? tail : tail[1..]);
        return WithoutCircles();
    }

    /// <summary>The same for one two-way round up to a position and another from one. Either may be missing.</summary>
    public int[][]? Join(int[][]? head, int last, int via, int[][]? tail, int first)
    {
        if (Join(head is null ? [] : head[0].AsSpan(..(last + 1)), via, tail is null ? [] : tail[0].AsSpan(first..)) is not { } there)
            return null;
        if (ways.IsTwoWay)
            return [there, [.. Enumerable.Reverse(there)]];
        int leaves = tail is null ? 0 : around.PositionNear(tail[1], tail[0][first], PartnerMetres);
        int rejoins = head is null ? 0 : around.PositionNear(head[1], head[0][last], PartnerMetres);
        if (leaves < 0 || rejoins < 0)
            return null;
        ReadOnlySpan<int> before = tail is null ? [] : tail[1].AsSpan(..(leaves + 1));
        ReadOnlySpan<int> after = head is null ? [] : head[1].AsSpan(rejoins..);
        int viaBack = via == NoStop ? NoStop : Opposite(via, before.IsEmpty ? NoStop : before[^1], after.IsEmpty ? NoStop : after[0]);
        return Join(before, viaBack, after) is { } back ? [there, back] : null;
    }

    /// <summary>A round between two stops by the quickest ways.</summary>
    public int[][]? Between(int from, int to) =>
        Join([from], NoStop, [to]) is { } there && WayBack(there) is { } back ? [there, back] : null;

    /// <summary>A way back beside a pattern.</summary>
    public int[]? WayBack(int[] there)
    {
        if (ways.IsTwoWay)
            return [.. Enumerable.Reverse(there)];
        int middle = there[there.Length / 2];
        (int start, int end) = (Opposite(there[^1], NoStop, middle), Opposite(there[0], middle, NoStop));
        return Join([start], Opposite(middle, start, end), [end]);
    }

    /// <summary>Of the stops across from one, that which lies most on the way between two others, either of which may be missing.</summary>
    private int Opposite(int stop, int from, int to)
    {
        (int best, double least) = (stop, double.PositiveInfinity);
        foreach (int across in around.Across(stop))
        {
            double minutes = (from == NoStop ? ways.EmptyMinutes(stop, across) : ways.QuickestMinutes(from, across))
                + (to == NoStop ? ways.EmptyMinutes(across, stop) : ways.QuickestMinutes(across, to));
            if (minutes < least)
                (best, least) = (across, minutes);
        }

        return best;
    }

    private bool TryGoTo(int stop)
    {
        if (_stops.Count > 0)
            return _stops[^1] == stop || ways.TryAppendQuickest(_stops[^1], stop, _stops);
        _stops.Add(stop);
        return true;
    }

    // A loop's last stop may be its first. Stale positions do no harm, as each is checked against the list.
    private int[]? WithoutCircles()
    {
        Span<int> stops = CollectionsMarshal.AsSpan(_stops);
        int count = 0;
        for (int at = 0; at < stops.Length; at++)
        {
            int stop = stops[at], earlier = _positions[stop];
            bool closesLoop = earlier == 0 && at == stops.Length - 1 && count > 2 && !ways.IsTwoWay;
            if (earlier < count && stops[earlier] == stop && !closesLoop)
                count = earlier;
            _positions[stop] = count;
            stops[count++] = stop;
        }

        return count < 2 ? null : stops[..count].ToArray();
    }
}
