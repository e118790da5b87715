using ILGPU;

namespace HpcTransit.Kernels.Gpu.Journeys;

/// <summary>A chunk of plans whose journeys are to be found. A group is a tile of origins in one plan.</summary>
internal struct SweepArguments
{
    public JourneyTiles City;

    /// <summary>
    /// All lines end to end, between two spare stops. The section into a line's first stop takes for ever, so nobody rides across.
    /// </summary>
    public ArrayView<LineStop> Stops;

    /// <summary>Each plan's first index in <see cref="Stops"/>, and one past the last plan's.</summary>
    public ArrayView<int> PlanStarts;

    /// <summary>The labels of each running group, where they are too many for shared memory.</summary>
    public ArrayView<int> Labels;

    /// <summary>For each group, the sums that make up a score.</summary>
    public ArrayView<long> Parts;
    public int Plans;

    public readonly int TileOf(int group) => group / Plans;

    public readonly int PlanOf(int group) => group % Plans;

    public readonly ArrayView<int> OwnLabels() => Labels.SubView(Grid.IdxX * City.LabelCount, City.LabelCount);
}

/// <summary>
/// Device code that finds a tile's labels, a row of them for each stop. The group's threads form crews with one thread for each origin,
/// and each crew rides its share of the lines. Labels only fall, by atomic minima, so the crews end at the same ones in any order.
/// </summary>
internal static class TileLabels
{
    public const int NoPath = JourneyInstance.TickLimit;

    /// <summary>Three groups then fit the 100 KB of a current multiprocessor, and fill half of it.</summary>
    public const int MostSharedBytes = 32 * 1024;

    /// <summary>Rides all lines out and back until no label falls. Every thread of the group must call it.</summary>
    public static void Settle(SweepArguments work, int group, ArrayView<int> labels)
    {
        JourneyTiles city = work.City;
        int lane = Group.IdxX % city.TileSize, crew = Group.IdxX / city.TileSize, crews = Group.DimX / city.TileSize;
        int origin = (city.Origins[(work.TileOf(group) * city.TileSize) + lane] * city.TileSize) + lane;
        for (int cell = Group.IdxX; cell < city.LabelCount; cell += Group.DimX)
            labels[cell] = cell == origin ? 0 : NoPath;
        int start = ShareStart(work, work.PlanOf(group), crew, crews), end = ShareStart(work, work.PlanOf(group), crew + 1, crews);
        Group.Barrier();
        for (bool hasFallen = true; hasFallen;)
            hasFallen = Group.BarrierOr(RideOutAndBack(work, labels, lane, start, end) > 0);
    }

    /// <summary>The label that belongs to an index of <see cref="JourneyTiles.Weights"/>.</summary>
    public static int Of(JourneyTiles city, ArrayView<int> labels, int weight) =>
        labels[(city.Destinations[weight / city.TileSize] * city.TileSize) + (weight % city.TileSize)];

    /// <summary>The crews share a plan's stops evenly, as far as whole lines allow.</summary>
    private static int ShareStart(SweepArguments work, int plan, int crew, int crews)
    {
        int at = work.PlanStarts[plan] + ((work.PlanStarts[plan + 1] - work.PlanStarts[plan]) * crew / crews);
        while (work.Stops[at].Arrive != NoPath)
            at++;
        return at;
    }

    /// <summary>Returns the most that a label fell by. Each step fetches the next one's stop, so that none waits for its own.</summary>
    private static int RideOutAndBack(SweepArguments work, ArrayView<int> labels, int lane, int start, int end)
    {
        ArrayView<LineStop> stops = work.Stops;
        int fall = 0;
        for (int at = start, stop = stops[at].Stop, aboard = NoPath; at < end; at++)
        {
            int next = stops[at + 1].Stop, section = stops[at + 1].Arrive;
            aboard = Call(work.City, labels, stop, lane, aboard, ref fall) + section;
            stop = next;
        }

        for (int at = end - 1, stop = stops[at].Stop, aboard = NoPath; at >= start; at--)
        {
            int next = stops[at - 1].Stop, section = stops[at].Return;
            aboard = Call(work.City, labels, stop, lane, aboard, ref fall) + section;
            stop = next;
        }

        return fall;
    }

    /// <summary>Lets riders off at a stop, and returns the best time aboard once others have got on.</summary>
    private static int Call(JourneyTiles city, ArrayView<int> labels, int stop, int lane, int arrival, ref int fall)
    {
        int label = Atomic.Min(ref labels[(stop * city.TileSize) + lane], arrival);
        fall = IntrinsicMath.Max(fall, label - arrival);
        return IntrinsicMath.Min(IntrinsicMath.Min(arrival, label + city.PenaltyTicks), NoPath);
    }
}
