using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd;

/// <summary>
/// Settles the labels of one tile of origins: rides each line both ways with a vector of on-board times, again and
/// again, until no label falls. A label is the journey's ticks with a penalty for every boarding, or the lane's
/// largest value if that is less.
/// </summary>
internal sealed unsafe class LineSweeps<TVector, TLane, TOps>(int[] rowOf, int penaltyTicks)
    where TVector : unmanaged
    where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane>
    where TOps : IVectors<TVector, TLane>
{
    private readonly uint _penalty = LaneStop.Pattern<TLane>(penaltyTicks);

    // How often each row has fallen. A line needs another ride only if the sum over its rows has changed.
    private readonly AlignedBuffer<int> _falls = new(rowOf.Length);
    private int[] _fallsWhenRidden = [];
    private int[] _lineStarts = [];
    private LaneStop[] _stops = [];
    private int _lineCount;

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Load(PackedPlan plan)
    {
        _lineCount = plan.LineCount;
        Buffers.Grow(ref _fallsWhenRidden, _lineCount);
        Buffers.Grow(ref _lineStarts, _lineCount + 1);
        for (int index = 0, start = 0; index < _lineCount; index++)
        {
            ReadOnlySpan<LineStop> line = plan[index];
            Buffers.Grow(ref _stops, start + line.Length);
            Span<LaneStop> loaded = _stops.AsSpan(start, line.Length);
            for (int at = 0; at < line.Length; at++)
                loaded[at] = LaneStop.Of<TLane>(line[at], rowOf);
            _lineStarts[index + 1] = start += line.Length;
        }
    }

    /// <summary>Fills two vectors a row with the loaded plan's labels.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle(int tile, TVector* labels)
    {
        int* falls = _falls.Start;
        Start(tile, labels, falls);
        Span<int> fallsWhenRidden = _fallsWhenRidden.AsSpan(0, _lineCount);
        fallsWhenRidden.Clear();
        fixed (LaneStop* stops = _stops)
        {
            for (int index = 0, settled = 0; settled < fallsWhenRidden.Length; index = index + 1 == fallsWhenRidden.Length ? 0 : index + 1)
            {
                LaneStop* first = stops + _lineStarts[index], end = stops + _lineStarts[index + 1];
                int seen = 0;
                for (LaneStop* stop = first; stop < end; stop++)
                    seen += falls[stop->Row];
                settled++;
                if (seen == fallsWhenRidden[index])
                    continue;

                // A line that repeats a stop counts that row's falls twice next time, and so is rightly ridden again.
                int fell = RideBothWays(first, end, labels, falls, _penalty);
                fallsWhenRidden[index] = seen + fell;
                settled = fell > 0 ? 0 : settled;
            }
        }
    }

    // The two directions run in one loop, which gives the processor four independent chains of work.
    [MethodImpl(MethodImplOptions.AggressiveOptimization | MethodImplOptions.NoInlining)]
    private static int RideBothWays(LaneStop* first, LaneStop* end, TVector* labels, int* falls, uint penaltyPattern)
    {
        TVector penalty = TOps.BroadcastPattern(penaltyPattern);
        TVector outLow = TOps.Broadcast(TLane.MaxValue), outHigh = outLow, backLow = outLow, backHigh = outLow;
        int total = 0;
        for (LaneStop* ahead = first, behind = end - 1; ahead < end; ahead++, behind--)
        {
            TVector ticks = TOps.BroadcastPattern(ahead->Arrive);
            (outLow, outHigh) = (TOps.AddSaturate(outLow, ticks), TOps.AddSaturate(outHigh, ticks));
            nuint row = (uint)ahead->Row;
            int fell = Call(labels + (2 * row), ref outLow, ref outHigh, penalty);
            falls[row] += fell;
            total += fell;

            row = (uint)behind->Row;
            fell = Call(labels + (2 * row), ref backLow, ref backHigh, penalty);
            falls[row] += fell;
            total += fell;
            ticks = TOps.BroadcastPattern(behind->Return);
            (backLow, backHigh) = (TOps.AddSaturate(backLow, ticks), TOps.AddSaturate(backHigh, ticks));
        }

        return total;
    }

    /// <summary>Lets riders off and on at a cell, and returns 1 if a label fell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    internal static int Call(TVector* cell, ref TVector low, ref TVector high, TVector penalty)
    {
        TVector lowBefore = cell[0], highBefore = cell[1];
        TVector lowAfter = TOps.Min(lowBefore, low), highAfter = TOps.Min(highBefore, high);
        cell[0] = lowAfter;
        cell[1] = highAfter;
        low = TOps.Min(low, TOps.AddSaturate(lowBefore, penalty));
        high = TOps.Min(high, TOps.AddSaturate(highBefore, penalty));
        return TOps.IsZero(TOps.Or(TOps.Xor(lowBefore, lowAfter), TOps.Xor(highBefore, highAfter))) ? 0 : 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Start(int tile, TVector* labels, int* falls)
    {
        int rows = rowOf.Length, lanes = 2 * TOps.Lanes;
        TVector noPath = TOps.Broadcast(TLane.MaxValue);
        for (int vector = 0; vector < 2 * rows; vector++)
            labels[vector] = noPath;
        new Span<int>(falls, rows).Clear();

        // Lanes past the last origin repeat it, so that they hold no false "no path".
        for (int lane = 0; lane < lanes; lane++)
        {
            int row = Math.Min((tile * lanes) + lane, rows - 1);
            ((TLane*)(labels + (2 * row)))[lane] = TLane.Zero;
            falls[row] = 1;
        }
    }
}
