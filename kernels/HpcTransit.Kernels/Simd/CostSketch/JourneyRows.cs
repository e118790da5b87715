using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.CostSketch;

/// <summary>
/// A row for each stop, with a lane for every other: the direct ride's units, and the rank and journey of the pair that they form.
/// A sketch has one set by origin and one by destination.
/// </summary>
internal sealed unsafe class JourneyRows<TVector, TOps>
    where TVector : unmanaged
    where TOps : IVectors<TVector, ushort>
{
    private readonly AlignedBuffer<ushort> _rides, _journeys, _ranks;
    private readonly int _vectors;

    // A word for each vector of a row, with a bit for each lane in doubt; and the rows that may have any.
    private readonly uint[] _doubts;
    private readonly bool[] _hasDoubts;
    private readonly int[] _doubtedRows;
    private int _doubtedCount;

    public JourneyRows(int stops)
    {
        _vectors = (stops + TOps.Lanes - 1) / TOps.Lanes;
        Stride = _vectors * TOps.Lanes;
        (_rides, _journeys, _ranks) = (new((long)stops * Stride), new((long)stops * Stride), new((long)stops * Stride));
        (_doubts, _hasDoubts, _doubtedRows) = (new uint[stops * _vectors], new bool[stops], new int[stops]);
    }

    public int Stride { get; }

    public ushort* Rides(int stop) => _rides.Start + (stop * Stride);

    public ushort* Journeys(int stop) => _journeys.Start + (stop * Stride);

    /// <summary>A pair's place in the serving order, from 1; 0 where there is no pair.</summary>
    public ushort* Ranks(int stop) => _ranks.Start + (stop * Stride);

    public void Clear()
    {
        new Span<ushort>(_rides.Start, (int)_rides.Length).Fill(RideScale.NoRide);
        new Span<ushort>(_journeys.Start, (int)_journeys.Length).Clear();
        new Span<ushort>(_ranks.Start, (int)_ranks.Length).Clear();
    }

    /// <summary>Doubts each of a stop's pairs to which a change at another is open, and at least as quick as its journey.</summary>
    /// <param name="stop">The row.</param>
    /// <param name="via">Where they would change.</param>
    /// <param name="units">The ride between the two, and the penalty.</param>
    /// <param name="lastRank">The last pair that may change there.</param>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Doubt(int stop, int via, ushort units, ushort lastRank)
    {
        if (!_hasDoubts[stop])
            (_hasDoubts[stop], _doubtedRows[_doubtedCount++]) = (true, stop);
        TVector* onward = (TVector*)Rides(via), journeys = (TVector*)Journeys(stop), ranks = (TVector*)Ranks(stop);
        (TVector first, TVector last) = (TOps.Broadcast(units), TOps.Broadcast(lastRank));
        Span<uint> doubts = _doubts.AsSpan(stop * _vectors, _vectors);
        for (int vector = 0; vector < doubts.Length; vector++)
        {
            TVector slower = TOps.SubtractSaturate(TOps.AddSaturate(first, onward[vector]), journeys[vector]);
            doubts[vector] |= ~(uint)TOps.NonZeroLanes(TOps.Or(slower, TOps.SubtractSaturate(ranks[vector], last)));
        }
    }

    /// <summary>Adds the ranks of the doubted pairs to a set, and forgets them.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void TakeDoubts(Span<ulong> pairs)
    {
        uint lanes = uint.MaxValue >> (32 - TOps.Lanes);
        foreach (int stop in _doubtedRows.AsSpan(0, _doubtedCount))
        {
            Span<uint> doubts = _doubts.AsSpan(stop * _vectors, _vectors);
            ushort* ranks = Ranks(stop);
            for (int vector = 0; vector < doubts.Length; vector++, ranks += TOps.Lanes)
            {
                for (uint bits = doubts[vector] & lanes; bits != 0; bits &= bits - 1)
                {
                    int rank = ranks[BitOperations.TrailingZeroCount(bits)];
                    pairs[rank >> 6] |= 1UL << rank;
                }

                doubts[vector] = 0;
            }

            _hasDoubts[stop] = false;
        }

        _doubtedCount = 0;
    }

    /// <summary>The least sum of two rows over the stops that fill after a rank, and the first stop that has it.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public (int Units, int Via) QuickestChange(ushort* firstRides, ushort* secondRides, ushort* fillers, ushort* stopNumbers, ushort rank)
    {
        TVector best = TOps.Broadcast(RideScale.NoRide), where = default, ranks = TOps.Broadcast(rank);
        for (nint vector = 0, vectors = _vectors; vector < vectors; vector++)
        {
            TVector isFull = TOps.WhereEqual(TOps.Max(((TVector*)fillers)[vector], ranks), ranks);
            TVector both = TOps.AddSaturate(((TVector*)firstRides)[vector], ((TVector*)secondRides)[vector]);
            TVector least = TOps.Min(best, TOps.Or(both, isFull));
            where = TOps.Max(where, TOps.SubtractSaturate(((TVector*)stopNumbers)[vector], TOps.WhereEqual(least, best)));
            best = least;
        }

        int units = TOps.LeastWord(best);
        TVector isSlower = TOps.Xor(TOps.WhereEqual(best, TOps.Broadcast((ushort)units)), TOps.Broadcast(ushort.MaxValue));
        return (units, TOps.LeastWord(TOps.Or(where, isSlower)));
    }
}
