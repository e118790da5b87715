using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Strategies;

/// <summary>
/// Sends trips along settled strategies, one ride a pass. Each ride leads to a shorter wait than it began with, so the passes end.
/// Of equal ways, passengers walk rather than ride, get off rather than stay, and take the first walk in the list.
/// </summary>
internal sealed unsafe class StrategyLoader<T>(StrategyInstance city, StrategySweeps<T> sweeps)
    where T : unmanaged, IFloatLanes<T>
{
    private const int TileSize = StrategyInstance.TileSize;

    private readonly AlignedBuffer<StopFlow> _trips = new(city.StopCount);
    private AlignedBuffer<T> _aboard = new(0);

    // By call or stop, and lane of a tile. Lanes are summed last, so that every width gives the same bits.
    private float[] _onward = [], _transfers = [];

    public void BeginJob(StrategyJob job)
    {
        _aboard = _aboard.Length < job.Calls.Length ? new AlignedBuffer<T>(2L * job.Calls.Length) : _aboard;
        ClearLanes(ref _onward, job.Onward);
        ClearLanes(ref _transfers, job.Transfers);
    }

    /// <summary>Loads the destinations that the sweeps have settled, which start at a lane of one of the job's tiles.</summary>
    public void Load(StrategyJob job, int tile, int firstLane)
    {
        Begin(job.Calls, city.Destinations.AsSpan((tile * TileSize) + firstLane));
        WalkToStops(new TileRows<T>(city.Trips, tile, city.ZoneCount, firstLane));
        var onward = new TileRows<T>(_onward, 0, job.Onward?.Length ?? 0, firstLane);
        for (bool isFirstRide = true; isFirstRide || Transfer(job.TransferDelays); isFirstRide = false)
        {
            ShareQueues(isFirstRide);
            Ride(job.Calls, onward, job.Onward is not null);
        }

        if (job.Flows is not null)
            CopyTo(job.Flows.WriteOnHost(), tile - job.FirstTile, firstLane);
        if (job.Transfers is not null)
            AddTransfers(new TileRows<T>(_transfers, 0, city.StopCount, firstLane));
    }

    public void EndJob(StrategyJob job)
    {
        SumLanes(_onward, job.Onward);
        SumLanes(_transfers, job.Transfers);
    }

    private static void ClearLanes(ref float[] lanes, ReadOnlySpan<float> sums)
    {
        Buffers.Grow(ref lanes, sums.Length * TileSize);
        Array.Clear(lanes, 0, sums.Length * TileSize);
    }

    private static void SumLanes(float[] lanes, Span<float> sums)
    {
        sums.Clear();
        for (int cell = 0; cell < sums.Length * TileSize; cell++)
            sums[cell / TileSize] += lanes[cell];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void AddTransfers(TileRows<T> transfers)
    {
        for (int stop = 0; stop < city.StopCount; stop++)
            transfers[stop] += _trips.Start[stop].Transferred;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void CopyTo(FlowTables flows, int ownTile, int firstLane)
    {
        int stops = city.StopCount;
        TileRows<T> wait = new(flows.Wait, ownTile, stops, firstLane), off = new(flows.Off, ownTile, stops, firstLane);
        TileRows<T> frequency = new(flows.Frequency, ownTile, stops, firstLane);
        TileRows<T> transferring = new(flows.Transferring, ownTile, stops, firstLane);
        TileRows<T> minutes = new(flows.Minutes, ownTile, city.ZoneCount, firstLane);
        StopLabels<T>* labels = sweeps.Stops;
        StopFlow* trips = _trips.Start;
        for (int stop = 0; stop < stops; stop++)
        {
            (wait[stop], off[stop]) = (labels[stop].Wait, labels[stop].Off);
            (frequency[stop], transferring[stop]) = (labels[stop].Frequency, trips[stop].Transferred);
        }

        for (int origin = 0; origin < city.ZoneCount; origin++)
            minutes[origin] = sweeps.Minutes[origin];
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Begin(PackedCall[] calls, ReadOnlySpan<int> destinations)
    {
        StopFlow* trips = _trips.Start;
        new Span<StopFlow>(trips, city.StopCount).Fill(new StopFlow { Egress = StrategyInstance.Far });
        for (int lane = 0; lane < StrategySweeps<T>.Lanes; lane++)
        {
            foreach (WalkStep walk in city.Access.From(destinations[lane]))
                ((float*)&trips[walk.To].Egress)[lane] = walk.Minutes;
        }

        T aboard = StrategyInstance.Far;
        for (int at = calls.Length - 1; at >= 0; at--)
        {
            _aboard.Start[at] = aboard;
            aboard = T.Min(aboard, sweeps.Stops[calls[at].Stop].Off + calls[at].AlightingBar) + calls[at].Minutes;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void WalkToStops(TileRows<T> trips)
    {
        T* minutes = sweeps.Minutes, walking = sweeps.Walking;
        for (int origin = 0; origin < city.ZoneCount; origin++)
            Queue(T.WhereLess(minutes[origin], walking[origin], trips[origin], 0), minutes[origin], city.Access.From(origin), []);
    }

    /// <summary>Puts trips in the queue at the end of the first walk that gives them their minutes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private void Queue(T trips, T minutes, ReadOnlySpan<WalkStep> walks, ReadOnlySpan<float> delays)
    {
        StopLabels<T>* stops = sweeps.Stops;
        StopFlow* queues = _trips.Start;
        T none = 0;
        for (int at = 0; at < walks.Length && T.IsAnyLess(none, trips); at++)
        {
            T wait = stops[walks[at].To].Wait + (delays.IsEmpty ? 0 : delays[walks[at].To]);
            T taking = T.WhereLess(minutes, wait + walks[at].Minutes, none, trips);
            queues[walks[at].To].Queue += taking;
            trips -= taking;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void ShareQueues(bool isFirstRide)
    {
        StopLabels<T>* stops = sweeps.Stops;
        StopFlow* trips = _trips.Start;
        T none = 0, counted = isFirstRide ? 0 : 1;
        for (int stop = 0, count = city.StopCount; stop < count; stop++)
        {
            trips[stop].Transferred += trips[stop].Queue * counted;
            trips[stop].EachDeparture = T.WhereLess(none, stops[stop].Frequency, trips[stop].Queue / stops[stop].Frequency, none);
            trips[stop].Queue = trips[stop].Alighted = none;
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ride(PackedCall[] calls, TileRows<T> onward, bool countsOnward)
    {
        StopLabels<T>* stops = sweeps.Stops;
        StopFlow* trips = _trips.Start;
        T* aboard = _aboard.Start;
        T riding = 0, none = 0;
        for (int at = 0; at < calls.Length; at++)
        {
            (int stop, _, float frequency, float bar) = calls[at];
            T leaving = T.WhereLess(aboard[at], stops[stop].Off + bar, none, riding);
            T boarding = T.WhereLess(aboard[at], stops[stop].Wait, trips[stop].EachDeparture * frequency, none);
            trips[stop].Alighted += leaving;
            riding = riding - leaving + boarding;
            if (countsOnward)
                onward[at] += riding;
        }
    }

    /// <summary>Sends those who got off short of their destination to their next stop. False if there were none.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool Transfer(float[] delays)
    {
        StopFlow* trips = _trips.Start;
        bool hasAny = false;
        for (int stop = 0; stop < city.StopCount; stop++)
        {
            T off = sweeps.Stops[stop].Off, changing = T.WhereLess(off, trips[stop].Egress, trips[stop].Alighted, 0);
            hasAny |= T.IsAnyLess(0, changing);
            Queue(changing, off, city.Transfers.From(stop), delays);
        }

        return hasAny;
    }

    private struct StopFlow
    {
        /// <summary>The minutes on foot to the destination.</summary>
        public T Egress;

        /// <summary>Those who board in the next pass, and in this one for each departure an hour.</summary>
        public T Queue, EachDeparture;

        /// <summary>Those who got off in this pass, and those who waited in any but the first.</summary>
        public T Alighted, Transferred;
    }
}
