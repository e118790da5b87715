using System.Runtime.CompilerServices;

namespace HpcTransit.Kernels.Strategies;

/// <summary>A stop's labels for the destinations in the lanes.</summary>
internal struct StopLabels<T>
{
    /// <summary>The minutes to go for one who starts to wait here, and for one who gets off here.</summary>
    public T Wait, Off;

    /// <summary>Over the calls quicker than waiting: Σ frequency, and the wait for one an hour + Σ frequency × minutes.</summary>
    public T Frequency, WeightedMinutes;
}

/// <summary>
/// The optimal strategies to the destinations in the lanes. A stop's wait is the root of Σ frequency × max(0, wait − aboard) = the
/// wait for one an hour, and a round is one step of Newton's method for all stops: it needs no heap, and values only fall.
/// </summary>
internal sealed unsafe class StrategySweeps<T>(StrategyInstance city)
    where T : unmanaged, IFloatLanes<T>
{
    private readonly AlignedBuffer<StopLabels<T>> _stops = new(city.StopCount);
    private readonly AlignedBuffer<T> _walking = new(city.ZoneCount), _minutes = new(city.ZoneCount);

    public static int Lanes => sizeof(T) / sizeof(float);

    public StopLabels<T>* Stops => _stops.Start;

    /// <summary>By origin: the minutes of a trip on foot, at most the longest trip.</summary>
    public T* Walking => _walking.Start;

    /// <summary>By origin: the minutes of a trip.</summary>
    public T* Minutes => _minutes.Start;

    /// <summary>Sets the labels to the longest trip, for as many destinations as there are lanes.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(ReadOnlySpan<int> destinations)
    {
        StopLabels<T>* stops = Stops;

        // Capping both labels keeps a lane's own values whatever the other lanes pass on.
        T longest = city.LongestTrip;
        for (int stop = 0; stop < city.StopCount; stop++)
            (stops[stop].Wait, stops[stop].Off) = (longest, longest);
        for (int lane = 0; lane < Lanes; lane++)
        {
            foreach (WalkStep walk in city.Access.From(destinations[lane]))
                ((float*)&stops[walk.To].Off)[lane] = Math.Min(walk.Minutes, city.LongestTrip);
        }
    }

    /// <summary>Takes up the labels of a plan with less service, whose rows begin at the lanes to work on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void Begin(TileRows<T> wait, TileRows<T> off)
    {
        StopLabels<T>* stops = Stops;
        for (int stop = 0, count = city.StopCount; stop < count; stop++)
            (stops[stop].Wait, stops[stop].Off) = (wait[stop], off[stop]);
    }

    public void Settle(StrategyJob job)
    {
        do
            Ride(job.Calls);
        while (LowerWaits(job.TransferDelays));
    }

    /// <summary>Finds the trips' minutes on foot, which a cold score and any loading need.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindWalking(ReadOnlySpan<int> destinations)
    {
        new Span<T>(Walking, city.ZoneCount).Fill(city.LongestTrip);
        for (int lane = 0; lane < Lanes; lane++)
        {
            foreach (WalkStep walk in city.DirectByEnd.From(destinations[lane]))
                ((float*)&Walking[walk.To])[lane] = Math.Min(walk.Minutes, city.LongestTrip);
        }
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindMinutes()
    {
        T* minutes = Minutes;
        for (int origin = 0; origin < city.ZoneCount; origin++)
            minutes[origin] = MinutesFrom(origin);
    }

    /// <summary>After a warm start, only the stops whose wait fell can shorten a trip.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public void FindMinutes(TileRows<T> minutesBefore, TileRows<T> waitBefore)
    {
        StopLabels<T>* stops = Stops;
        T* minutes = Minutes;
        WalkTable access = city.AccessByStop;
        for (int origin = 0, count = city.ZoneCount; origin < count; origin++)
            minutes[origin] = minutesBefore[origin];
        for (int stop = 0, count = city.StopCount; stop < count; stop++)
        {
            T wait = stops[stop].Wait;
            if (!T.IsAnyLess(wait, waitBefore[stop]))
                continue;
            foreach (ref readonly WalkStep walk in access.From(stop))
                minutes[walk.To] = T.Min(minutes[walk.To], wait + walk.Minutes);
        }
    }

    /// <summary>A trip's minutes. Two minima run side by side, as each step of one waits for the last.</summary>
    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    private T MinutesFrom(int origin)
    {
        StopLabels<T>* stops = Stops;
        ReadOnlySpan<WalkStep> walks = city.Access.From(origin);
        T best = Walking[origin], other = best;
        for (int at = 0; at < walks.Length; at += 2)
        {
            WalkStep first = walks[at], second = walks[Math.Min(at + 1, walks.Length - 1)];
            best = T.Min(best, stops[first.To].Wait + first.Minutes);
            other = T.Min(other, stops[second.To].Wait + second.Minutes);
        }

        return T.Min(best, other);
    }

    /// <summary>Rides every pattern backwards, and sums at each stop the calls that are quicker than waiting on.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private void Ride(PackedCall[] calls)
    {
        StopLabels<T>* stops = Stops;
        T aboard = StrategyInstance.Far, none = 0, waitAtOne = city.WaitAtOneAnHour;
        for (StopLabels<T>* stop = stops, end = stops + city.StopCount; stop < end; stop++)
            (stop->Frequency, stop->WeightedMinutes) = (none, waitAtOne);
        for (int at = calls.Length - 1; at >= 0; at--)
        {
            ref readonly PackedCall call = ref calls[at];
            StopLabels<T>* stop = stops + call.Stop;
            T frequency = T.WhereLess(aboard, stop->Wait, call.Frequency, none);
            stop->Frequency += frequency;
            stop->WeightedMinutes += frequency * aboard;
            aboard = T.Min(aboard, stop->Off + call.AlightingBar) + call.Minutes;
        }
    }

    /// <summary>Takes Newton's step at each stop and passes it on over the transfers. False if no wait fell.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    private bool LowerWaits(float[] delays)
    {
        StopLabels<T>* stops = Stops;
        WalkTable transfers = city.TransfersByEnd;
        T roundUp = StrategyInstance.RoundUp, leastFall = StrategyInstance.LeastFall;
        bool hasFallen = false;
        for (int stop = 0, count = city.StopCount; stop < count; stop++)
        {
            T wait = stops[stop].Wait, next = stops[stop].WeightedMinutes / stops[stop].Frequency * roundUp;
            if (!T.IsAnyLess(next * leastFall, wait))
                continue;
            hasFallen = true;
            stops[stop].Wait = wait = T.WhereLess(next * leastFall, wait, next, wait);
            wait += delays.Length > 0 ? delays[stop] : 0;
            foreach (ref readonly WalkStep walk in transfers.From(stop))
                stops[walk.To].Off = T.Min(stops[walk.To].Off, wait + walk.Minutes);
        }

        return hasFallen;
    }
}
