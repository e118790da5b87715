using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Incremental;

/// <summary>A destination's row, and the base plan's ticks to it from a stop, as a <see cref="LaneStop.Pattern"/>.</summary>
internal readonly record struct Onward(int Row, uint Ticks);

/// <summary>
/// For each stop of the added lines, the destinations for which anyone would get off there: it beats every stop further
/// on, and for some boarding stop it beats the stops between, and not riding at all. Few are left, whatever the origin.
/// </summary>
internal sealed unsafe class Alightings<TVector, TLane, TOps>(int rows, int vectors, uint penaltyPattern)
    where TVector : unmanaged
    where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane>
    where TOps : IVectors<TVector, TLane>
{
    private AlignedBuffer<TVector> _bounds = new(0);
    private nint[] _onwardRows = [];
    private ulong[] _masks = [];
    private int[] _starts = [];
    private Onward[] _destinations = [];

    /// <summary>The destinations of the stop at a position among all added stops.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<Onward> Of(int position) => _destinations.AsSpan(_starts[position], _starts[position + 1] - _starts[position]);

    /// <summary>The same as bits, one word for each vector of destinations.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public ReadOnlySpan<ulong> MaskOf(int position) => _masks.AsSpan(position * vectors, vectors);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Find(LaneStop* stops, ReadOnlySpan<int> lineStarts, OnwardRows<TVector, TLane> onward)
    {
        int count = lineStarts[^1];
        if (_onwardRows.Length < count)
        {
            (_onwardRows, _starts) = (new nint[2 * count], new int[(2 * count) + 1]);
            (_masks, _bounds) = (new ulong[2 * count * vectors], new AlignedBuffer<TVector>(4 * count));
        }

        onward.Reserve(count);
        fixed (nint* from = _onwardRows)
        fixed (ulong* masks = _masks)
        {
            for (int position = 0; position < count; position++)
                from[position] = (nint)onward.From(stops[position].Row);
            for (int line = 1; line < lineStarts.Length; line++)
            {
                int start = lineStarts[line - 1];
                for (int vector = 0; vector < vectors; vector++)
                    Mark(stops + start, lineStarts[line] - start, (TVector**)from + start, vector, masks + (start * vectors) + vector);
            }

            List(count, (TLane**)from, masks);
        }
    }

    // In each direction, `budget` is what the onward ticks must be under to beat the stops behind, and `further` the
    // best ticks by staying aboard.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private void Mark(LaneStop* stops, int length, TVector** from, int vector, ulong* masks)
    {
        TVector penalty = TOps.BroadcastPattern(penaltyPattern), one = TOps.Broadcast(TLane.One), full = TOps.Broadcast(TLane.MaxValue);
        TVector* bounds = _bounds.Start;
        TVector budget = default, further = full;
        for (int at = 0; at < length; at++)
        {
            TVector here = from[at][vector];
            bounds[2 * at] = budget = TOps.SubtractSaturate(budget, TOps.BroadcastPattern(stops[at].Arrive));
            bounds[(2 * at) + 1] = further = TOps.AddSaturate(further, TOps.BroadcastPattern(stops[at].Return));
            budget = TOps.Max(TOps.Min(budget, here), TOps.SubtractSaturate(here, penalty));
            further = TOps.Min(further, here);
        }

        budget = default;
        further = full;
        for (int at = length - 1, stride = vectors; at >= 0; at--)
        {
            TVector here = from[at][vector];
            TVector outward = TOps.Min(bounds[2 * at], TOps.AddSaturate(further, one));
            TVector back = TOps.Min(budget, TOps.AddSaturate(bounds[(2 * at) + 1], one));
            masks[at * stride] = TOps.NonZeroLanes(TOps.SubtractSaturate(TOps.Max(outward, back), here));
            budget = TOps.Max(TOps.Min(budget, here), TOps.SubtractSaturate(here, penalty));
            budget = TOps.SubtractSaturate(budget, TOps.BroadcastPattern(stops[at].Return));
            further = TOps.AddSaturate(TOps.Min(further, here), TOps.BroadcastPattern(stops[at].Arrive));
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void List(int count, TLane** from, ulong* masks)
    {
        uint repeat = LaneStop.Pattern<TLane>(1);
        for (int position = 0, listed = 0; position < count; position++)
        {
            Buffers.Grow(ref _destinations, listed + rows);
            TLane* ticks = from[position];
            fixed (Onward* destinations = _destinations)
            {
                for (int first = 0, end = vectors * TOps.Lanes; first < end; first += TOps.Lanes)
                {
                    for (ulong bits = *masks++; bits != 0; bits &= bits - 1)
                    {
                        int row = first + BitOperations.TrailingZeroCount(bits);
                        destinations[listed++] = new Onward(row, uint.CreateTruncating(ticks[row]) * repeat);
                    }
                }
            }

            _starts[position + 1] = listed;
        }
    }
}
