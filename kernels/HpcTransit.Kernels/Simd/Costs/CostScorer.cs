using System.Numerics;
using System.Runtime.CompilerServices;
using HpcTransit.Kernels.Scalar;

namespace HpcTransit.Kernels.Simd.Costs;

internal interface ICostScorer
{
    /// <summary>Scores a plan whose journeys, above so many bits for a stop or a line, fit the lanes.</summary>
    CostScore Score(PackedPlan plan, int tagBits);
}

/// <summary>
/// Assigns a plan's trips. It first gives every pair its best journey, in whatever order is quickest; only if that
/// overfills a stop does it serve the pairs in turn.
/// </summary>
internal sealed unsafe class CostScorer<TVector, TLane, TOps> : ICostScorer
    where TVector : unmanaged
    where TLane : unmanaged, IBinaryInteger<TLane>, IMinMaxValue<TLane>
    where TOps : IVectors<TVector, TLane>
{
    private readonly CostInstance _instance;
    private readonly CostWorkspace _work;
    private readonly RideTable<TVector, TLane, TOps> _rides;
    private readonly ChangeTable<TVector, TLane, TOps> _changes;
    private readonly TripPair[] _round = new TripPair[256];

    // Searching for so many single pairs takes about as long as searching again for all at once.
    private readonly int _searchesWorthARefill;

    // Plans come in runs of similar ones, so after one that filled a stop the quick try would mostly be wasted.
    private bool _lastFilledAStop;

    public CostScorer(CostInstance instance, CostWorkspace work)
    {
        (_instance, _work, _rides) = (instance, work, new(instance.StopCount));
        _changes = new(instance, work, _rides);
        _searchesWorthARefill = instance.StopCount + (instance.Trips.Length / 64);
    }

    public CostScore Score(PackedPlan plan, int tagBits)
    {
        _work.Start(plan);
        _rides.Fill(plan, tagBits, _work.Loads.HasRepeats);
        _changes.Fill();
        if (_lastFilledAStop || !TryServeAllAtOnce())
            ServeInTurn();
        for (int from = 0; from < _instance.StopCount; from++)
        {
            if (_work.Loads.HasRepeats)
                LoadRepeatingRidesFrom(plan, from);
            else
                LoadRidesFrom(from);
        }

        return _work.Loads.Sum(plan, _work.CountTransfers());
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool TryServeAllAtOnce()
    {
        _work.ResetFlows();
        fixed (long* trips = _instance.Trips, flows = _work.Flows, room = _work.Room)
        {
            for (int from = 0; from < _instance.StopCount; from++)
                ServeOrigin(from, trips + (from * _instance.StopCount), flows, room);
        }

        return !_work.Room.AsSpan().ContainsAnyInRange(long.MinValue, -1);
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ServeOrigin(int from, long* trips, long* flows, long* room)
    {
        (nint stops, nint mask) = (_instance.StopCount, nint.CreateTruncating(_rides.TagMask));
        TLane* best = _changes.Best + ((long)from * _rides.Stride);
        long* row = flows + (from * stops);
        ulong* changing = _work.Changing[from], wanted = _work.Wanted[from];
        for (nint first = 0; first < stops; first += 64)
        {
            for (ulong bits = *changing++ & *wanted++; bits != 0; bits &= bits - 1)
            {
                nint to = first + (nint)ulong.TrailingZeroCount(bits);
                nint via = (nint.CreateTruncating(best[to]) & mask) - 1;
                long moved = trips[to];
                row[to] -= moved;
                row[via] += moved;
                flows[(via * stops) + to] += moved;
                room[via] -= moved;
            }
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ServeInTurn()
    {
        _work.ResetFlows();
        _lastFilledAStop = false;
        ReadOnlySpan<TripPair> order = _instance.ServingOrder.Value;
        for (int first = 0, searches = 0; first < order.Length; first += _round.Length)
        {
            foreach (ref readonly TripPair pair in KeepChanging(order[first..Math.Min(first + _round.Length, order.Length)]))
            {
                int via = int.CreateTruncating(_changes.Best[((long)pair.From * _rides.Stride) + pair.To] & _rides.TagMask) - 1;
                if (pair.Trips < _work.Room[via])
                    Divert(pair, via, pair.Trips);
                else
                    searches += Overflow(pair, via);
            }

            if (searches < _searchesWorthARefill)
                continue;
            _changes.Fill();
            searches = 0;
        }
    }

    // A pass of its own, without a branch: whether a pair changes lines cannot be predicted.
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private ReadOnlySpan<TripPair> KeepChanging(ReadOnlySpan<TripPair> pairs)
    {
        (TripPair[] kept, StopSets changing, int count) = (_round, _work.Changing, 0);
        foreach (ref readonly TripPair pair in pairs)
        {
            kept[count] = pair;
            count += (int)(changing[pair.From][pair.To >> 6] >> pair.To) & 1;
        }

        return kept.AsSpan(0, count);
    }

    /// <summary>Serves a pair that fills its best stop, or finds it full, and returns how many searches that took.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private int Overflow(in TripPair pair, int via)
    {
        _lastFilledAStop = true;
        int searches = 0;
        for (long left = pair.Trips; via != ChangeTable<TVector, TLane, TOps>.NoStop; searches++)
        {
            long taken = Math.Min(left, _work.Room[via]);
            Divert(pair, via, taken);
            if (_work.Room[via] == 0)
                _work.Open.Remove(0, via);
            left -= taken;
            if (left == 0)
                break;
            via = _changes.BestChange(pair.From, pair.To);
        }

        return searches;
    }

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Divert(in TripPair pair, int via, long trips)
    {
        (long[] flows, int stops) = (_work.Flows, _instance.StopCount);
        flows[(pair.From * stops) + pair.To] -= trips;
        flows[(pair.From * stops) + via] += trips;
        flows[(via * stops) + pair.To] += trips;
        _work.Room[via] -= trips;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void LoadRidesFrom(int from)
    {
        RideCounter counter = _work.Loads.Counter;
        TLane mask = _rides.TagMask;
        TLane* keys = _rides.Keys + ((long)from * _rides.Stride);
        ref long flows = ref _work.Flows[from * _instance.StopCount];
        ulong* reach = _work.Reach[from];
        for (nint first = 0; first < _instance.StopCount; first += 64)
        {
            for (ulong bits = *reach++; bits != 0; bits &= bits - 1)
            {
                nint to = first + (nint)ulong.TrailingZeroCount(bits);
                counter.Add(nint.CreateTruncating(keys[to] & mask), from, to, Unsafe.Add(ref flows, to));
            }
        }
    }

    private void LoadRepeatingRidesFrom(PackedPlan plan, int from)
    {
        TLane* keys = _rides.Keys + ((long)from * _rides.Stride);
        for (int to = 0; to < _instance.StopCount; to++)
        {
            if (_work.Reach.Has(from, to))
                _work.Loads.AddRide(
                    plan, int.CreateTruncating(keys[to] & _rides.TagMask), from, to, _work.Flows[(from * _instance.StopCount) + to]);
        }
    }
}
