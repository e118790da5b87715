using ILGPU;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>A chunk of plans and its scratch memory. In each table a plan has a row for each stop.</summary>
internal struct CostArguments
{
    public const int NoStop = -1;

    public CostCity City;
    public DevicePlans Plans;
    public ArrayView<CostScore> Scores;

    /// <summary>
    /// By destination and origin: the fastest direct ride. Its tag is the plan's call where it begins, above <see cref="SpanBits"/>
    /// for its number of sections.
    /// </summary>
    public KeyTable Rides;

    /// <summary>By destination and origin: the fastest journey with a change, if it beats the direct ride. Its tag is that stop.</summary>
    public KeyTable Changes;

    /// <summary>
    /// By origin, in any order: the ride to each stop in reach and the penalty, as a key of <see cref="Changes"/>. Only where stops fill.
    /// </summary>
    public KeyTable FirstRides;

    /// <summary>By plan and stop.</summary>
    public ArrayView<int> FirstRideCounts;
    public ArrayView<long> Room;
    public ArrayView<byte> IsFull;

    /// <summary>By call: who gets on to start a trip, who gets on after a change, and who gets off.</summary>
    public ArrayView<long> Starting;
    public ArrayView<long> Changing;
    public ArrayView<long> Alighting;
    public int SpanBits;

    /// <summary>The pairs of the city that this launch serves.</summary>
    public int FirstPair;
    public int EndPair;

    public readonly int Row(int plan, int stop) => (plan * City.StopCount) + stop;

    public readonly int Cell(int plan, int row, int column) => (Row(plan, row) * City.RowCells) + column;

    /// <summary>The stop where a pair changes lines, or <see cref="NoStop"/>.</summary>
    public readonly int ChangeOf(int plan, PairEnds pair)
    {
        long key = Changes.Read(Cell(plan, pair.To, pair.From));
        return key == Changes.None ? NoStop : Changes.TagOf(key);
    }
}
