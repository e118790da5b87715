using System.Numerics;
using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Simd.Sketch;

/// <summary>
/// The units of every leg, and of every trip that has weight. When legs change, only the trips that used a leg that got longer
/// are worked out afresh, and only those that start or end with one that got shorter are compared.
/// </summary>
internal sealed unsafe class TripCosts<TVector, TOps>
    where TVector : unmanaged
    where TOps : IVectors<TVector, ushort>
{
    // No two legs add up to either, so a pair with no weight, or one that is already marked, is never met again.
    private const int NoTrips = 0, Unknown = ushort.MaxValue;

    private readonly SketchTables<TVector, TOps> _city;
    private readonly AlignedBuffer<TVector> _legs, _trips;
    private readonly TVector* _tripRows;
    private readonly List<(int From, int To, int Before, int After)> _longer = [], _shorter = [];
    private readonly List<(int From, int To, int Before)> _changedTrips = [];
    private long _keptTotal;

    public TripCosts(SketchTables<TVector, TOps> city)
    {
        (_city, _legs, _trips) = (city, city.CopyFallbacks(), city.CreateTable());
        Legs = _legs.Start;
        _tripRows = _trips.Start;
        TVector penalty = TOps.Broadcast((ushort)city.PenaltyUnits), none = TOps.Broadcast(NoTrips);
        for (int at = 0; at < _trips.Length; at++)
            _tripRows[at] = TOps.SubtractSaturate(TOps.Add(Legs[at], penalty), TOps.WhereEqual(city.Weights[at], none));
        Total = _keptTotal = city.LeastWeightedUnits + (2 * city.PenaltyUnits * city.TotalWeight);
    }

    public TVector* Legs { get; }

    public long Total { get; private set; }

    /// <summary>Notes a leg's new units, to take effect in <see cref="Settle"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    public void Change(int from, int to, int units)
    {
        int before = _city.Read(Legs, from, to);
        (units > before ? _longer : _shorter).Add((from, to, before, units));
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Settle()
    {
        SketchTables<TVector, TOps> city = _city;
        foreach ((int from, int to, int before, _) in _longer)
        {
            if (city.Read(_tripRows, from, to) == before)
                SetTrip(from, to, Unknown);
            MarkTripsBy(before, from, to, 0, isFirstLeg: true);
            MarkTripsBy(before, to, from, city.LastSide, isFirstLeg: false);
        }

        foreach ((int from, int to, _, int after) in _longer)
            city.Write(Legs, from, to, after);
        foreach ((int from, int to, _, int after) in _shorter)
            city.Write(Legs, from, to, after);
        for (int index = 0, marked = _changedTrips.Count; index < marked; index++)
            SetTrip(_changedTrips[index].From, _changedTrips[index].To, WorkOut(_changedTrips[index].From, _changedTrips[index].To));
        foreach ((int from, int to, _, int after) in _shorter)
        {
            if (city.Read(_tripRows, from, to) > after)
                SetTrip(from, to, after);
            ShortenTripsBy(after, from, to, 0, isFirstLeg: true);
            ShortenTripsBy(after, to, from, city.LastSide, isFirstLeg: false);
        }
    }

    public void Keep()
    {
        _keptTotal = Total;
        _longer.Clear();
        _shorter.Clear();
        _changedTrips.Clear();
    }

    /// <summary>Goes back to how things stood at the last <see cref="Keep"/>.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Undo()
    {
        foreach ((int from, int to, int before, _) in _longer)
            _city.Write(Legs, from, to, before);
        foreach ((int from, int to, int before, _) in _shorter)
            _city.Write(Legs, from, to, before);
        for (int index = _changedTrips.Count - 1; index >= 0; index--)
            _city.Write(_tripRows, _changedTrips[index].From, _changedTrips[index].To, _changedTrips[index].Before);
        Total = _keptTotal;
        Keep();
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void MarkTripsBy(int legUnits, int end, int transfer, int side, bool isFirstLeg)
    {
        TVector leg = TOps.Broadcast((ushort)(legUnits + _city.PenaltyUnits));
        TVector* trips = _tripRows + (end * _city.Stride), otherLegs = Legs + (transfer * _city.Stride);
        foreach (int vector in _city.BlocksWithTrips[(end << _city.LastSide) + side])
        {
            TVector isUsed = TOps.WhereEqual(TOps.Add(leg, otherLegs[vector]), trips[vector]);
            for (ulong bits = TOps.NonZeroLanes(isUsed); bits != 0; bits &= bits - 1)
            {
                int far = _city.FirstRowOf(vector) + BitOperations.TrailingZeroCount(bits);
                SetTrip(isFirstLeg ? end : far, isFirstLeg ? far : end, Unknown);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShortenTripsBy(int legUnits, int end, int transfer, int side, bool isFirstLeg)
    {
        int units = legUnits + _city.PenaltyUnits;
        TVector leg = TOps.Broadcast((ushort)units);
        TVector* trips = _tripRows + (end * _city.Stride), otherLegs = Legs + (transfer * _city.Stride);
        foreach (int vector in _city.BlocksWithTrips[(end << _city.LastSide) + side])
        {
            TVector saved = TOps.SubtractSaturate(trips[vector], TOps.Add(leg, otherLegs[vector]));
            for (ulong bits = TOps.NonZeroLanes(saved); bits != 0; bits &= bits - 1)
            {
                int lane = BitOperations.TrailingZeroCount(bits), far = _city.FirstRowOf(vector) + lane;
                SetTrip(isFirstLeg ? end : far, isFirstLeg ? far : end, units + ((ushort*)(otherLegs + vector))[lane]);
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int WorkOut(int from, int to)
    {
        SketchTables<TVector, TOps> city = _city;
        TVector least = TOps.Broadcast(Unknown);
        TVector* first = Legs + (from * city.Stride), second = Legs + (to * city.Stride) + city.LastSide;
        for (int vector = 0, end = city.Stride, step = city.LastSide + 1; vector < end; vector += step)
            least = TOps.Min(least, TOps.Add(first[vector], second[vector]));
        int changing = TOps.LeastWord(least) + city.PenaltyUnits, direct = city.Read(Legs, from, to);
        return direct < city.Read(city.Fallbacks, from, to) ? Math.Min(direct, changing) : changing;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void SetTrip(int from, int to, int units)
    {
        int before = _city.Read(_tripRows, from, to);
        _changedTrips.Add((from, to, before));
        Total += (long)(units - before) * _city.Read(_city.Weights, from, to);
        _city.Write(_tripRows, from, to, units);
    }
}
