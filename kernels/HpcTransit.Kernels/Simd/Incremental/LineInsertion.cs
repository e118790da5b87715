using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Incremental;

/// <summary>
/// Adds lines to a base whose labels are known for all pairs. A new journey's last ride on an added line ends at one of
/// its stops and goes on by the base. So, tile by tile: ride the added lines; from each stop that got better, offer
/// the base's onward times; and weigh what fell. The base's labels stay as they are.
/// </summary>
internal sealed unsafe class LineInsertion<TVector, TLane, TOps> : ILaneIncrement
    where TVector : unmanaged
    where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane>
    where TOps : IVectors<TVector, TLane>
{
    private readonly TiledDemand<TVector, TLane, TOps> _demand;
    private readonly TileScorer<TVector, TLane, TOps> _scorer;
    private readonly OnwardRows<TVector, TLane> _onward;
    private readonly Alightings<TVector, TLane, TOps> _alightings;
    private readonly AlignedBuffer<TVector> _base;
    private readonly int _penaltyTicks;

    // A cell a row with the best offers, all full between tiles; and a bit for each row that has had one.
    private readonly AlignedBuffer<TVector> _offers;
    private readonly AlignedBuffer<ulong> _offered;

    // A cell for each added stop: its labels, and the labels that it last made offers from.
    private AlignedBuffer<TVector> _atStops = new(0), _sent = new(0);
    private LaneStop[] _stops = [];
    private int[] _lineStarts = [];
    private long _baseTicks;
    private int _baseOpenCells;

    public LineInsertion(JourneyInstance instance)
    {
        _penaltyTicks = instance.PenaltyTicks;
        _demand = TiledDemand<TVector, TLane, TOps>.Of(instance);
        (int rows, int tiles) = (_demand.Rows, _demand.Tiles);
        _scorer = new TileScorer<TVector, TLane, TOps>(instance);
        _onward = new OnwardRows<TVector, TLane>(rows, tiles, instance.IsSymmetric);
        _alightings = new Alightings<TVector, TLane, TOps>(rows, 2 * tiles, LaneStop.Pattern<TLane>(_penaltyTicks));
        _base = new AlignedBuffer<TVector>(2L * tiles * rows);
        _offered = new AlignedBuffer<ulong>(2 * tiles);
        _offers = new AlignedBuffer<TVector>(2 * rows);
        new Span<TVector>(_offers.Start, 2 * rows).Fill(TOps.Broadcast(TLane.MaxValue));
    }

    public bool TrySetBase(PackedPlan plan)
    {
        _onward.Reset(_base.Start);
        bool fits = _scorer.TryScore(plan, _base.Start, 2 * _demand.Rows, out JourneyScore score, out _baseOpenCells);

        // Pairs with no path count as full lanes, from which their gains are measured.
        _baseTicks = score.WeightedTicks + (score.UnreachedWeight * (long.CreateTruncating(TLane.MaxValue) - _penaltyTicks));
        return fits;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public bool TryScoreWith(PackedPlan added, out JourneyScore score)
    {
        ReadOnlySpan<int> lineStarts = Load(added);
        long gain = 0;
        int openCells = _baseOpenCells;
        fixed (LaneStop* stops = _stops)
        {
            _alightings.Find(stops, lineStarts, _onward);
            for (int tile = 0; tile < _demand.Tiles; tile++)
            {
                TVector* labels = _base.Start + (2L * tile * _demand.Rows);
                if (Spread(stops, lineStarts, labels))
                    gain += WeighOffers(tile, labels, ref openCells);
            }
        }

        score = new JourneyScore(_baseTicks - gain, 0);
        return openCells == 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<int> Load(PackedPlan added)
    {
        Buffers.Grow(ref _lineStarts, added.LineCount + 1);
        int count = 0;
        for (int line = 0; line < added.LineCount; line++)
        {
            Buffers.Grow(ref _stops, count + added[line].Length);
            foreach (LineStop stop in added[line])
                _stops[count++] = LaneStop.Of<TLane>(stop, _demand.RowOf);
            _lineStarts[line + 1] = count;
        }

        if (_atStops.Length < 2 * count)
            (_atStops, _sent) = (new AlignedBuffer<TVector>(4 * count), new AlignedBuffer<TVector>(4 * count));
        return _lineStarts.AsSpan(0, added.LineCount + 1);
    }

    /// <summary>Makes the offers of one tile, and says whether there were any.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Spread(LaneStop* stops, ReadOnlySpan<int> lineStarts, TVector* labels)
    {
        int count = lineStarts[^1];
        TVector* atStops = _atStops.Start, sent = _sent.Start;
        for (int position = 0; position < count; position++)
        {
            TVector* cell = labels + (2 * stops[position].Row);
            sent[2 * position] = atStops[2 * position] = cell[0];
            sent[(2 * position) + 1] = atStops[(2 * position) + 1] = cell[1];
        }

        if (!Ride(stops, lineStarts, atStops))
            return false;

        // An offer to an added stop means a journey may board an added line a second time. If riding on from there
        // gains nothing, the offers are complete but for those from that stop itself.
        Offer(count, atStops, sent);
        while (TakeOffers(stops, count, atStops))
        {
            Ride(stops, lineStarts, atStops);
            Offer(count, atStops, sent);
        }

        return true;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Ride(LaneStop* stops, ReadOnlySpan<int> lineStarts, TVector* atStops)
    {
        TVector penalty = TOps.BroadcastPattern(LaneStop.Pattern<TLane>(_penaltyTicks));
        int fell = 0;
        for (int line = 1; line < lineStarts.Length; line++)
        {
            TVector outLow = TOps.Broadcast(TLane.MaxValue), outHigh = outLow, backLow = outLow, backHigh = outLow;
            for (int ahead = lineStarts[line - 1], end = lineStarts[line], behind = end - 1; ahead < end; ahead++, behind--)
            {
                TVector ticks = TOps.BroadcastPattern(stops[ahead].Arrive);
                (outLow, outHigh) = (TOps.AddSaturate(outLow, ticks), TOps.AddSaturate(outHigh, ticks));
                fell |= LineSweeps<TVector, TLane, TOps>.Call(atStops + (2 * ahead), ref outLow, ref outHigh, penalty);
                fell |= LineSweeps<TVector, TLane, TOps>.Call(atStops + (2 * behind), ref backLow, ref backHigh, penalty);
                ticks = TOps.BroadcastPattern(stops[behind].Return);
                (backLow, backHigh) = (TOps.AddSaturate(backLow, ticks), TOps.AddSaturate(backHigh, ticks));
            }
        }

        return fell != 0;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Offer(int count, TVector* atStops, TVector* sent)
    {
        TVector* offers = _offers.Start;
        ulong* offered = _offered.Start;
        for (int position = 0; position < count; position++, atStops += 2, sent += 2)
        {
            TVector low = atStops[0], high = atStops[1];
            if (TOps.IsZero(TOps.Or(TOps.Xor(low, sent[0]), TOps.Xor(high, sent[1]))))
                continue;
            sent[0] = low;
            sent[1] = high;
            ReadOnlySpan<ulong> mask = _alightings.MaskOf(position);
            for (int word = 0; word < mask.Length; word++)
                offered[word] |= mask[word];
            foreach (ref readonly Onward onward in _alightings.Of(position))
            {
                TVector ticks = TOps.BroadcastPattern(onward.Ticks);
                TVector* cell = offers + (2 * (nuint)(uint)onward.Row);
                cell[0] = TOps.Min(cell[0], TOps.AddSaturate(low, ticks));
                cell[1] = TOps.Min(cell[1], TOps.AddSaturate(high, ticks));
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TakeOffers(LaneStop* stops, int count, TVector* atStops)
    {
        TVector fell = default;
        TVector* offers = _offers.Start;
        for (int position = 0; position < count; position++, atStops += 2)
        {
            TVector* cell = offers + (2 * stops[position].Row);
            TVector low = TOps.Min(atStops[0], cell[0]), high = TOps.Min(atStops[1], cell[1]);
            fell = TOps.Or(fell, TOps.Or(TOps.Xor(low, atStops[0]), TOps.Xor(high, atStops[1])));
            atStops[0] = low;
            atStops[1] = high;
        }

        return !TOps.IsZero(fell);
    }

    /// <summary>Sums what the offers save, and withdraws them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private long WeighOffers(int tile, TVector* labels, ref int openCells)
    {
        TVector full = TOps.Broadcast(TLane.MaxValue), sums = default;
        TVector* offers = _offers.Start, weights = _demand.Weights;
        ReadOnlySpan<int> offsets = _demand.CellOffsets.AsSpan(tile * _demand.Rows, _demand.Rows);
        (bool shortWeights, bool anyOpen) = (_demand.HasShortWeights, openCells > 0);
        ulong* offered = _offered.Start;
        for (int word = 0, words = 2 * _demand.Tiles; word < words; offered[word++] = 0)
        {
            for (ulong bits = offered[word]; bits != 0; bits &= bits - 1)
            {
                int row = (word * TOps.Lanes) + BitOperations.TrailingZeroCount(bits);
                TVector* offer = offers + (2 * row), cell = labels + (2 * row);
                TVector low = offer[0], high = offer[1];
                offer[0] = offer[1] = full;
                if (anyOpen && TileScorer<TVector, TLane, TOps>.IsOpen(cell[0], cell[1])
                    && !TileScorer<TVector, TLane, TOps>.IsOpen(TOps.Min(cell[0], low), TOps.Min(cell[1], high)))
                    openCells--;
                if (offsets[row] == 0)
                    continue;
                (low, high) = (TOps.SubtractSaturate(cell[0], low), TOps.SubtractSaturate(cell[1], high));
                if (shortWeights || !TOps.IsZero(TOps.Or(low, high)))
                    sums = TiledDemand<TVector, TLane, TOps>.Accumulate(sums, low, high, weights + offsets[row], shortWeights);
            }
        }

        return _demand.Total(sums);
    }
}
