using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd;

/// <summary>
/// Demand laid out as the labels are. Stops are numbered as rows by <see cref="JourneyInstance.OriginOrder"/>; a tile is
/// two vectors of origins; a cell is one tile's labels at one row. Only cells with trips are stored, and where times are
/// symmetric a pair's two directions share one. Immutable, and shared by all threads.
/// </summary>
internal sealed unsafe class TiledDemand<TVector, TLane, TOps>
    where TVector : unmanaged
    where TLane : unmanaged
    where TOps : IVectors<TVector, TLane>
{
    private static readonly ConditionalWeakTable<JourneyInstance, TiledDemand<TVector, TLane, TOps>> Built = [];

    private readonly AlignedBuffer<TVector> _weights;
    private readonly JourneyInstance _instance;

    private TiledDemand(JourneyInstance instance)
    {
        _instance = instance;
        Rows = instance.StopCount;
        Tiles = (Rows + TileLanes - 1) / TileLanes;
        RowOf = instance.RowsOfStops();

        // Cell 0 stays all zero, for every cell without trips.
        CellOffsets = new int[Tiles * Rows];
        long heaviest = 0, total = 0;
        ForEachPair((origin, row, weight) =>
        {
            CellOffsets[(origin / TileLanes * Rows) + row] = 1;
            (heaviest, total) = (Math.Max(heaviest, weight), total + weight);
        });
        TotalWeight = total;
        HasShortWeights = sizeof(TLane) == 1 && 2 * heaviest <= short.MaxValue && total <= int.MaxValue / byte.MaxValue;
        int vectorsPerCell = HasShortWeights ? 4 : 8 / sizeof(TLane), length = vectorsPerCell;
        foreach (ref int offset in CellOffsets.AsSpan())
        {
            if (offset != 0)
                (offset, length) = (length, length + vectorsPerCell);
        }

        _weights = new AlignedBuffer<TVector>(length);
        ForEachPair(Store);
    }

    public static int TileLanes => 2 * TOps.Lanes;

    public int Rows { get; }

    public int Tiles { get; }

    public int[] RowOf { get; }

    public long TotalWeight { get; }

    /// <summary>Where in <see cref="Weights"/> each tile's cells start, row by row; 0 for a cell without trips.</summary>
    public int[] CellOffsets { get; }

    public TVector* Weights => _weights.Start;

    /// <summary>Whether weights are 16 bits and sums 32, which is four times as quick as 32 and 64.</summary>
    public bool HasShortWeights { get; }

    public static TiledDemand<TVector, TLane, TOps> Of(JourneyInstance instance)
    {
        lock (Built)
            return Built.GetValue(instance, key => new TiledDemand<TVector, TLane, TOps>(key));
    }

    /// <summary>Adds a cell's two vectors, times their weights, to running sums.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static TVector Accumulate(TVector sums, TVector low, TVector high, TVector* weights, bool shortWeights)
    {
        if (sizeof(TLane) == 1 && shortWeights)
            return TOps.MultiplyAddBytes(TOps.MultiplyAddBytes(sums, low, weights[0], weights[1]), high, weights[2], weights[3]);
        return AccumulateWide(AccumulateWide(sums, low, weights), high, weights + (4 / sizeof(TLane)));
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long Total(TVector sums) => HasShortWeights ? TOps.SumOfInts(sums) : TOps.SumOfLongs(sums);

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AccumulateWide(TVector sums, TVector lanes, TVector* weights)
    {
        sums = AccumulateFields(sums, lanes, 0, weights[0]);
        if (sizeof(TLane) <= 2)
            sums = AccumulateFields(sums, lanes, 2, weights[1]);
        if (sizeof(TLane) == 1)
            sums = AccumulateFields(AccumulateFields(sums, lanes, 4, weights[2]), lanes, 6, weights[3]);
        return sums;
    }

    // Lanes `field` and `field + 1` of each 64 bits, times the low and the high half of the weights.
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector AccumulateFields(TVector sums, TVector lanes, int field, TVector weights)
    {
        sums = TOps.MultiplyAddField(sums, lanes, field * 8 * sizeof(TLane), (1UL << (8 * sizeof(TLane))) - 1, weights, 0);
        return TOps.MultiplyAddField(sums, lanes, (field + 1) * 8 * sizeof(TLane), (1UL << (8 * sizeof(TLane))) - 1, weights, 32);
    }

    private void Store(int origin, int row, int weight)
    {
        TVector* cell = Weights + CellOffsets[(origin / TileLanes * Rows) + row];
        (int half, int lane) = Math.DivRem(origin % TileLanes, TOps.Lanes);
        if (HasShortWeights)
        {
            ((short*)(cell + (2 * half) + (lane % 2)))[lane / 2] += (short)weight;
            return;
        }

        (int word, int field) = Math.DivRem(lane, 8 / sizeof(TLane));
        ((uint*)(cell + (half * 4 / sizeof(TLane)) + (field / 2)))[(2 * word) + (field % 2)] += (uint)weight;
    }

    private void ForEachPair(Action<int, int, int> visit)
    {
        for (int stop = 0; stop < Rows; stop++)
        {
            foreach ((int destination, int weight) in _instance.Demand[stop])
            {
                (int origin, int row) = (RowOf[stop], RowOf[destination]);
                if (_instance.IsSymmetric && row < origin)
                    (origin, row) = (row, origin);
                visit(origin, row, weight);
            }
        }
    }
}
