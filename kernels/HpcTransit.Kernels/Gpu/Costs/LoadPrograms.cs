using ILGPU;
using ILGPU.Algorithms;
using ILGPU.Algorithms.ScanReduceOperations;
using static HpcTransit.Kernels.Gpu.Costs.CostArguments;

namespace HpcTransit.Kernels.Gpu.Costs;

/// <summary>Device code from journeys to a score. Its sums are of integers, so the order of the atomic adds does not matter.</summary>
internal static class LoadPrograms
{
    /// <summary>A group takes so many pairs of one plan.</summary>
    public const int PairsPerGroup = 2048;

    /// <summary>A thread is a pair, and neighbouring threads read neighbouring cells.</summary>
    public static readonly GpuProgram<CostArguments> Load = new(LoadPairs);

    /// <summary>A group is a plan, and a thread a line.</summary>
    public static readonly GpuProgram<CostArguments> Total = new(SumLines);

    public static int GroupsPerPlan(CostArguments work) => (work.EndPair - work.FirstPair + PairsPerGroup - 1) / PairsPerGroup;

    /// <summary>Counts trips on and off the rides by way of a stop, or else the direct ride. No stop has a ride to itself.</summary>
    public static void AddTrips(CostArguments work, int plan, PairEnds pair, int via, long trips)
    {
        int middle = via == NoStop ? pair.To : via, firstCall = work.Plans.Starts[plan].Call;
        AddRide(work, work.Cell(plan, middle, pair.From), firstCall, work.Starting, trips);
        AddRide(work, work.Cell(plan, pair.To, middle), firstCall, work.Changing, trips);
    }

    private static void AddRide(CostArguments work, int cell, int firstCall, ArrayView<long> boardings, long trips)
    {
        long key = work.Rides.Read(cell);
        int tag = work.Rides.TagOf(key), board = firstCall + (tag >> work.SpanBits), alight = board + (tag & ((1 << work.SpanBits) - 1));
        if (key == work.Rides.None)
            return;
        Atomic.Add(ref boardings[board], trips);
        Atomic.Add(ref work.Alighting[alight], trips);
    }

    private static void LoadPairs(int firstGroup, CostArguments work)
    {
        int group = firstGroup + Grid.IdxX, plan = group / GroupsPerPlan(work);
        int first = work.FirstPair + (group % GroupsPerPlan(work) * PairsPerGroup);
        for (int index = first + Group.IdxX, end = IntrinsicMath.Min(first + PairsPerGroup, work.EndPair); index < end; index += Group.DimX)
        {
            PairEnds pair = work.City.ByCell.Ends[index];
            AddTrips(work, plan, pair, work.ChangeOf(plan, pair), work.City.ByCell.Trips[index]);
        }
    }

    private static void SumLines(int firstGroup, CostArguments work)
    {
        int plan = firstGroup + Grid.IdxX;
        var own = default(CostScore);
        for (int line = work.Plans.Starts[plan].Line + Group.IdxX; line < work.Plans.Starts[plan + 1].Line; line += Group.DimX)
            AddLine(work, work.Plans.Lines[line], ref own);
        var score = new CostScore
        {
            Boardings = Sum(own.Boardings),
            Transfers = Sum(own.Transfers),
            RideTicks = Sum(own.RideTicks),
            Waits = Sum(own.Waits),
            PlaceMetres = Sum(own.PlaceMetres),
            PlaceUnmeasuredTicks = Sum(own.PlaceUnmeasuredTicks),
            PlaceSeconds = Sum(own.PlaceSeconds),
            Buses = Sum(own.Buses),
            ExcessPlaces = Sum(own.ExcessPlaces),
        };
        if (Group.IdxX == 0)
            work.Scores[plan] = score;
    }

    private static long Sum(long value) => GroupExtensions.AllReduce<long, AddInt64>(value);

    private static void AddLine(CostArguments work, RoundTrip line, ref CostScore score)
    {
        var sums = default(LineSums);
        ArrayView<TimedCall> calls = work.Plans.Calls;
        int last = line.First + (2 * line.Stops) - 1;
        long load = 0;
        for (int at = line.First; at <= last; at++)
        {
            long boarding = work.Starting[at] + work.Changing[at], gain = boarding - work.Alighting[at];
            load += gain;
            score.Transfers += work.Changing[at];
            sums.Boardings += boarding;
            sums.RideTicks -= gain * calls[at].Clock;
            sums.PeakLoad = IntrinsicMath.Max(sums.PeakLoad, load);
        }

        for (int there = line.First + 1, back = last; there < back; there++, back--)
        {
            int ticks = calls[there].Clock - calls[there - 1].Clock + (calls[back].Clock - calls[back - 1].Clock);
            SectionLength length = LengthOf(work.City, calls[there - 1].Stop, calls[there].Stop, ticks);
            sums.RoundTripTicks += ticks;
            sums.Metres += length.Metres;
            sums.UnmeasuredTicks += length.UnmeasuredTicks;
        }

        work.City.Rule.AddLine(ref score, sums);
    }

    private static SectionLength LengthOf(CostCity city, int from, int to, int ticks)
    {
        var length = new SectionLength(to, ticks, 0);
        for (int index = city.LengthStarts[from]; index < city.LengthStarts[from + 1]; index++)
        {
            if (city.Lengths[index].To == to)
                length = city.Lengths[index];
        }

        return length;
    }
}
