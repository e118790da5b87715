using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Sketch;

/// <summary>
/// What direct rides on a draft save against the legs of the rest of a plan. It is a small struct so that a loop over many stops
/// keeps it in registers, and it holds only while the draft's blocks stay as they are.
/// </summary>
internal readonly unsafe struct DirectGains<TVector, TOps>
    where TVector : unmanaged
    where TOps : IVectors<TVector, ushort>
{
    private readonly TVector* _legs, _weights;
    private readonly int* _blocks, _end;
    private readonly int _lastSide;

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public DirectGains(SketchTables<TVector, TOps> city, TVector* legs, Timetable<TVector, TOps> draft)
    {
        _legs = legs;
        _weights = city.Weights;
        _blocks = draft.Blocks;
        _end = draft.Blocks + draft.BlockCount;
        _lastSide = city.LastSide;
    }

    /// <summary>The gain between a stop, called at with these clocks, and the stops before it.</summary>
    /// <param name="clocks">The draft's clocks.</param>
    /// <param name="rowStart">Where the stop's row starts in a table.</param>
    /// <param name="back">Its clock on side 0.</param>
    /// <param name="ahead">Its clock on the last side.</param>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OfCall(TVector* clocks, nint rowStart, int back, int ahead)
    {
        TVector* legs = _legs + rowStart, weights = _weights + rowStart;
        TVector sums = default, backHere = TOps.Broadcast((ushort)back);
        if (_lastSide == 0)
        {
            for (int* block = _blocks; block < _end; block++)
                sums = Add(sums, legs[*block], TOps.Subtract(backHere, clocks[*block]), weights[*block]);
            return (uint)TOps.SumOfInts(sums);
        }

        TVector aheadHere = TOps.Broadcast((ushort)ahead);
        for (int* block = _blocks; block < _end; block++)
        {
            TVector* leg = legs + *block, clock = clocks + *block, weight = weights + *block;
            sums = Add(sums, leg[0], TOps.Subtract(backHere, clock[0]), weight[0]);
            sums = Add(sums, leg[1], TOps.Subtract(aheadHere, clock[1]), weight[1]);
        }

        return (uint)TOps.SumOfInts(sums);
    }

    /// <summary>The same where another new line calls at the stop too, and has the first claim.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OfCallBeside(Timetable<TVector, TOps> other, int row, TVector* clocks, nint rowStart, int back, int ahead)
    {
        TVector sums = default;
        for (int side = 0; side <= _lastSide; side++)
        {
            TVector here = TOps.Broadcast((ushort)(side == 0 ? back : ahead));
            for (int* block = _blocks; block < _end; block++)
            {
                int at = *block + side;
                TVector legs = TOps.Min(_legs[rowStart + at], other.Rides(row, *block, side));
                sums = Add(sums, legs, TOps.Subtract(here, clocks[at]), _weights[rowStart + at]);
            }
        }

        return (uint)TOps.SumOfInts(sums);
    }

    /// <summary>The gain between a stop of the draft and all its others, before and after.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public long OfStop(Timetable<TVector, TOps> draft, int row, nint rowStart)
    {
        TVector sums = default;
        for (int side = 0; side <= _lastSide; side++)
        {
            for (int* block = _blocks; block < _end; block++)
                sums = Add(sums, _legs[rowStart + *block + side], draft.Rides(row, *block, side), _weights[rowStart + *block + side]);
        }

        return (uint)TOps.SumOfInts(sums);
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private static TVector Add(TVector sums, TVector legs, TVector rides, TVector weights) =>
        TOps.MultiplyAddWords(sums, TOps.SubtractSaturate(legs, rides), weights);
}
