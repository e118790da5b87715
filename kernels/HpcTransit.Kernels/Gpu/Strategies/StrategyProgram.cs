using HpcTransit.Kernels.Strategies;
using ILGPU;

namespace HpcTransit.Kernels.Gpu.Strategies;

/// <summary>
/// The device's form of <see cref="StrategySweeps{T}"/>. Sums are gathered in the CPU's order, and only minima are scattered, so a
/// score repeats. After the first round, marks on the stops keep the work to what a fall has reached, which from a warm start is little.
/// </summary>
internal static class StrategyProgram
{
    private const int TileSize = StrategyInstance.TileSize, FirstRound = 1;

    public static readonly GpuProgram<StrategyArguments> Plans = new(ScorePlan);

    private static void ScorePlan(int firstGroup, StrategyArguments run)
    {
        var own = new StrategyThread(run, firstGroup + Grid.IdxX);
        var marks = new GroupMarks(own.FirstCell, run.At.Stops);
        Begin(run, own, marks);
        int round = FirstRound;
        for (bool hasFallen = true; hasFallen; round++)
        {
            Group.Barrier();
            FindRestarts(run, own, marks, round);
            Group.Barrier();
            Ride(run, own, marks, round);
            Group.Barrier();
            hasFallen = Group.BarrierOr(LowerWaits(run, own, marks, round));
            PassOn(run, own, marks, round);
        }

        WalkToStops(run, own, marks);
        Group.Barrier();
        SumTrips(run, own);
    }

    private static void Begin(StrategyArguments run, StrategyThread own, GroupMarks marks)
    {
        for (int stop = Group.IdxX; stop < run.At.Stops; stop += Group.DimX)
        {
            run.CellBits[marks.WaitFell + stop] = run.CellBits[marks.OffIsNew + stop] = 0;
            run.CellBits[marks.WaitIsDue + stop] = FirstRound;
        }

        for (int pattern = Group.IdxX; pattern < own.Plan.PatternCount; pattern += Group.DimX)
            run.CellBits[marks.Restart + pattern] = 0;
        bool isCold = own.Plan.StartSlot == PlanEntry.NoSlot;
        if (isCold)
        {
            own.Fill(run, run.At.Minutes, run.At.Aboard - run.At.Minutes, run.LongestTrip);
        }
        else
        {
            FlowColumns start = run.Starts.ColumnsOf(own.Plan.StartSlot, own.OwnDestination);
            TakeUp(run, own, start.Minutes, run.At.Minutes, run.At.Zones);
            TakeUp(run, own, start.Wait, run.At.Wait, run.At.Stops);
            TakeUp(run, own, start.Off, run.At.Off, run.At.Stops);
        }

        Group.Barrier();
        if (!isCold)
            return;
        own.Scatter(run, run.Access, run.At.Off);
        own.Scatter(run, run.DirectByEnd, run.At.Minutes);
    }

    private static void TakeUp(StrategyArguments run, StrategyThread own, int column, int table, int rows)
    {
        for (int row = own.FirstRow; row < rows; row += own.RowStep)
            run.Cells[own.Cell(table + row)] = run.Starts.Cells[column + (row * TileSize)];
    }

    /// <summary>Marks each pattern's last call at which getting off has become quicker. Here a lane is a call.</summary>
    private static void FindRestarts(StrategyArguments run, StrategyThread own, GroupMarks marks, int round)
    {
        for (int pattern = own.FirstRow; pattern < own.Plan.PatternCount; pattern += own.RowStep)
        {
            int first = run.PatternStarts[own.Plan.FirstPattern + pattern], end = run.PatternStarts[own.Plan.FirstPattern + pattern + 1];
            int restart = 0;
            for (int at = first + own.Lane; at < end; at += run.DestinationsOfGroup)
                restart = run.CellBits[marks.OffIsNew + run.Calls[own.Plan.FirstCall + at].Stop] == round ? at : restart;
            if (restart > 0)
                Atomic.Max(ref run.CellBits[marks.Restart + pattern], (round * own.Plan.CallCount) + restart);
        }
    }

    /// <summary>Rides each pattern backwards: in the first round all of it, and then from the call that is marked, if one is.</summary>
    private static void Ride(StrategyArguments run, StrategyThread own, GroupMarks marks, int round)
    {
        for (int pattern = own.FirstRow; pattern < own.Plan.PatternCount; pattern += own.RowStep)
        {
            int first = run.PatternStarts[own.Plan.FirstPattern + pattern];
            int last = run.PatternStarts[own.Plan.FirstPattern + pattern + 1] - 1;
            int at = round == FirstRound ? last : run.CellBits[marks.Restart + pattern] - (round * own.Plan.CallCount);
            float aboard = at < first | at == last ? StrategyInstance.Far : run.Cells[own.Cell(run.At.Aboard + at)];
            for (; at >= first; at--)
            {
                PackedCall call = run.Calls[own.Plan.FirstCall + at];
                int cell = own.Cell(run.At.Aboard + at);
                if (round > FirstRound && aboard < run.Cells[cell])
                    Atomic.Max(ref run.CellBits[marks.WaitIsDue + call.Stop], round);
                run.Cells[cell] = aboard;
                aboard = OneFloat.Min(aboard, run.Cells[own.Cell(run.At.Off + call.Stop)] + call.AlightingBar).Value + call.Minutes;
            }
        }
    }

