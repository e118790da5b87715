using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Sketch;

/// <summary>A step that a line can take, with its stop's places in a table, and its units each way.</summary>
internal readonly record struct SketchStep(LineStop Step, int Row, int RowStart, int Lane, int Back, int Ahead);

/// <summary>
/// The layout of a sketch's tables, and the two that never change. Stops are numbered as rows by
/// <see cref="JourneyInstance.OriginOrder"/>. A row is a run of blocks, each a vector of other stops: on side 0 the values from
/// the row to them, and on side 1 those from them to the row. Where times are symmetric there is one side, and a pair's two
/// directions share a weight.
/// </summary>
internal sealed unsafe class SketchTables<TVector, TOps> : SketchCity
    where TVector : unmanaged
    where TOps : IVectors<TVector, ushort>
{
    private readonly AlignedBuffer<TVector> _weights, _fallbacks;

    public SketchTables(
        JourneyInstance instance, LineStop[][] steps, Func<int, long[]> ticksFrom, long longestLineTicks, ParallelOptions building)
        : base(instance, longestLineTicks)
    {
        (Rows, LastSide) = (instance.StopCount, instance.IsSymmetric ? 0 : 1);
        Blocks = (Rows + TOps.Lanes - 1) / TOps.Lanes;
        Stride = Blocks << LastSide;
        RowOf = instance.RowsOfStops();
        Steps = Array.ConvertAll(instance.OriginOrder, stop => Array.ConvertAll(steps[stop], Place));
        (_weights, _fallbacks) = (CreateTable(), CreateTable());
        Weights = _weights.Start;
        Fallbacks = _fallbacks.Start;

        // The lanes past the last stop keep this, and so are never the best place to change.
        new Span<TVector>(Fallbacks, Rows * Stride).Fill(TOps.Broadcast(MostUnits));
        Parallel.For(0, Rows, building, stop => StoreFallbacks(stop, ticksFrom(stop)));
        StoreWeights(instance.Demand);
        BlocksWithTrips = [.. Enumerable.Range(0, Rows << LastSide).Select(FindBlocksWithTrips)];
    }

    public int Rows { get; }

    public int Blocks { get; }

    /// <summary>The side that holds the values towards a row.</summary>
    public int LastSide { get; }

    /// <summary>The vectors of a row.</summary>
    public int Stride { get; }

    public int[] RowOf { get; }

    /// <summary>By row.</summary>
    public SketchStep[][] Steps { get; }

    public TVector* Weights { get; }

    public TVector* Fallbacks { get; }

    /// <summary>For each side of each row, where in the row its vectors with any weight are.</summary>
    public int[][] BlocksWithTrips { get; }

    public override IJourneySketch CreateSketch(int lineCount) => new JourneySketch<TVector, TOps>(this, lineCount);

    public AlignedBuffer<TVector> CreateTable() => new((long)Rows * Stride);

    public AlignedBuffer<TVector> CopyFallbacks()
    {
        AlignedBuffer<TVector> table = CreateTable();
        new Span<TVector>(Fallbacks, Rows * Stride).CopyTo(new Span<TVector>(table.Start, Rows * Stride));
        return table;
    }

    /// <summary>At least 1, so that a line's clocks rise from stop to stop.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int SectionUnits(int ticks) => Math.Max(1, Units(ticks));

    /// <summary>Where in a row the lane of another row is, on side 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int LaneOf(int row) => row + (row & -TOps.Lanes & -LastSide);

    /// <summary>The row in the first lane of a row's vector.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int FirstRowOf(int vector) => (vector >> LastSide) * TOps.Lanes;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public int Read(TVector* table, int from, int to) => ((ushort*)(table + (from * Stride)))[LaneOf(to)];

    /// <summary>Sets a pair's value in the rows of both its stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Write(TVector* table, int from, int to, int value)
    {
        ((ushort*)(table + (from * Stride)))[LaneOf(to)] = (ushort)value;
        ((ushort*)(table + (to * Stride) + LastSide))[LaneOf(from)] = (ushort)value;
    }

    private SketchStep Place(LineStop step)
    {
        int row = RowOf[step.Stop];
        return new SketchStep(step, row, row * Stride, LaneOf(row), SectionUnits(step.Return), SectionUnits(step.Arrive));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreFallbacks(int origin, long[] ticks)
    {
        for (int stop = 0; stop < Rows; stop++)
        {
            int units = Units((int)Math.Min(ticks[stop], int.MaxValue)) + PenaltyUnits;
            Write(Fallbacks, RowOf[origin], RowOf[stop], stop == origin ? 0 : Math.Min(MostUnits, units));
        }
    }

    // What rounding takes from one pair goes to the next, so that many small flows keep their share.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void StoreWeights(WeightedPair[][] demand)
    {
        long heaviest = demand.Max(row => row.Length == 0 ? 0 : row.Max(pair => pair.Weight)), carried = 0;
        long divisor = (heaviest / (short.MaxValue / 2)) + 1;
        for (int stop = 0; stop < Rows; stop++)
        {
            foreach (WeightedPair pair in demand[stop])
            {
                (int from, int to) = (RowOf[stop], RowOf[pair.Destination]);
                (long weight, carried) = Math.DivRem(pair.Weight + carried, divisor);
                Write(Weights, from, to, Read(Weights, from, to) + (int)weight);
                TotalWeight += weight;
                LeastWeightedUnits += weight * (Read(Fallbacks, from, to) - PenaltyUnits);
            }
        }
    }

    private int[] FindBlocksWithTrips(int rowSide) =>
        [.. Enumerable.Range(0, Blocks).Select(block => (block << LastSide) + (rowSide & LastSide))
            .Where(vector => !TOps.IsZero(Weights[((rowSide >> LastSide) * Stride) + vector]))];
}
