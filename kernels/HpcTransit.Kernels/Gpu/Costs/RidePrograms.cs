using ILGPU;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>Device code for the options of each pair. A group is a line, and offers its rides to the plan's tables.</summary>
internal static class RidePrograms
{
    /// <summary>A thread is a ride between two stops of the line.</summary>
    public static readonly GpuProgram<CostArguments> Rides = new(FindRides);

    /// <summary>Likewise, once the fastest rides are known.</summary>
    public static readonly GpuProgram<CostArguments> FirstRides = new(ListFirstRides);

    /// <summary>A thread is an origin. All ride the line together, so each step reads and lowers one row of the tables.</summary>
    public static readonly GpuProgram<CostArguments> Changes = new(FindChanges);

    private static void FindRides(int firstGroup, CostArguments work)
    {
        RoundTrip line = work.Plans.Lines[firstGroup + Grid.IdxX];
        for (int ride = Group.IdxX; ride < line.Stops * line.Stops; ride += Group.DimX)
        {
            (int from, int to, long key) = RideOf(work, line, ride);
            if (from != to)
                work.Rides.Lower(work.Cell(line.Plan, to, from), key);
        }
    }

    private static void ListFirstRides(int firstGroup, CostArguments work)
    {
        RoundTrip line = work.Plans.Lines[firstGroup + Grid.IdxX];
        for (int ride = Group.IdxX; ride < line.Stops * line.Stops; ride += Group.DimX)
        {
            (int from, int to, long key) = RideOf(work, line, ride);
            if (key != work.Rides.Read(work.Cell(line.Plan, to, from)))
                continue;
            int place = Atomic.Add(ref work.FirstRideCounts[work.Row(line.Plan, from)], 1);
            long ticks = work.Rides.TicksOf(key) + work.City.PenaltyTicks;
            work.FirstRides.Write(work.Cell(line.Plan, from, place), work.FirstRides.Key(ticks, to));
        }
    }

    /// <summary>Neighbouring rides end at the same stop, so their cells lie in one row.</summary>
    private static (int From, int To, long Key) RideOf(CostArguments work, RoundTrip line, int ride)
    {
        int last = ride / line.Stops, first = ride - (last * line.Stops), turn = (2 * line.Stops) - 1;
        int board = line.First + (first < last ? first : turn - first), sections = IntrinsicMath.Abs(last - first);
        TimedCall from = work.Plans.Calls[board], to = work.Plans.Calls[board + sections];
        int tag = ((board - work.Plans.Starts[line.Plan].Call) << work.SpanBits) + sections;
        return (from.Stop, to.Stop, work.Rides.Key(to.Clock - from.Clock, tag));
    }

    private static void FindChanges(int firstGroup, CostArguments work)
    {
        RoundTrip line = work.Plans.Lines[firstGroup + Grid.IdxX];
        for (int origin = Group.IdxX; origin < work.City.StopCount; origin += Group.DimX)
        {
            RideAfterChange(work, line.Plan, origin, line.First, line.First + line.Stops);
            RideAfterChange(work, line.Plan, origin, line.First + line.Stops, line.First + (2 * line.Stops));
        }
    }

    /// <summary>Carries the best key of all who have boarded so far, less the bus's clock, which makes it the same at every call.</summary>
    private static void RideAfterChange(CostArguments work, int plan, int origin, int first, int end)
    {
        KeyTable changes = work.Changes;
        long aboard = changes.Key(KeyTable.NoRide, 0);
        for (int at = first; at < end; at++)
        {
            TimedCall call = work.Plans.Calls[at];
            int cell = work.Cell(plan, call.Stop, origin);
            long direct = work.Rides.TicksAt(cell), arrival = aboard + changes.Key(call.Clock, 0);
            if (arrival < changes.Key(direct, 0))
                changes.Lower(cell, arrival);
            if (work.IsFull[work.Row(plan, call.Stop)] == 0)
                aboard = IntrinsicMath.Min(aboard, changes.Key(direct + work.City.PenaltyTicks - call.Clock, call.Stop));
        }
    }
}
