using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Costs;

/// <summary>
/// The fastest direct ride between every two stops, as a key: the ticks, above a tag that holds the line. The least key
/// is then the fastest ride on the earliest line. A key with its top bit set stands for no ride.
/// </summary>
internal sealed unsafe class RideTable<TVector, TLane, TOps>
    where TVector : unmanaged
    where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane>
    where TOps : IVectors<TVector, TLane>
{
    /// <summary>Rows are padded to whole blocks of so many vectors.</summary>
    public const int BlockVectors = 4;

    private readonly AlignedBuffer<TLane> _keys;

    // One line's times from its first and from its last stop, by stop; all ones at the stops that it does not serve.
    private readonly AlignedBuffer<TLane> _fromFirst;
    private readonly AlignedBuffer<TLane> _fromLast;

    public RideTable(int stops)
    {
        int block = BlockVectors * TOps.Lanes;
        Stride = (stops + block - 1) / block * block;
        (_keys, _fromFirst, _fromLast) = (new((long)stops * Stride), new(Stride), new(Stride));
        new Span<TLane>(_fromFirst.Start, Stride).Fill(TLane.MaxValue);
    }

    public int Stride { get; }

    public TLane* Keys => _keys.Start;

    public int TagBits { get; private set; }

    public TLane TagMask { get; private set; }

    public void Fill(PackedPlan plan, int tagBits, bool hasRepeats)
    {
        (TagBits, TagMask) = (tagBits, TLane.CreateTruncating((1 << tagBits) - 1));
        new Span<TLane>(Keys, (int)_keys.Length).Fill(TLane.MaxValue);
        for (int line = 0; line < plan.LineCount; line++)
        {
            if (hasRepeats)
                AddRideByRide(plan[line], TLane.CreateTruncating(line));
            else
                AddByRows(plan[line], TLane.CreateTruncating(line));
        }
    }

    /// <summary>A ride's time is a difference of two times along the line; in the wrong direction it saturates to 0.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddByRows(ReadOnlySpan<LineStop> line, TLane tag)
    {
        TLane* fromFirst = _fromFirst.Start, fromLast = _fromLast.Start;
        (int there, int stride, int tagBits) = (0, Stride, TagBits);
        for (int at = 0, back = 0; at < line.Length; at++)
        {
            there += line[at].Arrive;
            fromFirst[line[at].Stop] = TLane.CreateTruncating(there) << tagBits;
            fromLast[line[^(at + 1)].Stop] = TLane.CreateTruncating(back) << tagBits;
            back += line[^(at + 1)].Return;
        }

        TVector tags = TOps.Broadcast(tag), elsewhere = TOps.Broadcast(TLane.MaxValue);
        for (int lane = 0; lane < stride; lane += TOps.Lanes)
        {
            TVector first = *(TVector*)(fromFirst + lane), last = *(TVector*)(fromLast + lane);
            if (TOps.IsZero(TOps.Xor(first, elsewhere)))
                continue;
            TLane* column = Keys + lane;
            foreach (ref readonly LineStop call in line)
            {
                nint stop = call.Stop;
                TVector forward = TOps.SubtractSaturate(first, TOps.Broadcast(fromFirst[stop]));
                TVector backward = TOps.SubtractSaturate(last, TOps.Broadcast(fromLast[stop]));
                var row = (TVector*)(column + (stop * stride));
                *row = TOps.Min(*row, TOps.Or(TOps.Or(forward, backward), tags));
            }
        }

        foreach (LineStop stop in line)
            fromFirst[stop.Stop] = TLane.MaxValue;
    }

    // For a plan in which a line calls at a stop twice, as only one that the user keeps can.
    private void AddRideByRide(ReadOnlySpan<LineStop> line, TLane tag)
    {
        for (int first = 0; first < line.Length; first++)
        {
            long there = 0, back = 0;
            for (int last = first + 1; last < line.Length; last++)
            {
                (there, back) = (there + line[last].Arrive, back + line[last].Return);
                Offer(line[first].Stop, line[last].Stop, there);
                Offer(line[last].Stop, line[first].Stop, back);
            }
        }

        void Offer(int from, int to, long ticks)
        {
            TLane* key = Keys + ((long)from * Stride) + to;
            *key = TLane.Min(*key, (TLane.CreateTruncating(ticks) << TagBits) | tag);
        }
    }
}
