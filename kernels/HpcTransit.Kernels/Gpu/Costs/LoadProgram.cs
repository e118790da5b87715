using ILGPU;
using static HpcTransit.Kernels.Gpu.Costs.RidePrograms;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>
/// Device code from journeys to a score. A group is a plan. A thread takes a row of flows for the first rides and
/// boardings, a column for the second rides and alightings, and then a line.
/// </summary>
internal static class LoadProgram
{
    public static readonly GpuProgram<CostArguments> Load = new(LoadLines);

    private static void LoadLines(int firstGroup, CostArguments work)
    {
        int plan = firstGroup + Grid.IdxX;
        for (int stop = Group.IdxX; stop < work.City.StopCount; stop += Group.DimX)
            AddFirstRides(work, plan, stop);
        Group.Barrier();
        for (int stop = Group.IdxX; stop < work.City.StopCount; stop += Group.DimX)
            AddSecondRides(work, plan, stop);
        Group.Barrier();
        for (int stop = Group.IdxX; stop < work.City.StopCount; stop += Group.DimX)
            CountAtCalls(work, plan, stop);
        Group.Barrier();
        for (int line = work.PlanStarts[plan] + Group.IdxX; line < work.PlanStarts[plan + 1]; line += Group.DimX)
            work.Lines[line] = SumLine(work, work.LineStarts[line], work.LineStarts[line + 1]);
        Group.Barrier();
        if (Group.IdxX == 0)
            work.Scores[plan] = Total(work, plan);
    }

    private static void AddFirstRides(CostArguments work, int plan, int from)
    {
        int row = work.Cell(plan, from, 0);
        long transfers = 0;
        for (int to = 0; to < work.City.StopCount; to++)
        {
            int via = work.Via[row + to];
            long trips = work.City.Trips[work.Cell(0, from, to)];
            work.Flows[row + (via == NoStop ? to : via)] += trips;
            transfers += via == NoStop ? 0 : trips;
        }

        work.Flows[row + from] += transfers;
    }

    private static void AddSecondRides(CostArguments work, int plan, int to)
    {
        for (int from = 0; from < work.City.StopCount; from++)
        {
            int via = work.Via[work.Cell(plan, from, to)];
            if (via != NoStop)
                work.Flows[work.Cell(plan, via, to)] += work.City.Trips[work.Cell(0, from, to)];
        }
    }

    private static void CountAtCalls(CostArguments work, int plan, int stop)
    {
        for (int other = 0; other < work.City.StopCount; other++)
        {
            int leaving = work.Cell(plan, stop, other), arriving = work.Cell(plan, other, stop);
            if (work.Ticks[leaving] != NoRide)
                work.On[work.Calls[leaving].Board] += work.Flows[leaving];
            if (work.Ticks[arriving] != NoRide)
                work.Off[work.Calls[arriving].Alight] += work.Flows[arriving];
        }
    }

    private static LineSums SumLine(CostArguments work, int start, int end)
    {
        var sums = default(LineSums);
        long forward = 0, backward = 0;
        for (int at = start; at < end; at++)
        {
            LineStop stop = work.Stops[at];
            SectionLength length = LengthOf(work.City, work.Stops[IntrinsicMath.Max(at - 1, start)].Stop, stop);
            sums.Metres += length.Metres;
            sums.UnmeasuredTicks += length.UnmeasuredTicks;
            sums.RoundTripTicks += stop.Arrive + stop.Return;
            sums.RideTicks += (forward * stop.Arrive) + (backward * stop.Return);
            forward += work.On[2 * at] - work.Off[2 * at];
            backward += work.Off[(2 * at) + 1] - work.On[(2 * at) + 1];
            sums.Boardings += work.On[2 * at] + work.On[(2 * at) + 1];
            sums.PeakLoad = IntrinsicMath.Max(sums.PeakLoad, IntrinsicMath.Max(forward, backward));
        }

        return sums;
    }

    private static SectionLength LengthOf(CostCity city, int from, LineStop to)
    {
        var length = new SectionLength(to.Stop, to.Arrive + to.Return, 0);
        for (int index = city.LengthStarts[from]; index < city.LengthStarts[from + 1]; index++)
        {
            if (city.Lengths[index].To == to.Stop)
                length = city.Lengths[index];
        }

        return length;
    }

    private static CostScore Total(CostArguments work, int plan)
    {
        var score = default(CostScore);
        for (int stop = 0; stop < work.City.StopCount; stop++)
            score.Transfers += work.Flows[work.Cell(plan, stop, stop)];
        for (int line = work.PlanStarts[plan]; line < work.PlanStarts[plan + 1]; line++)
            work.City.Rule.AddLine(ref score, work.Lines[line]);
        return score;
    }
}
