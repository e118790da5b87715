using ILGPU;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>Device code for the options of each pair. Every cell has one thread that writes it, so nothing is atomic.</summary>
internal static class RidePrograms
{
    public const int NoRide = int.MaxValue;
    public const int NoStop = -1;

    /// <summary>A thread is a (plan, origin) pair.</summary>
    public static readonly GpuProgram<CostArguments> Rides = new(FindRides);

    /// <summary>A thread is a (plan, origin, destination) triple, so neighbours read one first ride and one row of second rides.</summary>
    public static readonly GpuProgram<CostArguments> Changes = new(FindChanges);

    /// <summary>The first stop with room where a change gives the fastest journey, if that beats the direct ride.</summary>
    public static int BestChange(CostArguments work, int plan, int from, int to)
    {
        int direct = work.Ticks[work.Cell(plan, from, to)], best = NoStop;
        long bestTicks = direct == NoRide ? long.MaxValue : direct;
        for (int via = 0; via < work.City.StopCount; via++)
        {
            int first = work.Ticks[work.Cell(plan, from, via)];
            if (first == NoRide)
                continue;
            int second = work.Ticks[work.Cell(plan, via, to)];
            long ticks = (long)first + work.City.PenaltyTicks + second;
            bool isBetter = second != NoRide & ticks < bestTicks & work.Room[(plan * work.City.StopCount) + via] > 0;
            best = isBetter ? via : best;
            bestTicks = isBetter ? ticks : bestTicks;
        }

        return best;
    }

    private static void FindRides(int firstGroup, CostArguments work)
    {
        int thread = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX;
        int plan = thread / work.City.StopCount, origin = thread % work.City.StopCount;
        if (plan >= work.Scores.IntLength)
            return;
        int row = work.Cell(plan, origin, 0);
        work.Room[thread] = work.City.Capacities[origin];
        for (int to = 0; to < work.City.StopCount; to++)
            work.Ticks[row + to] = NoRide;
        for (int line = work.PlanStarts[plan]; line < work.PlanStarts[plan + 1]; line++)
        {
            BoardAtEachCall(work, row, origin, work.LineStarts[line], work.LineStarts[line + 1], 0);
            BoardAtEachCall(work, row, origin, work.LineStarts[line + 1] - 1, work.LineStarts[line] - 1, 1);
        }
    }

    private static void BoardAtEachCall(CostArguments work, int row, int origin, int start, int end, int back)
    {
        int step = 1 - (2 * back);
        for (int board = start; board != end; board += step)
        {
            if (work.Stops[board].Stop != origin)
                continue;
            work.On[(2 * board) + back] = 0;
            work.Off[(2 * board) + back] = 0;
            long ticks = 0;
            for (int at = board + step; at != end; at += step)
            {
                LineStop section = work.Stops[at + back];
                ticks += back == 0 ? section.Arrive : section.Return;
                int to = work.Stops[at].Stop;
                if (to == origin | ticks >= work.Ticks[row + to])
                    continue;
                work.Ticks[row + to] = (int)ticks;
                work.Calls[row + to] = new RideCalls((2 * board) + back, (2 * at) + back);
            }
        }
    }

    private static void FindChanges(int firstGroup, CostArguments work)
    {
        int cell = ((firstGroup + Grid.IdxX) * Group.DimX) + Group.IdxX, stops = work.City.StopCount;
        int plan = cell / (stops * stops), pair = cell % (stops * stops);
        if (plan >= work.Scores.IntLength)
            return;
        work.Flows[cell] = 0;
        work.Via[cell] = work.City.Trips[pair] == 0 ? NoStop : BestChange(work, plan, pair / stops, pair % stops);
    }
}
