using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;
using static HpcTransit.Kernels.Gpu.Costs.CostArguments;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>
/// Device code that shares out the stops' room. A group is a plan, and takes the pairs in serving order, a thread each. They claim their
/// room all at once. While that overfills some stops, the one that is first to fill turns its latest claims away, and those go elsewhere.
/// </summary>
internal static class RationProgram
{
    public const int LargestGroup = GpuDevice.PortableGroupSize;

    /// <summary>The threads that search for one pair together: a warp.</summary>
    private const int LargestTeam = 32;

    public static readonly GpuProgram<CostArguments> Ration = new(ShareRoom) { DivergesAfterBarriers = true };

    /// <summary>A round either fills a stop, or finds that all claims fit and moves on to the next pairs.</summary>
    private static void ShareRoom(int firstGroup, CostArguments work)
    {
        int plan = firstGroup + Grid.IdxX, via = NoStop;
        long trips = 0, claim = 0;
        bool areNew = true, isSeeking = false;
        for (int first = work.FirstPair; first < work.EndPair; first += areNew ? Group.DimX : 0)
        {
            int turn = IntrinsicMath.Min(first + Group.IdxX, work.EndPair - 1);
            PairEnds pair = work.City.InTurn.Ends[turn];
            if (areNew)
            {
                claim = trips = work.City.InTurn.Trips[turn];
                via = turn == first + Group.IdxX ? work.ChangeOf(plan, pair) : NoStop;
                isSeeking = via != NoStop && work.IsFull[work.Row(plan, via)] != 0;
            }

            via = SearchAgain(work, plan, pair, via, isSeeking);
            if ((areNew | isSeeking) & via != NoStop)
                Atomic.Add(ref work.Room[work.Row(plan, via)], -claim);
            Group.Barrier();
            bool isOverfull = via != NoStop && work.Room[work.Row(plan, via)] < 0;
            (int filled, long turnedAway) = FillFirstStop(work, plan, isOverfull ? via : NoStop, claim);
            (areNew, isSeeking) = (filled == NoStop, turnedAway > 0);

            // All of a pair's trips will be loaded on its last option, so those that it leaves at other stops come off that in advance.
            long loaded = areNew ? claim - trips : isSeeking ? claim - turnedAway : 0;
            if (loaded != 0)
                LoadPrograms.AddTrips(work, plan, pair, via, loaded);
            claim = isSeeking ? turnedAway : claim;
            Group.Barrier();
        }
    }

    /// <summary>
    /// Closes the overfull stop that runs out of room at the earliest turn. No claim before that turn can move any more, so none
    /// will come to it. Returns the stop, if any, and the trips of this thread's claim that it turns away.
    /// </summary>
    private static (int Stop, long TurnedAway) FillFirstStop(CostArguments work, int plan, int overfull, long claim)
    {
        // The claims on overfull stops, in turn.
        ArrayView<int> stops = SharedMemory.Allocate<int>(LargestGroup);
        ArrayView<long> claims = SharedMemory.Allocate<long>(LargestGroup), excesses = SharedMemory.Allocate<long>(LargestGroup);
        ArrayView<int> count = SharedMemory.Allocate<int>(1);
        int place = GroupExtensions.InclusiveScan<int, AddInt32>(overfull != NoStop ? 1 : 0) - 1;
        if (overfull != NoStop)
            (stops[place], claims[place]) = (overfull, claim);
        if (Group.IdxX == Group.DimX - 1)
            count[0] = place + 1;
        Group.Barrier();

        // A thread is now one of those claims. Its excess is what the stop lacks even without the later ones.
        long excess = 0;
        int end = count[0];
        if (Group.IdxX < end)
        {
            int stop = stops[Group.IdxX];
            excess = -work.Room[work.Row(plan, stop)];
            for (int later = Group.IdxX + 1; later < end; later++)
                excess -= claims[later] * (stops[later] == stop ? 1 : 0);
            excesses[Group.IdxX] = excess;
        }

        int first = GroupExtensions.AllReduce<int, MinInt32>(excess > 0 ? Group.IdxX : end), filled = first < end ? stops[first] : NoStop;
        if (Group.IdxX == first & first < end)
            (work.Room[work.Row(plan, filled)], work.IsFull[work.Row(plan, filled)]) = (0, 1);
        return (filled, overfull == filled & filled != NoStop ? IntrinsicMath.Clamp(excesses[place], 0, claim) : 0);
    }

    /// <summary>Where a pair changes, found anew among the open stops if it seeks one. Teams take the seekers in turn.</summary>
    private static int SearchAgain(CostArguments work, int plan, PairEnds pair, int via, bool isSeeking)
    {
        ArrayView<PairEnds> seekers = SharedMemory.Allocate<PairEnds>(LargestGroup);
        ArrayView<int> count = SharedMemory.Allocate<int>(1);
        if (Group.IdxX == 0)
            count[0] = 0;
        Group.Barrier();
        if (isSeeking)
        {
            seekers[Atomic.Add(ref count[0], 1)] = pair;
            work.Changes.Write(work.Cell(plan, pair.To, pair.From), work.Changes.None);
        }

        Group.Barrier();
        int team = IntrinsicMath.Min(LargestTeam, Group.DimX), member = Group.IdxX & (team - 1);
        for (int seeker = Group.IdxX / team, teams = Group.DimX / team, end = count[0]; seeker < end; seeker += teams)
            TryFirstRides(work, plan, seekers[seeker], member, team);
        Group.Barrier();
        return isSeeking ? work.ChangeOf(plan, pair) : via;
    }

    /// <summary>The team reads the origin's first rides side by side, and the second rides from the destination's row.</summary>
    private static void TryFirstRides(CostArguments work, int plan, PairEnds pair, int member, int team)
    {
        int rides = work.Cell(plan, pair.To, 0), list = work.Cell(plan, pair.From, 0);
        long direct = work.Changes.Key(work.Rides.TicksAt(rides + pair.From), 0), best = direct;
        for (int at = list + member, end = list + work.FirstRideCounts[work.Row(plan, pair.From)]; at < end; at += team)
        {
            long first = work.FirstRides.Read(at);
            int via = work.FirstRides.TagOf(first);
            long journey = first + work.Changes.Key(work.Rides.TicksAt(rides + via), 0);
            best = journey < best & work.IsFull[work.Row(plan, via)] == 0 ? journey : best;
        }

        if (best < direct)
            work.Changes.Lower(rides + pair.From, best);
    }
}
