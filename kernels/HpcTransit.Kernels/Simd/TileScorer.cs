using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd;

/// <summary>Scores a plan in lanes of one size.</summary>
internal interface ILaneScorer
{
    /// <summary>False if a journey may be too long for the lanes.</summary>
    bool TryScore(PackedPlan plan, out JourneyScore score);
}

/// <summary>Scores a plan one tile of origins at a time, so that the labels stay in cache however large the city.</summary>
internal sealed unsafe class TileScorer<TVector, TLane, TOps> : ILaneScorer
    where TVector : unmanaged
    where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane>
    where TOps : IVectors<TVector, TLane>
{
    private readonly JourneyInstance _instance;
    private readonly TiledDemand<TVector, TLane, TOps> _demand;
    private readonly LineSweeps<TVector, TLane, TOps> _sweeps;
    private readonly AlignedBuffer<TVector> _labels;

    public TileScorer(JourneyInstance instance)
    {
        _instance = instance;
        _demand = TiledDemand<TVector, TLane, TOps>.Of(instance);
        _sweeps = new LineSweeps<TVector, TLane, TOps>(_demand.RowOf, instance.PenaltyTicks);
        _labels = new AlignedBuffer<TVector>(2 * _demand.Rows);
    }

    public bool TryScore(PackedPlan plan, out JourneyScore score) => TryScore(plan, _labels.Start, tileStride: 0, out score, out _);

    /// <summary>
    /// Scores a plan, leaving each tile's labels <paramref name="tileStride"/> vectors after the one before, and counts
    /// the cells in which some origin has no path.
    /// </summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryScore(PackedPlan plan, TVector* labels, int tileStride, out JourneyScore score, out int openCells)
    {
        (score, openCells) = (default, 0);
        long sum = 0, unreached = 0;
        _sweeps.Load(plan);
        for (int tile = 0; tile < _demand.Tiles; tile++, labels += tileStride)
        {
            _sweeps.Settle(tile, labels);
            sum += Sum(tile, labels, out bool isOpen);
            if (isOpen && !TryWeighUnreached(tile, labels, ref unreached, ref openCells))
                return false;
        }

        // The sum may have wrapped round on lanes with no path; taking them off again is exact all the same.
        sum -= unreached * long.CreateTruncating(TLane.MaxValue);
        score = new JourneyScore(sum - (_instance.PenaltyTicks * (_demand.TotalWeight - unreached)), unreached);
        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public static bool IsOpen(TVector low, TVector high) =>
        !TOps.IsZero(TOps.WhereEqual(TOps.Max(low, high), TOps.Broadcast(TLane.MaxValue)));

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long Sum(int tile, TVector* cell, out bool isOpen)
    {
        TVector sums = default, largest = default;
        TVector* weights = _demand.Weights;
        bool shortWeights = _demand.HasShortWeights;
        foreach (int offset in _demand.CellOffsets.AsSpan(tile * _demand.Rows, _demand.Rows))
        {
            largest = TOps.Max(largest, TOps.Max(cell[0], cell[1]));
            if (offset != 0)
                sums = TiledDemand<TVector, TLane, TOps>.Accumulate(sums, cell[0], cell[1], weights + offset, shortWeights);
            cell += 2;
        }

        isOpen = IsOpen(largest, largest);
        return _demand.Total(sums);
    }

    // A full lane means no path, or overflow. A journey that overflows passes a stop whose label is within one
    // boarding and one section of full, so where there is no such label, full means no path.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryWeighUnreached(int tile, TVector* cell, ref long unreached, ref int openCells)
    {
        TVector full = TOps.Broadcast(TLane.MaxValue), one = TOps.Broadcast(TLane.One), sums = default, largest = default;
        foreach (int offset in _demand.CellOffsets.AsSpan(tile * _demand.Rows, _demand.Rows))
        {
            TVector low = TOps.WhereEqual(cell[0], full), high = TOps.WhereEqual(cell[1], full);
            largest = TOps.Max(largest, TOps.Max(TOps.Xor(cell[0], low), TOps.Xor(cell[1], high)));
            openCells += TOps.IsZero(TOps.Or(low, high)) ? 0 : 1;
            sums = TiledDemand<TVector, TLane, TOps>.Accumulate(
                sums, TOps.Min(low, one), TOps.Min(high, one), _demand.Weights + offset, _demand.HasShortWeights);
            cell += 2;
        }

        unreached += _demand.Total(sums);
        TVector step = TOps.BroadcastPattern(LaneStop.Pattern<TLane>(_instance.PenaltyTicks + _instance.LongestSectionTicks));
        largest = TOps.AddSaturate(largest, step);
        return !IsOpen(largest, largest);
    }
}