    /// <summary>Takes Newton's step at each stop that is due. False if none of this thread's waits fell.</summary>
    private static bool LowerWaits(StrategyArguments run, StrategyThread own, GroupMarks marks, int round)
    {
        int falls = 0;
        for (int stop = own.FirstRow; stop < run.At.Stops; stop += own.RowStep)
        {
            if (run.CellBits[marks.WaitIsDue + stop] != round)
                continue;
            float wait = run.Cells[own.Cell(run.At.Wait + stop)], frequency = 0, weightedMinutes = run.WaitAtOneAnHour;
            for (int at = run.StopStarts[own.FirstStopStart + stop], end = run.StopStarts[own.FirstStopStart + stop + 1]; at < end; at++)
            {
                int call = run.CallsByStop[own.Plan.FirstCall + at];
                float aboard = run.Cells[own.Cell(run.At.Aboard + call)];
                float share = OneFloat.WhereLess(aboard, wait, run.Calls[own.Plan.FirstCall + call].Frequency, 0).Value;
                frequency += share;
                weightedMinutes += share * aboard;
            }

            if (run.IsLoading != 0)
                run.Cells[own.Cell(run.At.Frequency + stop)] = frequency;
            float next = weightedMinutes / frequency * StrategyInstance.RoundUp;
            bool hasFallen = frequency > 0 & next * StrategyInstance.LeastFall < wait;
            run.Cells[own.Cell(run.At.Wait + stop)] = hasFallen ? next : wait;
            falls += hasFallen ? 1 : 0;
            if (hasFallen)
                Atomic.Max(ref run.CellBits[marks.WaitFell + stop], round);
        }

        return falls > 0;
    }

    /// <summary>Offers each wait that fell to those who get off within a walk of it.</summary>
    private static void PassOn(StrategyArguments run, StrategyThread own, GroupMarks marks, int round)
    {
        for (int stop = own.FirstRow; stop < run.At.Stops; stop += own.RowStep)
        {
            if (run.CellBits[marks.WaitFell + stop] != round)
                continue;
            Atomic.Max(ref run.CellBits[marks.WaitIsDue + stop], round + 1);
            float wait = run.Cells[own.Cell(run.At.Wait + stop)] + run.TransferDelays[own.FirstDelay + stop];
            for (int at = run.TransfersByEnd.Starts[stop], end = run.TransfersByEnd.Starts[stop + 1]; at < end; at++)
            {
                WalkStep walk = run.TransfersByEnd.Steps[at];
                int offered = BitsOf(wait + walk.Minutes);
                if (offered < Atomic.Min(ref run.CellBits[own.Cell(run.At.Off + walk.To)], offered))
                    Atomic.Max(ref run.CellBits[marks.OffIsNew + walk.To], round + 1);
            }
        }
    }

    /// <summary>Only the stops whose wait fell can shorten a trip.</summary>
    private static void WalkToStops(StrategyArguments run, StrategyThread own, GroupMarks marks)
    {
        for (int stop = own.FirstRow; stop < run.At.Stops; stop += own.RowStep)
        {
            if (run.CellBits[marks.WaitFell + stop] == 0)
                continue;
            float wait = run.Cells[own.Cell(run.At.Wait + stop)];
            for (int at = run.AccessByStop.Starts[stop], end = run.AccessByStop.Starts[stop + 1]; at < end; at++)
            {
                WalkStep walk = run.AccessByStop.Steps[at];
                Atomic.Min(ref run.CellBits[own.Cell(run.At.Minutes + walk.To)], BitsOf(wait + walk.Minutes));
            }
        }
    }

    private static void SumTrips(StrategyArguments run, StrategyThread own)
    {
        TripSums<OneFloat> sums = default;
        int column = ShelfCells.ColumnOf(own.Destination, run.At.Zones);
        float counted = 1 - own.Copies;
        for (int origin = own.FirstRow; origin < run.At.Zones; origin += own.RowStep)
        {
            int pair = column + (origin * TileSize);
            float today = run.HasToday != 0 ? run.TodayMinutes[pair] : run.LongestTrip;
            sums.Add(counted * run.Trips[pair], run.Cells[own.Cell(run.At.Minutes + origin)], today, run.LossAllowance, run.LongestTrip);
        }

        GroupTotal.Write(sums.TripMinutes.Value, run.Results, own.FirstResult);
        GroupTotal.Write(sums.Unserved.Value, run.Results, own.FirstResult + 1);
        GroupTotal.Write(sums.Loss.Value, run.Results, own.FirstResult + 2);
        GroupTotal.Write(sums.WorseOff.Value, run.Results, own.FirstResult + 3);
        GroupTotal.Write(sums.Stranded.Value, run.Results, own.FirstResult + 4);
    }

    private static int BitsOf(float minutes) => (int)Interop.FloatAsInt(minutes);

    /// <summary>Where a group's marks begin. They hold for all its destinations, and only ever rise.</summary>
    private readonly struct GroupMarks(int first, int stops)
    {
        /// <summary>By stop: the last round in which its wait fell.</summary>
        public int WaitFell { get; } = first;

        /// <summary>By stop: the last round that began with a lower time for those who get off there.</summary>
        public int OffIsNew { get; } = first + stops;

        /// <summary>By stop: the last round in which its wait had to be worked out again.</summary>
        public int WaitIsDue { get; } = first + (2 * stops);

        /// <summary>By pattern: a round × the plan's calls + the call to ride from in that round.</summary>
        public int Restart { get; } = first + (3 * stops);
    }
}
