using System.Numerics;
using System.Runtime.CompilerServices;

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
        _rides.Fill(plan, tagBits, _work.Loads);
        _changes.Fill();
        if (_lastFilledAStop || !TryServeAllAtOnce())
            ServeInTurn();
        LoadLines(plan);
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
        for (int word = 0; word < _work.Changing.Words; word++)
        {
            for (ulong bits = _work.Changing[from][word] & _work.Wanted[from][word]; bits != 0; bits &= bits - 1)
            {
                nint to = (word * 64) + (nint)ulong.TrailingZeroCount(bits);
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
        int searches = 0;
        foreach (ref readonly TripPair pair in _instance.ServingOrder.Value.AsSpan())
        {
            if (!_work.Changing.Has(pair.From, pair.To))
                continue;
            int via = int.CreateTruncating(_changes.Best[((long)pair.From * _rides.Stride) + pair.To] & _rides.TagMask) - 1;
            if (pair.Trips < _work.Room[via])
            {
                Divert(pair, via, pair.Trips);
                continue;
            }

            searches += Overflow(pair, via);
            if (searches < _searchesWorthARefill)
                continue;
            _changes.Fill();
            searches = 0;
        }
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
    private void LoadLines(PackedPlan plan)
    {
        (Scalar.LineLoads loads, int mask) = (_work.Loads, int.CreateTruncating(_rides.TagMask));
        for (int from = 0; from < _instance.StopCount; from++)
        {
            TLane* keys = _rides.Keys + ((long)from * _rides.Stride);
            ReadOnlySpan<long> flows = _work.Flows.AsSpan(from * _instance.StopCount);
            for (int word = 0; word < _work.Reach.Words; word++)
            {
                for (ulong bits = _work.Reach[from][word]; bits != 0; bits &= bits - 1)
                {
                    int to = (word * 64) + BitOperations.TrailingZeroCount(bits);
                    loads.AddRide(plan, int.CreateTruncating(keys[to]) & mask, from, to, flows[to]);
                }
            }
        }
    }
}
